from dataclasses import field, replace

from ertms.values import value_class, with_fields


@value_class
class Group:
    nid_bg: int
    balises: tuple[int, ...] = field(default_factory=tuple)


@value_class
class Loop:
    nid_bg: int
    balises: tuple[int, ...] = ()


def test_values_are_equal_by_their_class_and_all_their_fields():
    assert Group(1, (2,)) == replace(Group(1), balises=(2,))
    assert len({Group(1), Group(1), Group(2), Group(1, (2,)), Loop(1)}) == 4
    assert Group(1) != Loop(1)
    assert Group(1) != (1, ())


def test_a_value_is_shown_with_its_fields():
    assert repr(Group(1)) == "Group(nid_bg=1, balises=())"


def test_a_value_is_copied_only_where_a_field_changes():
    group = Group(1, (2,))
    assert with_fields(group, nid_bg=1) is group
    assert with_fields(group, nid_bg=1, balises=()) == Group(1)
    assert group == Group(1, (2,))
