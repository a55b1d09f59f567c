"""The rules of the tree that import-linter cannot hold."""

import ast
from graphlib import TopologicalSorter
from pathlib import Path

import grimp

ROOT = Path(__file__).parents[1]


def test_no_modules_import_each_other():
    graph = grimp.build_graph("xl_rahmen", exclude_type_checking_imports=True, cache_dir=None)
    imports = {module: graph.find_modules_directly_imported_by(module) for module in graph.modules}
    assert set(TopologicalSorter(imports).static_order()) == graph.modules


def test_no_variable_is_called_own():
    trees = (ast.parse(path.read_text("utf-8")) for path in ROOT.glob("xl_rahmen/**/*.py"))
    names = {node.id for tree in trees for node in ast.walk(tree) if isinstance(node, ast.Name)}
    assert names.isdisjoint({"own", "found", "one", "made"})


def test_the_map_in_the_manual_names_every_package():
    page = (ROOT / "docs/method.md").read_text("utf-8")
    packages = {path.parent.name for path in ROOT.glob("xl_rahmen/*/__init__.py")}
    assert {name for name in packages if f"`{name}`" not in page} == set()
