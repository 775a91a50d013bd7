"""Model-derived examples: each was worked from 026 v3.6.0 apart from the code, and shows its arithmetic.

Distances are metres in rear of 5000 m. Unless a test says otherwise, the train is that of `trains.py` at
20 m/s on level track, with T_be = 2 s and T_bs = 3 s.
"""

import math

import pytest
from pytest import approx

from ertms.braking import (
    KMH,
    BrakePosition,
    ByCombination,
    Feedback,
    Inhibition,
    Lambda,
    Limit,
    Measurement,
    PassengerKv,
    SpecialBrake,
    Steps,
    Target,
    TargetKind,
    Track,
    calculated_release,
    ceiling_speed,
    conversion,
    fixed_release,
    ma_request_location,
    perturbation_location,
    substitution_location,
    trip_location,
)
from ertms.braking.feedback import adapted_reference, fictive_pipe_pressure
from tests.ertms.braking.trains import EOA, SVL, gamma, limits, steps, train

LOA = Target(TargetKind.LOA, 5000, 10)
NO_MRSP = Steps.constant(math.inf)


def near(value):
    return approx(value, abs=0.005)


def curve(found, speed=20):
    return 5000 - found.curve.location(speed)


def rear(found, limit, speed=20, **measured):
    return 5000 - found.location(limit, speed, Measurement(**measured))


def slope(table, **more):
    return Track(Steps.of([(-math.inf, None), *table.items()]), **more)


def test_the_limits_of_a_supervised_location():
    # EBD 20² / 2 = 200. EBI + 20 * 2. SBI2 + 20 * 3. W + 20 * 2. P = SBI2 + 20 * 4. I + 20 * (5 + 4).
    assert curve(limits()) == near(200)
    assert [rear(limits(), limit) for limit in Limit] == near([240, 300, 340, 380, 560])


def test_the_limits_of_an_end_of_authority_come_of_the_uncorrected_service_brake():
    found = limits(EOA, train(gamma(kdry=0.5)), Track(slippery_rail=True), q_nvinhsmicperm=False)
    # SBD 20² / (2 * 0.5) = 400. SBI1 + 20 * 3. W + 20 * 2. P = SBI1 + 20 * 4. I + 20 * 9.
    assert curve(found) == near(400)
    assert [rear(found, limit, acceleration_m_s2=1) for limit in Limit] == near(
        [-math.inf, 460, 500, 540, 720]
    )


def test_the_ebd_of_a_speed_target_crosses_its_ceiling_limit():
    # 10 m/s + 7.5 km/h = 12.0833 m/s, whose square is 146.007. (400 - 146.007) / 2, and (100 - 146.007) / 2.
    assert [curve(limits(LOA), speed) for speed in (20, 10)] == near([126.997, -23.003])
    # Below the target speed, V_bec stays 10 m/s: -23.003 + 10 * 2.
    assert rear(limits(LOA), Limit.EBI, 5) == near(-3.003)


@pytest.mark.parametrize(
    ("permitted", "ebi", "sbi", "warning"),
    [
        (100, 107.5, 105.5, 104),
        (125, 133.625, 131.175, 129.5),  # 7.5 + 7.5 * 0.15, 5.5 + 4.5 * 0.15, 4 + 1 * 0.5
        (300, 315, 310, 305),
    ],
)
def test_the_ceiling_limits(permitted, ebi, sbi, warning):
    found = [ceiling_speed(limit, permitted * KMH) / KMH for limit in Limit]
    assert found == near([ebi, sbi, warning, permitted, permitted])


def test_the_correction_factors_of_the_rolling_stock():
    vehicle = train(gamma(kdry=(steps(1.0),) * 9 + (steps({0: 0.8, 10: 0.5}),), kwet=0.8))
    # Kwet counts as 0.8 + 0.5 * 0.2 = 0.9. So 100 / (2 * 0.72) + 300 / (2 * 0.45) = 69.444 + 333.333.
    assert curve(limits(SVL, vehicle, m_nvavadh=0.5)) == near(402.778)
    # At a lower confidence level Kdry is 1: 400 / (2 * 0.8).
    assert curve(limits(SVL, vehicle, m_nvebcl=8)) == near(250)


def test_the_conversion_model():
    # For 60 %: V_lim = 16.85 * 60^0.428 = 97.197 km/h, and AD_0 = 0.45 + 0.076.
    # AD_1 = -0.13608 + 0.2196 + 0.2832 + 0.0663. AD_2 = 0.058968 - 0.016344 + 0.3084 + 0.13.
    # AD_3 = 0.012053 - 0.024336 + 0.3486 + 0.0479. AD_4 = 0.00648 - 0.01386 + 0.3312 + 0.048.
    # AD_5 = 0.000698 + 0.005976 + 0.3036 + 0.0559.
    found = conversion.a_brake_emergency(60)
    assert [bound / KMH for bound in found.bounds] == near([97.197, 100, 120, 150, 180])
    assert found.values == approx([0.526, 0.43302, 0.481024, 0.384217, 0.37182, 0.366174], abs=1e-6)
    assert conversion.a_brake_service(200).at(0) == approx(1.0885)  # 0.0075 * 135 + 0.076


@pytest.mark.parametrize(
    ("position", "length_m", "emergency_s", "service_s"),
    [
        ("passenger_P", 100, 5.02, 4.6),  # 2.3 + 0.17 * 16, 3 + 1.5 + 0.1
        ("freight_P", 300, 5.02, 11.31),  # 2.3 + 0.17 * 16, 3 + 2.77 * 3
        ("freight_P", 900, 16.07, 27.93),  # 2.3 + 0.17 * 81, 3 + 2.77 * 9
        ("freight_P", 1000, 18.6, 31.7),  # -0.4 + 16 + 3, 10.5 + 3.2 + 18
        ("freight_G", 200, 12.2, 14.08),  # 12 + 0.05 * 4, 3 + 2.77 * 4
        ("freight_G", 1500, 30.35, 55.8),  # -0.4 + 24 + 6.75, 10.5 + 4.8 + 40.5
    ],
)
def test_the_converted_build_up_times(position, length_m, emergency_s, service_s):
    vehicle = train(Lambda(100), brake_position=BrakePosition(position), length_m=length_m)
    for target, kto in ((SVL, 1), (LOA, 1.16 if position == "freight_G" else 1.2)):
        found = limits(target, vehicle)
        assert rear(found, Limit.EBI) - curve(found) == near(20 * 1.1 * kto * emergency_s)  # Kt_int is 1.1.
        assert rear(found, Limit.SBI) - rear(found, Limit.EBI) == near(20 * kto * service_s)


def test_the_integrated_correction_factors():
    # 100 % gives 0.826 m/s². By default 0.7 * 0.9 * 0.826 = 0.52038, and 200 / 0.52038.
    assert curve(limits(SVL, train(Lambda(100)))) == near(384.335)
    # 0.826 is a quarter of the way from 0.726 to 1.126, so Kv = 0.9. A train of 100 m is in the first step.
    national = {"kv_int_passenger": PassengerKv(steps(1.0), steps(0.6), 0.726, 1.126)}
    national["kr_int"] = steps({0: 1.0, 100: 0.5})
    assert curve(limits(SVL, train(Lambda(100)), **national)) == near(269.034)  # 200 / (0.9 * 0.826)
    freight = train(Lambda(100), brake_position=BrakePosition.FREIGHT_P, length_m=101)
    assert curve(limits(SVL, freight, **national)) == near(691.802)  # 200 / (0.7 * 0.5 * 0.826)
    assert [national["kv_int_passenger"].for_train(a).at(0) for a in (0.5, 1.5)] == [1.0, 0.6]


def test_speed_inaccuracy():
    found = limits(q_nvinhsmicperm=False)
    assert rear(found, Limit.EBI, v_ura=1) == near(262.5)  # 21² / 2 + 21 * 2
    assert rear(found, Limit.SBI, v_ura=1) == near(322.5)  # The estimated speed again: + 20 * 3.
    # 041 allows 2 + 10 * 42 / 470 = 2.8936 km/h at 72 km/h: 20.8038² / 2 + 20.8038 * 2.
    assert rear(found, Limit.EBI) == near(258.006)
    assert rear(found, Limit.EBI, 5) == near(26.543)  # 2 km/h at 18 km/h: 5.5556² / 2 + 5.5556 * 2
    assert rear(limits(), Limit.EBI, v_ura=1) == near(240)


def test_acceleration_and_traction_cut_off():
    found = limits(SVL, train(t_traction_cut_off=1.5))
    # V_delta1 = 0.6 * 1.5 = 0.9, V_delta2 = 0.4 * 0.5 = 0.2. 21.1² / 2 + 20.45 * 1.5 + 21 * 0.5.
    assert rear(found, Limit.EBI, acceleration_m_s2=0.6) == near(263.78)
    assert rear(found, Limit.EBI, acceleration_m_s2=-0.6) == near(240)
    # Traction is cut at W, 2 + 3 s earlier, so 1 s is left of 6: 21² / 2 + 20.3 * 1 + 20.8 * 1.
    early = limits(SVL, train(t_traction_cut_off=6, traction_cut_off_interface=True))
    assert rear(early, Limit.EBI, acceleration_m_s2=0.6) == near(261.6)
    # Without the interface it outlasts T_be: 23.6² / 2 + 21.8 * 6.
    assert rear(limits(SVL, train(t_traction_cut_off=6)), Limit.EBI, acceleration_m_s2=0.6) == near(409.28)


def test_a_gradient_counts_with_the_worse_rotating_mass():
    # Uphill 9.81 * 23 / 1150 = 0.1962, downhill 9.81 * 20.4 / 1020 = 0.1962.
    assert curve(limits(track=slope({0: 23}))) == near(167.196)  # 200 / 1.1962
    assert curve(limits(track=slope({0: -20.4}))) == near(248.818)  # 200 / 0.8038
    assert curve(limits(SVL, train(rotating_mass_percent=10), slope({0: -22}))) == near(248.818)


def test_the_lowest_gradient_under_the_train_counts():
    # The rear leaves the downhill with the front at 4950 m. v² = 2 * 50 there, so 50 + 300 / (2 * 0.8038).
    assert curve(limits(track=slope({0: -20.4, 4850: 0}))) == near(236.614)
    # The front alone is enough to enter one: v² = 2 * 0.8038 * 150 = 241.14, so 150 + 158.86 / 2.
    assert curve(limits(track=slope({4850: -20.4}))) == near(229.43)


def test_the_default_gradient_is_for_a_tsr_where_the_profile_has_none():
    track = Track(default_gradient_for_tsr=-20.4)
    assert curve(limits(Target(TargetKind.TSR, 5000, 10), track=track)) == near(157.995)  # 126.997 / 0.8038
    assert curve(limits(Target(TargetKind.MRSP, 5000, 10), track=track)) == near(126.997)


def test_reduced_adhesion():
    # It lasts from 4800 m to 4850 + 100 m. v² = 2 * 50 + 2 * 0.7 * 150 = 310, so 200 + 90 / 2.
    assert curve(limits(track=Track(reduced_adhesion=((4800, 4850),)))) == near(245)
    slippery, shoe = Track(slippery_rail=True), SpecialBrake.MAGNETIC_SHOE
    national = {"a_nvmaxredadh1": 0.8, "a_nvmaxredadh2": 0.5, "a_nvmaxredadh3": 0.4}
    fitted = train(adhesion_independent_brakes=shoe)
    assert curve(limits(SVL, fitted, slippery, **national)) == near(250)  # 200 / 0.8
    assert curve(limits(SVL, fitted, slippery, shoe, **national)) == near(400)  # 200 / 0.5
    assert curve(limits(SVL, train(brake_position=BrakePosition.FREIGHT_G), slippery, **national)) == near(
        500
    )
    assert curve(limits(track=slippery, a_nvmaxredadh2=math.inf)) == near(200)


def test_special_brakes():
    none, eddy, regenerative = SpecialBrake.NONE, SpecialBrake.EDDY_CURRENT, SpecialBrake.REGENERATIVE
    emergency = ByCombination({none: steps(1.0), eddy: steps(0.8)})
    service = ByCombination({none: steps(0.5), regenerative: steps(0.4)})
    brakes = gamma(emergency, service, t_emergency=ByCombination({none: 2, eddy: 4}))

    def inhibited(target, inhibition, **changes):
        return limits(target, train(brakes, **changes), Track(inhibitions=((4900, inhibition),)))

    # v² = 2 * 0.8 * 100 = 160 at 4900 m, so 100 + 240 / 2. The track leaves T_be alone.
    assert rear(inhibited(SVL, Inhibition.EDDY_CURRENT_EMERGENCY), Limit.EBI) == near(220 + 40)
    assert curve(inhibited(SVL, Inhibition.EDDY_CURRENT_SERVICE)) == near(200)
    assert rear(limits(SVL, train(brakes), inactive=eddy), Limit.EBI) == near(330)  # 200 / 0.8 + 20 * 4
    # v² = 2 * 0.4 * 100 = 80, so 100 + 320 / 1.
    assert curve(inhibited(EOA, Inhibition.POWERLESS_SECTION)) == near(420)
    independent = inhibited(EOA, Inhibition.POWERLESS_SECTION, regenerative_brake_needs_catenary=False)
    assert curve(independent) == near(400)


def test_the_status_of_a_special_brake_may_affect_one_model_alone():
    none, eddy = SpecialBrake.NONE, SpecialBrake.EDDY_CURRENT
    pairs = (steps(1.0), steps(0.8)), (steps(0.5), steps(0.4)), (2, 4), (3, 5)
    brakes = gamma(*(ByCombination({none: used, eddy: unused}) for used, unused in pairs))

    def interventions(track=None, **ignored):
        svl, eoa = (limits(target, train(brakes, **ignored), track, eddy) for target in (SVL, EOA))
        return rear(svl, Limit.EBI), rear(eoa, Limit.SBI)

    # EBI is 200 / 1 + 20 * 2 with the brake, and 200 / 0.8 + 20 * 4 without it.
    # SBI1 is 200 / 0.5 + 20 * 3 with it, and 200 / 0.4 + 20 * 5 without it.
    assert interventions(emergency_model_ignores_status=eddy) == near((240, 600))
    assert interventions(service_model_ignores_status=eddy) == near((330, 460))
    # A track condition still takes it out of the deceleration: 200 / 0.8 + 20 * 2.
    inhibited = Track(inhibitions=((0, Inhibition.EDDY_CURRENT_EMERGENCY),))
    assert interventions(inhibited, emergency_model_ignores_status=eddy) == near((290, 600))


def test_the_guidance_curve():
    # A_brake_service is 0.5 at standstill, which is not above the pivot, so the first model holds.
    models = Steps.of([(0, steps(0.25)), (0.5, steps(0.45))])
    vehicle = train(a_brake_normal_service=models, kn_plus=steps(2.0), kn_minus=steps(4.0))
    found = limits(EOA, vehicle, q_nvguiperm=True)
    # GUI 200 / 0.25 = 800 is in rear of SBI1 + 80 = 540, so it is P. W stays.
    assert [rear(found, limit) for limit in (Limit.W, Limit.P, Limit.I)] == near([500, 800, 980])
    assert found.displayed_speed(Limit.P, 4550, 0) == near(15)  # √(2 * 0.25 * 450)
    assert rear(limits(EOA, vehicle), Limit.P) == near(540)
    # Uphill 0.25 + 0.1962 - 2 * 0.023 = 0.4002. Downhill 0.25 - 0.1962 + 4 * 0.0204 = 0.1354.
    for gradient, distance in ((23, 499.75), (-20.4, 1477.105)):
        guidance = limits(EOA, vehicle, slope({0: gradient}), q_nvguiperm=True).guidance
        assert 5000 - guidance.location(20) == near(distance)
    # The foot of an LOA's is P at 10 m/s: -23.003 + 10 * (2 + 3 + 4) = 66.997. Then + 300 / 0.5.
    assert rear(limits(LOA, vehicle, q_nvguiperm=True), Limit.P) == near(666.997)


def test_the_displayed_speeds():
    # P: √(2 * (500 - 21 * 2 - 20 * 7)) - 1. SBI2: √(2 * (500 - 42 - 20 * 3)) - 1.
    found, measured = limits(q_nvinhsmicperm=False), Measurement(v_ura=1)
    assert found.displayed_speed(Limit.P, 4500, 20, measured) == near(24.219)
    assert found.displayed_speed(Limit.SBI, 4500, 20, measured) == near(27.213)
    assert [limits(EOA).displayed_speed(Limit.SBI, at, 20) for at in (4540, 4990)] == near([20, 0])
    assert [limits(LOA).displayed_speed(each, 4990, 20) for each in (Limit.P, Limit.SBI)] == near(
        [10, 11.528]
    )


def test_the_service_brake_may_be_unavailable():
    slow = gamma(t_service=10)
    for found in (
        limits(SVL, train(slow, service_brake_command=False)),
        limits(SVL, train(slow), q_nvsbtsmperm=False),
    ):
        # T_indication still has T_bs: 0.8 * 10 + 4.
        assert [rear(found, limit) for limit in Limit] == near([240, 240, 280, 320, 560])


def test_service_brake_feedback():
    vehicle = train(gamma(t_service=10), service_brake_feedback=True)
    svl, eoa = (limits(target, vehicle, q_nvsbfbperm=True) for target in (SVL, EOA))
    assert rear(svl, Limit.I) - rear(svl, Limit.P) == near(180)  # 20 * (5 + 4)
    state, found = Feedback(), []
    for pressure in (471, 455, 485, 510, 440, 500):
        state = state.after(pressure, 500)
        found += [
            rear(eoa.with_feedback(state), Limit.SBI) - 400,
            rear(svl.with_feedback(state), Limit.SBI) - 240,
        ]
    # 20 m/s for 10 s, 10 * 105 / 150 s, 10 * 135 / 150 s and 10 s. Then it is locked at 0 s and 2 s.
    assert found == near([200, 200, 140, 140, 180, 180, 200, 200, 0, 40, 0, 40])
    assert rear(limits(SVL, vehicle).with_feedback(state), Limit.SBI) == near(440)
    assert fictive_pipe_pressure(150, 2.5) == 440
    assert [adapted_reference(500, each) for each in (500, 505, 490, 460)] == [500, 501.5, 499.5, 500]


def test_the_trip_location():
    assert trip_location(5000, 4700, 12, 5) == near(5069)  # 5 + 24 + 10 + 30
    assert trip_location(5000, 4700, 12, 0, interval_m=80) == near(5080)


def test_a_calculated_release_speed():
    eoa, svl = limits(EOA), Target(TargetKind.SVL, 5120)
    # 70 m from the trip location: v² / 2 + 2 v = 70 gives 10. SBI1 is 100 + 30, and SBI2 is 70 + 30.
    assert calculated_release(eoa, limits(svl), [], NO_MRSP, 5050) == near((10, 4870, 5020))
    # 041 gives v + 2 km/h + (v - 30 km/h) / 47 = 36 km/h, so v = 33.9167 km/h. A greater V_ura replaces it.
    compensated = limits(svl, q_nvinhsmicperm=False)
    found = [calculated_release(eoa, compensated, [], NO_MRSP, 5050, v_ura).speed_m_s for v_ura in (0.1, 1)]
    assert found == near([9.4213, 9])
    assert calculated_release(eoa, limits(svl), [], NO_MRSP, 5130).speed_m_s == 0
    # The EBD of 4.5 km/h crosses 12 km/h at 5060 m: (v² - 11.111) / 2 + 2 v = 10 gives 3.9255.
    # SBI2 is 3 * 3.9255 in rear of the trip location. A target in rear of that location does not count.
    others = [limits(Target(TargetKind.MRSP, at, 1.25)) for at in (5040, 5060)]
    assert calculated_release(eoa, limits(svl), others, NO_MRSP, 5050) == near((3.9255, 4972.814, 5038.224))


def test_the_mrsp_limits_a_release_speed():
    # At 10 m/s the monitoring would start 130 m in rear. At 5 m/s SBI1 is 25 + 15, and SBI2 12.5 + 10 + 15.
    def release(mrsp):
        return fixed_release(10, limits(EOA), limits(SVL), steps(mrsp), 5050)

    assert release({0: 5, 4860: 30, 5060: 5}) == near((10, 4870, 4900))
    assert release({0: 5, 4880: 30}) == near((5, 4960, 4962.5))


def test_the_mrsp_counts_from_the_start_of_monitoring_that_is_reached_first():
    # SBI1 is at 4870 m and SBI2 at 4900 m. With the max safe front end over 30 m ahead, SBI2 is the start,
    # and a restriction that ends at 4880 m lies in rear of it (026 §3.13.9.4.7, §3.13.9.4.9).
    targets, mrsp = (limits(EOA), limits(SVL)), steps({0: 5, 4880: 30})
    assert [fixed_release(10, *targets, mrsp, 5050, ahead_m=each).speed_m_s for each in (30, 31)] == [5, 10]


def test_where_the_speed_of_a_level_crossing_replaces_the_stop():
    def location(ahead_m, acceleration=0):
        return substitution_location(limits(EOA), limits(SVL), 10, Measurement(acceleration), ahead_m)

    # SBI1 is 100 + 30 m in rear, and SBI2 50 + 20 + 30 m. P is 40 m in rear of the one that comes first.
    assert [location(30), location(31)] == [(near(4830), False), (near(4860), True)]
    # With 0.4 m/s², SBI2 is 10.8² / 2 + 10.4 * 2 + 30 = 109.12 m in rear.
    assert location(21, acceleration=0.4) == (near(4850.88), True)


def test_feedback_does_not_move_the_perturbation_location():
    found = limits(SVL, train(gamma(t_service=1), service_brake_feedback=True), q_nvsbfbperm=True)
    # The feedback raises T_bs2 to 2 s, but T_bs2ind stays T_bs: 200 + 20 * (2 + 1 + 4 + 9) = 520.
    assert rear(found, Limit.I) == near(540)
    for each in (found, found.with_feedback(Feedback().after(400, 500))):
        assert perturbation_location(each, steps(20)) == near(4480)


def test_the_location_of_an_ma_request():
    assert ma_request_location(4440, 20, 9) == near(4250)  # (20 m/s + 4 km/h) * 9 s = 190 m


def test_the_perturbation_location():
    # I is 560 m in rear at 20 m/s, and 50 + 10 * 18 = 230 m at 10 m/s.
    mrsps = ({0: 20}, {0: 20, 4000: 10}, {0: 10, 4600: 20})
    assert [perturbation_location(limits(), steps(mrsp)) for mrsp in mrsps] == near([4440, 4770, 4600])


@pytest.mark.parametrize(
    ("gradient", "level"),
    [
        (-100, 20),  # No deceleration: v² stays 2 * 0.981 * 203.874 = 400.
        (-150, 14.212),  # v² falls by 2 * 0.4905 * 201.858 = 198.02.
        (-250, 0),  # v² would fall by 2 * 1.4715 * 201.858 = 594: the train must stop before the downhill.
    ],
)
def test_a_downhill_that_outweighs_the_brake_makes_the_curve_level(gradient, level):
    end = 5000 - 200 / 0.981
    start = end - 201.858
    vehicle = train(gamma(0.981), rotating_mass_percent=0)
    found = limits(SVL, vehicle, slope({start: gradient, end - 100: 0})).curve
    assert found.levels() == [near((start, level))]
    assert [found.speed(at) for at in (start, start + 100, end)] == near([level] * 3)
    assert found.location(25) == approx(start - (625 - level**2) / 1.962, abs=0.05)


def test_an_endless_downhill_allows_only_the_speeds_that_the_brake_holds():
    # 9.81 * 51 / 1020 = 0.4905 outweighs the brake above 10 m/s.
    found = limits(SVL, train(gamma({0: 1.0, 10: 0.4})), Track(Steps.constant(-51)))
    assert curve(found, 5) == near(24.534)  # 12.5 / 0.5095
    assert (found.location(Limit.EBI, 11), found.speed(Limit.P, -1e6)) == (-math.inf, 10)


def test_a_curve_ends_where_the_brake_cannot_slow_the_train_beyond_the_target():
    assert curve(limits(LOA, track=slope({5010: -200})), 10) == near(-10)
