import ast
from collections import defaultdict
from pathlib import Path

ROOT = Path(__file__).parent.parent
PACKAGES = ("rules", "prompts", "extractors", "store", "flows", "desk", "fixtures", "benchmarks")
SOURCES = {path: ast.parse(path.read_text("utf-8")) for name in PACKAGES for path in (ROOT / name).rglob("*.py")}


def test_a_class_name_means_one_thing():
    homes = defaultdict(list)
    for path, tree in SOURCES.items():
        for node in tree.body:
            if isinstance(node, ast.ClassDef) and not node.name.startswith("_"):
                homes[node.name].append(str(path.relative_to(ROOT)))
    assert {name: paths for name, paths in homes.items() if len(paths) > 1} == {}


def test_each_package_says_its_job():
    assert [path for path, tree in SOURCES.items() if path.name == "__init__.py" and not ast.get_docstring(tree)] == []
