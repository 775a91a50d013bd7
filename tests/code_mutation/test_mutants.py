import ast

from code_mutation.mutants import all_mutants, device_sources, drawn, mutants_in

SOURCE = '''
LIMITS = {1.5, None}

def allowed(state: Literal[7], speed, log):
    """Says 3 things."""
    known = state in (A, B)
    if not known or speed < LIMIT:
        log.add(f"{speed > 9}")
        raise ValueError(text(404))
    return state, speed
'''


def changes(source):
    return {each.name: each.change.words for each in mutants_in("file.py", source)}


def test_logic_is_mutated_and_texts_annotations_and_definitions_are_not():
    assert sorted(changes(SOURCE).values()) == [
        "`1.5` becomes `0.5`",
        "`1.5` becomes `2.5`",
        "`log.add(f'{speed > 9}')` is dropped",
        "`not known or speed < LIMIT` becomes `not known and speed < LIMIT`",
        "`not known` becomes `bool(known)`",
        "`raise ValueError(text(404))` is dropped",
        "`speed < LIMIT` becomes `speed <= LIMIT`",
        "`speed < LIMIT` becomes `speed >= LIMIT`",
        "`state in (A, B)` becomes `state not in (A, B)`",
        "the member `1.5` is dropped",
        "the member `A` is dropped",
        "the member `B` is dropped",
        "the member `None` is dropped",
    ]


def test_each_mutant_is_a_different_program():
    trees = [each.applied_to(SOURCE) for each in mutants_in("file.py", SOURCE)]
    for tree in trees:
        compile(tree, "file.py", "exec")
    assert len({ast.unparse(tree) for tree in [*trees, ast.parse(SOURCE)]}) == len(trees) + 1


def test_a_name_outlasts_edits_elsewhere_in_the_file():
    edited = "OTHER = 1.5\n" + SOURCE.replace("    known =", "    speed += 1\n    known =")
    assert changes(SOURCE).items() < changes(edited).items()


def test_the_draw_follows_the_seed_and_spares_the_lab():
    population = all_mutants(device_sources())
    assert len({each.name for each in population}) == len(population)
    assert drawn(population, 1) == drawn(reversed(population), 1) != drawn(population, 2)
    assert not [each for each in population if "faults" in each.file or "_LabEnd" in each.scope]
