"""No file imports itself by way of others, not even inside a function or only for its types."""

from graphlib import CycleError, TopologicalSorter

import grimp


def circle_in(graph):
    try:
        TopologicalSorter(
            {module: graph.find_modules_directly_imported_by(module) for module in graph.modules}
        ).prepare()
    except CycleError as error:
        return error.args[1]
    return []


def test_no_files_import_each_other():
    graph = grimp.build_graph("mci_tablet", cache_dir=None)
    assert circle_in(graph) == []
    graph.add_import(importer="mci_tablet.errors", imported="mci_tablet.logbook")
    assert "mci_tablet.errors" in circle_in(graph)
