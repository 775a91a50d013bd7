from ertms.values import value_class
from etcslab.evc.values.effect import Effect
from etcslab.evc.values.transitions import Trigger
from etcslab.evc.wiring.dispatcher import Dispatcher


@value_class
class Word(Effect):
    text: str


def test_an_effect_waits_until_its_part_has_returned_and_comes_before_the_next_step():
    dispatcher, heard = Dispatcher(), []

    def first():
        dispatcher.outbox.append(Word("effect"))
        heard.append("first returns")

    dispatcher.give(Word, lambda word: heard.append(word.text))
    dispatcher.run(first, lambda: heard.append("second"))
    assert heard == ["first returns", "effect", "second"]


def test_what_a_listener_emits_comes_before_the_next_listener_and_the_next_effect():
    dispatcher, heard = Dispatcher(), []
    dispatcher.when(Trigger.TRIP_ORDER, lambda: dispatcher.outbox.append(Word("consequence")))
    dispatcher.when(Trigger.TRIP_ORDER, lambda: heard.append("next listener"))
    dispatcher.when(Trigger.LINKING_TRIP, lambda: heard.append("another member"))
    dispatcher.give(Word, lambda word: heard.append(word.text))
    dispatcher.run(lambda: dispatcher.outbox.extend([Trigger.TRIP_ORDER, Word("next effect")]))
    assert heard == ["consequence", "next listener", "next effect"]
