"""The rules of the tree that import-linter cannot hold."""

import ast
import re
from functools import cache
from graphlib import TopologicalSorter
from pathlib import Path

import grimp

ROOT = Path(__file__).parents[1]


def test_no_modules_import_each_other():
    graph = grimp.build_graph("xl_rahmen", exclude_type_checking_imports=True, cache_dir=None)
    imports = {module: graph.find_modules_directly_imported_by(module) for module in graph.modules}
    assert set(TopologicalSorter(imports).static_order()) == graph.modules


@cache
def nodes():
    """Each node of the source's syntax, after its file."""
    return [
        (path.relative_to(ROOT / "xl_rahmen").as_posix(), node)
        for path in ROOT.glob("xl_rahmen/**/*.py")
        for node in ast.walk(ast.parse(path.read_text("utf-8")))
    ]


def test_no_variable_has_a_name_that_says_nothing():
    names = {node.id for _, node in nodes() if isinstance(node, ast.Name)}
    assert names.isdisjoint({"own", "found", "one", "made", "fine", "wishes", "shelf", "rivals"})


def test_no_text_or_list_is_multiplied_by_a_truth_value():
    def is_sequence(node):
        return isinstance(node, ast.List | ast.JoinedStr) or type(getattr(node, "value", 0)) is str

    def is_truth(node):
        return isinstance(node, ast.Compare) or re.match(r"bool\(|is_|has_", ast.unparse(node))

    products = [
        (file, ast.unparse(node))
        for file, node in nodes()
        if isinstance(getattr(node, "op", None), ast.Mult) and isinstance(node, ast.BinOp)
        if is_sequence(node.left) and is_truth(node.right)
    ]
    assert products == []


def test_a_member_column_is_known_to_its_vocabulary_reader_model_and_mechanics_alone():
    """`Bedding` stands for all columns: it reaches further than any other."""
    files = {
        file
        for file, node in nodes()
        if getattr(node, "attr", getattr(node, "id", None)) == "bedding"
        or str(getattr(node, "value", "")).split("|")[0] == "Bedding"
    }
    vocabulary = {"cells/vocabulary.py"}
    reader = {"reading/details.py", "reading/structure.py", "reading/remarks/numbers.py"}
    model = {"member/bars.py", "api/model.py"}
    mechanics = {"member/transfer.py", "frame/checks.py", "stability/shapes.py"}
    assert files == vocabulary | reader | model | mechanics


def test_the_map_in_the_manual_names_every_package():
    page = (ROOT / "docs/method.md").read_text("utf-8")
    packages = {path.parent.name for path in ROOT.glob("xl_rahmen/*/__init__.py")}
    assert {name for name in packages if f"`{name}`" not in page} == set()
