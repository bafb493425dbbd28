#!/usr/bin/env python3
"""Write the tables for Editions 1.x that follow from comparing their catalogues with 2.0.0's.

    make_edition1_tables.py [OUTPUT_FOLDER]

These are edition1_types.tsv, edition1_roles.tsv and edition1_labels.tsv. The other two,
edition1_moves.tsv and edition1_remodelled.tsv, say what no comparison can.
"""

import re
import sys
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path

Row = tuple[str, ...]

HERE = Path(__file__).parent
CATALOGUES = HERE.parent / "catalogues"

# Types whose words changed. The others only have theirs in another order.
TYPES = {
    "BuoyNewDangerMarking": "EmergencyWreckMarkingBuoy",
    "RestrictedAreaNavigational": "RestrictedArea",
    "RestrictedAreaRegulatory": "RestrictedArea",
    "TrafficSeparationLine": "SeparationZoneOrLine",
    "TrafficSeparationZone": "SeparationZoneOrLine",
}

# By the definitions of the roles. Each names the target's part.
ROLES = [
    ("*", "auxiliaryTo", "thePrimaryFeature"),
    ("*", "componentOf", "theCollection"),
    ("*", "consistsOf", "theComponent"),
    ("*", "defines", "theQualityInformation"),
    ("*", "hasAuxiliary", "theAuxiliaryFeature"),
    ("*", "positions", "theCartographicText"),
    ("*", "providesInformation", "theInformation"),
    ("*", "supportedBy", "theStructure"),
    ("*", "supports", "theEquipment"),
    ("*", "updates", "theUpdate"),
    ("RoofedStructureAggregation", "theStructure", "theRoofedStructure"),
    ("TextAssociation", "identifies", "thePositionProvider"),
    ("UpdatedInformation", "identifies", "theUpdatedObject"),
]

# Attributes in which a code with a new label has a new meaning. Elsewhere only the wording is new.
REDEFINED = {"dayOfWeek", "virtualAISAidToNavigationType"}


@dataclass
class Item:
    kind: str
    labels: dict[str, str] = field(default_factory=dict)
    # The targets, by association and role.
    links: dict[str, dict[str, set[str]]] = field(default_factory=dict)


Catalogue = dict[str, Item]


def read(path: Path) -> list[list[str]]:
    lines = path.read_text(encoding="utf-8").splitlines()
    return [line.split("\t") for line in lines if line and not line.startswith("#")]


def load(path: Path) -> Catalogue:
    catalogue: Catalogue = {}
    for kind, code, *rest in read(path):
        if kind in ("attribute", "feature", "information"):
            item = catalogue[code] = Item(kind)
        elif kind == "value":
            item.labels[code] = rest[0]
        elif kind == "link":
            item.links.setdefault(code, {}).setdefault(rest[0], set()).update(rest[-1].split())
    return catalogue


def letters(text: str) -> str:
    return re.sub(r"\W", "", text).lower()


def types(old: Catalogue, new: Catalogue) -> Iterator[Row]:
    spelled = {code.lower(): code for code, item in new.items() if item.kind != "attribute"}
    for code, item in old.items():
        reordered = re.sub("^(Buoy|Beacon)(.+)", r"\2\1", code).lower()
        if item.kind != "attribute" and code not in new:
            if renamed := TYPES.get(code, spelled.get(reordered)):
                yield code, renamed


def reversed_roles(old: Catalogue, new: Catalogue) -> Iterator[Row]:
    """Where an edition gave a type's only role in an association the name of the other end."""
    renamed = {row[0]: row[1] for row in types(old, new)}
    usual = {(association, role): target for association, role, target in ROLES}
    for code, item in old.items():
        owner = renamed.get(code, code)
        for association, roles in item.links.items():
            now = new[owner].links.get(association, {}) if owner in new else {}
            if len(roles) == len(now) == 1:
                ((role, targets),), ((new_role, new_targets),) = roles.items(), now.items()
                expected = usual.get((association, role), usual.get(("*", role), role))
                if expected != new_role and {renamed.get(t, t) for t in targets} & new_targets:
                    yield owner, association, role, new_role


def labels(old: Catalogue, new: Catalogue) -> Iterator[Row]:
    for code, item in old.items():
        if code not in new:
            continue
        now = new[code].labels
        numbers = {letters(label): number for number, label in now.items()}
        for number, label in item.labels.items():
            target = numbers.get(letters(label))
            if target == number:
                continue
            if target is None and number in now and code not in REDEFINED:
                target = number
            outcome = (f"{code}={target}", "=", now[target]) if target else ("-", "~")
            yield "*", code, label.lower(), "-", *outcome


def write(path: Path, columns: str, rows: set[Row]) -> None:
    head = f"# Written by make_edition1_tables.py.\n# {columns}\n"
    path.write_bytes((head + "".join("\t".join(row) + "\n" for row in sorted(rows))).encode())


def main(output: Path) -> None:
    new = load(CATALOGUES / "2.0.0.tsv")
    editions = [load(path) for path in CATALOGUES.glob("1.*.tsv")]
    remodelled = {tuple(row[:3]) for row in read(HERE / "edition1_remodelled.tsv")}
    write(
        output / "edition1_types.tsv",
        "type, type in Edition 2.0",
        {row for old in editions for row in types(old, new)},
    )
    write(
        output / "edition1_roles.tsv",
        "type in Edition 2.0 or *, association or *, role, role in Edition 2.0",
        {("*", *row) for row in ROLES} | {r for old in editions for r in reversed_roles(old, new)},
    )
    write(
        output / "edition1_labels.tsv",
        "Listed values whose code or label changed or went, in the columns of"
        " edition1_remodelled.tsv,\n# and then the label in Edition 2.0.",
        {row for old in editions for row in labels(old, new) if row[:3] not in remodelled},
    )


if __name__ == "__main__":
    if len(sys.argv) > 2:
        sys.exit(__doc__)
    main(Path(sys.argv[1]) if len(sys.argv) == 2 else HERE)
