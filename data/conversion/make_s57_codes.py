#!/usr/bin/env python3
"""Write s57_codes.tsv, the codes of S-57's classes and attributes: make_s57_codes.py FOLDER

FOLDER is GDAL's data folder, whose s57objectclasses.csv and s57attributes.csv list the codes of
S-57 Appendix A and of its extensions. A row is `object` or `attribute`, the code and the acronym.
"""

import csv
import sys
from pathlib import Path


def acronyms(path: Path) -> dict[int, str]:
    """Extensions reuse some codes, and come later in the file."""
    found: dict[int, str] = {}
    with open(path, encoding="latin-1") as table:
        for row in csv.DictReader(table):
            if int(row["Code"]) > 0 and len(row["Acronym"]) == 6:
                found.setdefault(int(row["Code"]), row["Acronym"])
    return found


if __name__ == "__main__":
    lines = ["# Facts from S-57 Appendix A, (c) IHO. Written by make_s57_codes.py."]
    for kind, name in (("object", "s57objectclasses.csv"), ("attribute", "s57attributes.csv")):
        codes = acronyms(Path(sys.argv[1]) / name)
        lines += [f"{kind}\t{code}\t{codes[code]}" for code in sorted(codes)]
    Path(__file__).with_name("s57_codes.tsv").write_text("\n".join(lines) + "\n")
