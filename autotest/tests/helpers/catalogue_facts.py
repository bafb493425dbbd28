"""The tables of data/, read without the driver."""

import functools
from types import SimpleNamespace

from support import ROOT

EDITIONS_1 = sorted(path.stem for path in (ROOT / "data" / "catalogues").glob("1.*.tsv"))


def table(name):
    lines = (ROOT / "data" / f"{name}.tsv").read_text(encoding="utf-8").splitlines()
    return [line.split("\t") for line in lines if line and not line.startswith("#")]


@functools.cache
def catalogue(edition):
    """By code. `form` is an attribute's value type, or a feature's primitives."""
    items, item = {}, None
    for kind, code, *rest in table(f"catalogues/{edition}"):
        rest += [""] * 3
        if kind == "value":
            item.labels[code] = rest[0].lower()
        elif kind == "has":
            item.has[code] = rest[2].split()
        elif kind == "link":
            item.links.add((code, rest[0]))
        elif kind != "roles":
            item = SimpleNamespace(kind=kind, form=rest[2], labels={}, has={}, links=set())
            items[code] = item
    return items
