"""The texts and symbols that the kernel shows (026 §4.7.2)."""

from etcslab.evc.outputs.data_view import DataView
from etcslab.evc.outputs.status_messages import StatusMessages
from etcslab.evc.outputs.stopping_areas import StoppingAreas
from etcslab.evc.outputs.track_condition_symbols import TrackConditionSymbols
from etcslab.evc.stored.geographical_position import GeographicalPosition
from etcslab.evc.stored.level_crossings import LevelCrossings
from etcslab.evc.stored.odometer import Odometer
from etcslab.evc.stored.texts import Texts
from etcslab.evc.stored.track_ahead_free import TrackAheadFree
from etcslab.evc.supervision.lssma import Lssma
from etcslab.evc.values.effect import part
from labcore.events.display import DisplayObject, ObjectKind

REFRESH_US = 500_000
_CLASSES = ("auxiliary", "important")  # Q_TEXTCLASS


@part
class DisplayObjects:
    odometer: Odometer
    messages: StatusMessages
    texts: Texts
    symbols: TrackConditionSymbols
    track_ahead_free: TrackAheadFree
    geographical: GeographicalPosition
    data_view: DataView
    stopping_areas: StoppingAreas
    crossings: LevelCrossings
    lssma: Lssma

    def shown(self) -> tuple[DisplayObject, ...]:
        objects = [DisplayObject(ObjectKind.TEXT, each.value) for each in self.messages.shown()]
        for text in self.texts.shown():
            text_class = _CLASSES[text.packet["Q_TEXTCLASS"]]
            words = self.texts.words(text)
            objects.append(DisplayObject(ObjectKind.TEXT, words, value=text_class, serial=text.serial))
        objects += self.symbols.shown()
        objects += self.data_view.shown()
        objects += self.stopping_areas.shown()
        if self.crossings.indicated:
            objects.append(DisplayObject(ObjectKind.LEVEL_CROSSING))
        if (lssma_kmh := self.lssma.shown_kmh()) is not None:
            objects.append(DisplayObject(ObjectKind.LSSMA, value=str(lssma_kmh)))
        if self.track_ahead_free.shown:
            objects.append(DisplayObject(ObjectKind.TRACK_AHEAD_FREE))
        if self.geographical.requested and (position_m := self.geographical.position_m()) is not None:
            objects.append(DisplayObject(ObjectKind.GEOGRAPHICAL_POSITION, position=position_m))
        if objects and not self.odometer.standstill and any(each.position is not None for each in objects):
            self.odometer.wake_at((self.odometer.now_us // REFRESH_US + 1) * REFRESH_US)
        return tuple(objects)
