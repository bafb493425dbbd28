"""A base or update file."""

from __future__ import annotations

import copy
from collections import Counter
from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from . import fields, iso8211
from .records import DELETE, MODIFY, Attributes, Coordinate, Kind, Record, flat

IDENTIFIERS = dict(zip(Kind, ["IRID", "PRID", "MRID", "CRID", "CCID", "SRID", "FRID"]))
FEATURE_FIELDS = ["FOID", "ATTR", "INAS", "SPAS", "FASC", "THAS", "MASK"]
AGENCY = 1810

# The fields of a record: each tag with its values.
Fields = list[tuple[str, list[Any]]]


@dataclass
class Dataset:
    name: str = "101AA00TEST"
    edition: int = 1
    update: int = 0
    is_base: bool = True
    product: str = "2.0"
    date: str = "20260101"
    title: str = "Test cell"
    factor: int = 10_000_000
    depth_factor: int = 10
    origin: tuple[float, float, float] = (0, 0, 0)
    datums: Sequence[str] = ("Lowest Astronomical Tide",)
    draft: bool = False
    # To depart from the standard: DSSI's counts, the order of the records, the description of a
    # field by its tag (None leaves it out), the fields that are declared as UTF-8, and a function
    # that edits the records before the data.
    counts: Sequence[int] | None = None
    ordered: bool = True
    descriptions: dict[str, tuple[str, str] | None] = field(default_factory=dict)
    with_text: Collection[str] = fields.WITH_TEXT
    edit_head: Callable[[list[Fields]], object] | None = None

    records: list[Record] = field(default_factory=list)
    # Carried from a base to its updates.
    last_ids: Counter[Kind] = field(default_factory=Counter)
    versions: dict[tuple[Kind, int], int] = field(default_factory=dict)
    node_at: dict[tuple[float, ...], Record] = field(default_factory=dict)

    def add(self, kind: Kind, type: Any = None, id: int | None = None) -> Record:
        id = self.last_ids[kind] + 1 if id is None else id
        self.last_ids[kind] = max(id, self.last_ids[kind])
        self.records.append(Record(kind, id, type))
        return self.records[-1]

    def information(self, type: Any, attributes: Attributes | None = None) -> Record:
        return self.add(Kind.INFORMATION, type).attributes(attributes or {})

    def point(self, *at: float) -> Record:
        return self.add(Kind.POINT).coordinates([at])

    def node(self, at: Coordinate) -> Record:
        """A point that all who ask for this place share."""
        if tuple(at) not in self.node_at:
            self.node_at[tuple(at)] = self.point(*at)
        return self.node_at[tuple(at)]

    def multipoint(self, points: Sequence[Coordinate], datum: int = 2) -> Record:
        return self.add(Kind.MULTIPOINT).coordinates(points, datum)

    def curve(self, points: Sequence[Coordinate]) -> Record:
        start, end = self.node(points[0]), self.node(points[-1])
        return self.add(Kind.CURVE).nodes(start, end).segment(points)

    def composite(self, *parts: Record) -> Record:
        return self.add(Kind.COMPOSITE).components(*parts)

    def surface(self, exterior: Record, *holes: Record) -> Record:
        return self.add(Kind.SURFACE).rings(exterior, usage=1).rings(*holes, usage=2)

    def box(self, west: float, south: float, east: float, north: float) -> Record:
        corners = [(west, south), (west, north), (east, north), (east, south), (west, south)]
        return self.surface(self.curve(corners))

    def feature(
        self, type: Any, *geometry: Record, id: int | None = None, **attributes: Any
    ) -> Record:
        record = self.add(Kind.FEATURE, type, id)
        return record.add("FOID", AGENCY, record.id, 1).attributes(attributes).uses(*geometry)

    def next_update(self, **changes: Any) -> Dataset:
        """The update that follows this file."""
        later = copy.copy(self)
        later.records, later.is_base, later.update = [], False, self.update + 1
        later.last_ids, later.versions = self.last_ids.copy(), self.versions.copy()
        later.node_at = self.node_at.copy()
        vars(later).update(changes)
        return later

    def modify(self, target: Record, instruction: int = MODIFY) -> Record:
        key = (target.kind, target.id)
        self.versions[key] = self.versions.get(key, target.version) + 1
        self.records.append(Record(*key, target.type, self.versions[key], instruction))
        return self.records[-1]

    def delete(self, target: Record) -> Record:
        return self.modify(target, DELETE)

    @property
    def file_name(self) -> str:
        return f"{self.name}.{self.update:03}"

    def write(self, folder: Path, name: str | None = None) -> Path:
        folder.mkdir(parents=True, exist_ok=True)
        path = folder / (name or self.file_name)
        path.write_bytes(self.encode())
        return path

    def encode(self) -> bytes:
        return Writer(self).run()


class Writer:
    def __init__(self, dataset: Dataset) -> None:
        self.dataset = dataset
        # Each file numbers names as it meets them.
        self.tables: dict[str, dict[Any, int]] = {table: {} for table in fields.TABLES.values()}

    def run(self) -> bytes:
        dataset = self.dataset
        records = sorted(dataset.records, key=self.order) if dataset.ordered else dataset.records
        data = b"".join(self.frame(self.fields_of(record)) for record in records)
        head = [self.general_information(), *([self.crs()] if dataset.is_base else [])]
        if dataset.edit_head:
            dataset.edit_head(head)
        return self.header() + b"".join(map(self.frame, head)) + data

    @staticmethod
    def order(record: Record) -> tuple[bool, int]:
        """What is referred to comes first, but is deleted last."""
        place = list(Kind).index(record.kind)
        return (True, -place) if record.instruction == DELETE else (False, place)

    def tag(self, tag: str) -> str:
        return fields.DRAFT.get(tag, tag) if self.dataset.draft else tag

    def header(self) -> bytes:
        dataset = self.dataset
        known = {tag: fields.description(tag, dataset.draft) for tag in fields.LABELS}
        described = [
            iso8211.describe(self.tag(tag), *description, utf8=tag in dataset.with_text)
            for tag, description in (known | dataset.descriptions).items()
            if description
        ]
        return iso8211.frame([("0000", b"0000;&   \x1fDSIDDSSI"), *described], descriptive=True)

    def general_information(self) -> Fields:
        d = self.dataset
        edition = f"{d.edition}.{d.update}" if d.edition else "0"
        identification: list[Any] = [
            10,
            1,
            "S-100 Part 10a",
            "5.2",
            f"INT.IHO.S-101.{d.product}",
            d.product,
        ]
        identification += ["1" if d.is_base else "2", d.file_name, d.title, d.date, "EN", ""]
        found = Counter(record.kind for record in d.records)
        counts = d.counts or [found[kind] for kind in Kind]
        structure = [*d.origin, d.factor, d.factor, d.depth_factor, *counts]
        tables = [(tag, flat(codes.items())) for tag, codes in self.tables.items() if codes]
        record = [("DSID", [*identification, edition, 14, 18]), ("DSSI", structure), *tables]
        return record if d.edition else record[:1]

    def crs(self) -> Fields:
        datums = self.dataset.datums
        record: Fields = [("CSID", [15, 1, 1 + len(datums)])]
        record.append(("CRSH", [1, 1, 1, "WGS84", "4326", 2, ""]))
        for index, datum in enumerate(datums, 2):
            record.append(("CRSH", [index, 5, 3, f"Depth - {datum}", "", 255, ""]))
            record += [("CSAX", [12, 4]), ("VDAT", [datum, "23", 2, ""])]
        return record

    def fields_of(self, record: Record) -> Fields:
        typed = [record.type] if record.kind in (Kind.FEATURE, Kind.INFORMATION) else []
        identifier = [record.kind, record.id, *typed, record.version, record.instruction]
        rest = record.fields
        if record.kind == Kind.FEATURE:
            rank = {tag: place for place, tag in enumerate(FEATURE_FIELDS)}
            rest = sorted(rest, key=lambda item: rank.get(item[0], len(rank)))
        return [(IDENTIFIERS[record.kind], identifier), *rest]

    def frame(self, record: Fields) -> bytes:
        return iso8211.frame([(self.tag(tag), self.pack(tag, values)) for tag, values in record])

    def pack(self, tag: str, values: list[Any]) -> bytes:
        """A field given as one run of bytes is written as it is."""
        if len(values) == 1 and isinstance(values[0], bytes):
            return values[0]
        return fields.pack(tag, values, self.convert)

    def convert(self, label: str, value: Any) -> Any:
        if label in ("XCOO", "YCOO", "ZCOO"):
            factor = self.dataset.depth_factor if label == "ZCOO" else self.dataset.factor
            return round((value - self.dataset.origin["XYZ".index(label[0])]) * factor)
        if label in fields.TABLES and not isinstance(value, int):
            table = self.tables[fields.TABLES[label]]
            return table.setdefault(value, len(table) + 1)
        return value
