"""The texts and symbols that the kernel shows (026 §4.7.2)."""

from etcslab.evc.outputs.status_messages import StatusMessages
from etcslab.evc.stored.texts import Texts
from etcslab.evc.values.effect import part
from labcore.events.display import DisplayObject, ObjectKind

_CLASSES = ("auxiliary", "important")  # Q_TEXTCLASS


@part
class DisplayObjects:
    messages: StatusMessages
    texts: Texts

    def shown(self) -> tuple[DisplayObject, ...]:
        objects = [DisplayObject(ObjectKind.TEXT, each.value) for each in self.messages.shown()]
        for text in self.texts.shown():
            text_class = _CLASSES[text.packet["Q_TEXTCLASS"]]
            objects.append(DisplayObject(ObjectKind.TEXT, text.words, value=text_class, serial=text.serial))
        return tuple(objects)
