"""Every code in data/conversion/s57_*.tsv is one of S-57 or of the Edition 2.0.0 catalogue."""

import re
import runpy
from pathlib import Path

import pytest

from support import ROOT

FOLDER = ROOT / "data" / "conversion"
FORMS = {"", "instance", "qualifier", *"list minutes groups sequence waves layers panel".split()}


def table(name: str, columns: int, folder: str = "conversion") -> list[list[str]]:
    lines = (ROOT / "data" / folder / f"{name}.tsv").read_text(encoding="utf-8").splitlines()
    rows = [line.split("\t") for line in lines if not line.startswith("#")]
    assert rows and all(len(row) <= columns for row in rows)
    return [row + [""] * (columns - len(row)) for row in rows]


class Catalogue:
    def __init__(self) -> None:
        self.types: dict[str, str] = {}  # with their primitives
        self.kinds: dict[str, str] = {}  # of attributes
        self.values: dict[str, list[str]] = {}
        self.bindings: dict[str, dict[str, list[str]]] = {}
        for kind, code, *rest in table("2.0.0", 6, "catalogues"):
            if kind in ("attribute", "feature", "information"):
                owner = code
                (self.kinds if kind == "attribute" else self.types)[code] = rest[2]
                self.bindings[code], self.values[code] = {}, []
            elif kind == "value":
                self.values[owner].append(code)
            elif kind == "has":
                self.bindings[owner][code] = rest[2].split()

    def allows(self, owner: str, effect: str) -> bool:
        path, _, value = effect.lstrip("?").partition("=")
        for name in path.split("."):
            if name not in self.bindings[owner]:
                return False
            permitted, owner = self.bindings[owner][name] or self.values[name], name
        permitted = ["0", "1"] if self.kinds[owner] == "boolean" else permitted
        return not value or not permitted or value in permitted

    def owners(self, key: str) -> list[str]:
        return [key.split("/")[0]] if "/" in key else [*self.types, "topmark"]


CATALOGUE = Catalogue()
CODES = table("s57_codes", 3) + table("s57_inland", 5)
CLASSES = {acronym for kind, _, acronym, *_ in CODES if kind == "object"}
ATTRIBUTES = {acronym for kind, _, acronym, *_ in CODES if kind == "attribute"}


def test_the_names_are_what_their_script_writes() -> None:
    written = runpy.run_path(str(FOLDER / "make_s57_names.py"))["table"]()
    assert (FOLDER / "s57_names.tsv").read_text(encoding="utf-8") == written
    for kind, acronym, code in table("s57_names", 3):
        assert acronym in (CLASSES if kind == "feature" else ATTRIBUTES)
        assert code in (CATALOGUE.types if kind == "feature" else CATALOGUE.kinds)


def test_the_inland_table_is_what_its_script_writes(corpus: Path) -> None:
    written = runpy.run_path(str(FOLDER / "make_s57_inland.py"))["table"]
    text = (FOLDER / "s57_inland.tsv").read_text(encoding="utf-8")
    assert written(corpus / "catalogues/inland") == text


def test_types() -> None:
    words = {"P": "point", "L": "curve", "A": "surface"}
    for acronym, primitives, conditions, code, effects in table("s57_types", 5):
        assert acronym in CLASSES
        for condition in filter(None, conditions.split("&")):
            assert condition == "water" or re.split("[=~]", condition)[0] in ATTRIBUTES
        if code in ("-", "!"):
            assert effects.endswith(".")
            continue
        assert code in CATALOGUE.types
        assert all(words[letter] in CATALOGUE.types[code] for letter in primitives), acronym
        assert all(CATALOGUE.allows(code, effect) for effect in effects.split()), acronym


def test_attributes() -> None:
    for key, path, form, companions in table("s57_attributes", 4):
        assert key.split("/")[-1] in ATTRIBUTES and form in FORMS
        assert any(CATALOGUE.allows(owner, path) for owner in CATALOGUE.owners(key)), path
        assert form != "instance" or path.count(".") == 1
        assert all(CATALOGUE.allows(path.split(".")[0], effect) for effect in companions.split())


@pytest.mark.parametrize("name, columns", [("s57_values", 3), ("s57_phrases", 3)])
def test_effects(name: str, columns: int) -> None:
    for row in table(name, columns):
        key, effects = (row[0], row[2]) if name == "s57_values" else ("INFORM", row[1])
        assert key.split("/")[-1] in ATTRIBUTES
        for effect in set(effects.split()) - {"keep", *CATALOGUE.types}:
            assert "=" in effect
            assert any(CATALOGUE.allows(owner, effect) for owner in CATALOGUE.owners(key)), effect


def test_collections() -> None:
    for acronym, code, members in table("s57_collections", 3):
        assert acronym in CLASSES and "noGeometry" in CATALOGUE.types[code]
        assert set(members.split()) <= set(CATALOGUE.types)
