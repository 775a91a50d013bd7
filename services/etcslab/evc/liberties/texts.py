"""How the trackside's text messages are shown."""

from collections.abc import Sequence

from etcslab.evc.stored.texts import Text, Texts
from labcore.emulation.liberties import Liberty


class _StandsAlone(Texts):
    def shown(self) -> Sequence[Text]:
        return [text for text in super().shown() if text.unacknowledged][:1] or super().shown()


class _EndsOutside(Texts):
    def _has_left(self, text: Text) -> list[bool]:
        return [not inside for inside in self._is_in(text, "_2").values()]


# fmt: off
OFFERED = [
    Liberty("text_to_acknowledge_stands_alone", "026/3.12.3.1.10",
        "Hides the trackside's other texts while one is to be acknowledged", [_StandsAlone]),
    Liberty("text_ends_outside_its_mode", "026/7.5.1.73",
        "Takes a text's end mode or level as left whenever it is not in it", [_EndsOutside]),
]
# fmt: on
