"""Data records, built up field by field. Names and degrees become numbers as a file is written."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from enum import IntEnum
from typing import Any

INSERT, DELETE, MODIFY = 1, 2, 3

# Longitude and latitude in degrees, and perhaps a depth in metres.
Coordinate = Sequence[float]
# NATC, ATIX, PAIX, ATIN and ATVL.
Row = tuple[Any, int, int, int, Any]
# By code: a value, None for unknown, a mapping for a complex attribute, or a list of these.
Attributes = Mapping[Any, Any]


class Kind(IntEnum):
    """Record names, in the order of a file."""

    INFORMATION = 150
    POINT = 110
    MULTIPOINT = 115
    CURVE = 120
    COMPOSITE = 125
    SURFACE = 130
    FEATURE = 100


def text_of(value: Any) -> str | bytes:
    if isinstance(value, (str, bytes)):
        return value
    if value is None:
        return ""
    return str(int(value)) if value == int(value) else repr(value)


def rows_of(attributes: Attributes, parent: int = 0, rows: list[Row] | None = None) -> list[Row]:
    """The rows that insert a tree of attributes, parent first, after any in `rows`."""
    rows = [] if rows is None else rows
    for code, values in attributes.items():
        for index, value in enumerate(values if isinstance(values, list) else [values], 1):
            is_complex = isinstance(value, Mapping)
            rows.append((code, index, parent, INSERT, "" if is_complex else text_of(value)))
            if is_complex:
                rows_of(value, len(rows), rows)
    return rows


def flat(rows: Iterable[Sequence[Any]]) -> list[Any]:
    return [value for row in rows for value in row]


def attribute_values(attributes: Attributes | list[Row]) -> list[Any]:
    return flat(attributes if isinstance(attributes, list) else rows_of(attributes))


@dataclass
class Record:
    kind: Kind
    id: int
    type: Any = None
    version: int = 1
    instruction: int = INSERT
    fields: list[tuple[str, list[Any]]] = field(default_factory=list)
    backwards: bool = False

    def __neg__(self) -> Record:
        """The same curve, to be used in reverse."""
        return Record(self.kind, self.id, backwards=not self.backwards)

    @property
    def orientation(self) -> int:
        linear = self.kind in (Kind.CURVE, Kind.COMPOSITE)
        return 255 if not linear else 2 if self.backwards else 1

    def add(self, tag: str, *values: Any) -> Record:
        self.fields.append((tag, list(values)))
        return self

    def attributes(self, attributes: Attributes | list[Row]) -> Record:
        return self.add("ATTR", *attribute_values(attributes)) if attributes else self

    def associate(
        self,
        target: Record,
        name: Any,
        role: Any,
        attributes: Attributes | list[Row] | None = None,
        instruction: int = INSERT,
    ) -> Record:
        tag = "INAS" if target.kind == Kind.INFORMATION else "FASC"
        values = attribute_values(attributes or [])
        return self.add(tag, target.kind, target.id, name, role, instruction, *values)

    def uses(self, *parts: Record, instruction: int = INSERT) -> Record:
        rows = ((p.kind, p.id, p.orientation, 0xFFFFFFFF, 0, instruction) for p in parts)
        return self.add("SPAS", *flat(rows)) if parts else self

    def mask(self, curve: Record, indicator: int = 1, instruction: int = INSERT) -> Record:
        return self.add("MASK", curve.kind, curve.id, indicator, instruction)

    def rings(self, *rings: Record, usage: int, instruction: int = INSERT) -> Record:
        rows = ((r.kind, r.id, r.orientation, usage, instruction) for r in rings)
        return self.add("RIAS", *flat(rows)) if rings else self

    def components(self, *parts: Record) -> Record:
        return self.add("CUCO", *flat((p.kind, p.id, p.orientation) for p in parts))

    def nodes(self, start: Record, end: Record) -> Record:
        if start.id == end.id:
            return self.add("PTAS", start.kind, start.id, 3)
        return self.add("PTAS", start.kind, start.id, 1, end.kind, end.id, 2)

    def coordinates(self, points: Sequence[Coordinate], datum: int = 2) -> Record:
        """Adds C2IT, C3IT, C2IL or C3IL, as the record and the points require."""
        if not points:
            return self
        tag = f"C{len(points[0])}I{'T' if self.kind == Kind.POINT else 'L'}"
        values = flat((point[1], point[0], *point[2:]) for point in points)
        return self.add(tag, *([datum] if len(points[0]) == 3 else []), *values)

    def segment(self, points: Sequence[Coordinate], control: Sequence[int] = ()) -> Record:
        self.add("SEGH", 4)
        if control:
            self.add("COCC", *control)
        return self.coordinates(points)
