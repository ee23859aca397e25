"""Conventions of the source that neither ruff nor mypy checks."""

import ast
from collections import defaultdict
from pathlib import Path

import mci_tablet

PACKAGE = Path(mci_tablet.__file__).parent


def modules():
    for path in sorted(PACKAGE.rglob("*.py")):
        yield str(path.relative_to(PACKAGE)), ast.parse(path.read_text(encoding="utf-8"))


def type_names(module):
    """Its classes and type aliases, with private ones counted under the same name."""
    for node in module.body:
        match node:
            case ast.ClassDef(name=name) | ast.Assign(targets=[ast.Name(id=name)]):
                name = name.lstrip("_")
                if name[:1].isupper() and not name.isupper():
                    yield name


def test_every_module_has_a_docstring():
    assert [path for path, module in modules() if not ast.get_docstring(module)] == []


def test_no_type_name_is_defined_twice():
    defined_in = defaultdict(list)
    for path, module in modules():
        for name in type_names(module):
            defined_in[name].append(path)
    assert len(defined_in["Incident"]) == 1
    assert {name: paths for name, paths in defined_in.items() if len(paths) > 1} == {}
