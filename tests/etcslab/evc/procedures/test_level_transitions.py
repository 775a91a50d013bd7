@pytest.mark.parametrize(("unlinked", "asked_m"), [(0, 100), (1, 100), (2, 150)])
def test_the_acknowledgement_goes_by_the_confidence_interval_of_the_last_group(unlinked, asked_m):
    """026 §3.6.4.7. The interval grows by 5 % from the last group, and the odometer reads 5 % too far."""
    bench = Bench(liberties=("evc.distance_reads_long",)).wake().start(Level.L1)
    bench.authorise()
    bench.run_to(995, kmh=40)
    order = p.level_order(NTC, at_m=300, acknowledge_m=300 - 105 * asked_m // 100)
    told_m = bench.pass_group(order, Q_LINK=int(not unlinked))
    reset_m = told_m
    if unlinked == 2:
        bench.run_to(told_m + 95)
        reset_m = bench.pass_group(Q_LINK=0)
    max_safe_m = told_m + (105 * asked_m // 100 - 12 - 5) / 1.05
    expected_m = reset_m + (max_safe_m - reset_m) / 1.05
    assert bench.position_when(lambda: bench.display.acknowledgement) == pytest.approx(expected_m, abs=0.2)
