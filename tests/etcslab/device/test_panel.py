"""What an operator reads on the terminal of `etcslab device`."""

from etcslab.device import panel
from labcore.events.display import Display, DisplayObject, ObjectKind


def test_it_prints_the_fields_that_a_device_may_leave_out(monkeypatch, capsys):
    monkeypatch.setattr(panel, "_lines", lambda: iter(()))
    lamp = DisplayObject(ObjectKind.INDICATOR, "A", cells=(1, 2, 3, 4))
    panel.Panel(None, ["dmi"], 8).put_out(Display(speed_dial_kmh=250, objects=(lamp,)))
    assert capsys.readouterr().out == "DMI speed_dial_kmh: 250\n    indicator text: A, cells: 1 2 3 4\n"
