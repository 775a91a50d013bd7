"""import-linter compares siblings. So it misses a circle that runs through a package's own `__init__`."""

from graphlib import TopologicalSorter

import grimp


def test_no_modules_import_one_another_in_a_circle_even_for_typing():
    graph = grimp.build_graph("ertms", "labcore", "etcslab", cache_dir=None)
    imports = {module: graph.find_modules_directly_imported_by(module) for module in graph.modules}
    assert "etcslab.evc.kernel" in imports["etcslab.evc"]
    # A circle raises CycleError, which names its modules.
    assert set(TopologicalSorter(imports).static_order()) == graph.modules
