#!/usr/bin/env python3
"""Write s57_names.tsv, what S-57's acronyms are called in Edition 2.0.0: make_s57_names.py

The source is the aliases of ../catalogues/2.0.0.tsv. An acronym that has several successors is
left out, and so is a sub-attribute: s57_types.tsv and s57_attributes.tsv choose for those.
"""

from collections import defaultdict
from pathlib import Path

HERE = Path(__file__).resolve().parent
NOTICE = "# Facts from the S-101 Feature Catalogue, (c) IHO. Written by make_s57_names.py.\n"


def table() -> str:
    lines = (HERE.parent / "catalogues" / "2.0.0.tsv").read_text(encoding="utf-8").splitlines()
    rows = [line.split("\t") for line in lines if not line.startswith("#")]

    bound, owner = set(), ""
    for row in rows:
        if row[0] in ("attribute", "feature", "information"):
            owner = row[0]
        elif row[0] == "has" and owner != "attribute":
            bound.add(row[1])

    successors = defaultdict(list)
    for row in rows:
        if row[0] == "feature" or (
            row[0] == "attribute" and row[1] in bound and row[4] != "complex"
        ):
            for acronym in row[3].split():
                successors[row[0], acronym].append(row[1])
    return NOTICE + "".join(
        f"{kind}\t{acronym}\t{codes[0]}\n"
        for (kind, acronym), codes in sorted(successors.items())
        if len(codes) == 1
    )


if __name__ == "__main__":
    (HERE / "s57_names.tsv").write_text(table(), encoding="utf-8")
