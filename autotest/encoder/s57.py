"""S-57 cells, updates and catalogues (S-57 Part 3), for tests.

cell = Cell()
wreck = cell.feature("WRECKS", cell.point(1, 2), VALSOU=7.5, COLOUR=[3, 1], QUASOU=None)
cell.feature("DEPARE", cell.box(0, 0, 4, 4)).relate(wreck, PEER)
"""

from __future__ import annotations

import copy
import struct
import zlib
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from . import iso8211

INSERT, DELETE, MODIFY = 1, 2, 3
MASTER, SLAVE, PEER = 1, 2, 3
FEATURE, ISOLATED_NODE, CONNECTED_NODE, EDGE = 100, 110, 120, 130
POINT, LINE, AREA, NO_GEOMETRY = 1, 2, 3, 255
EXTERIOR, INTERIOR, AT_DATA_LIMIT, NULL = 1, 2, 3, 255
AGENCY = 1810
REMOVED = "\x7f"  # as a value, it deletes the attribute
NATIONAL = {"NOBJNM", "NINFOM", "NPLDST", "NTXTDS"}

Coordinate = Sequence[float]

_TABLES = Path(__file__).parents[2] / "data/conversion"
_ROWS = [
    line.split("\t")
    for table in ("s57_inland.tsv", "s57_codes.tsv")
    for line in (_TABLES / table).read_text(encoding="utf-8").splitlines()[1:]
]
CODES = {(kind, acronym): int(code) for kind, code, acronym, *_ in reversed(_ROWS)}

_DSID = "RCNM!RCID!EXPP!INTU!DSNM!EDTN!UPDN!UADT!ISDT!STED!PRSP!PSDN!PRED!PROF!AGEN!COMT"
LAYOUTS = {
    "DSID": (_DSID, "(b11,b14,2b11,3A,2A(8),R(4),b11,2A,b11,b12,A)"),
    "DSSI": ("DSTR!AALL!NALL!NOMR!NOCR!NOGR!NOLR!NOIN!NOCN!NOED!NOFA", "(3b11,8b14)"),
    "DSPM": (
        "RCNM!RCID!HDAT!VDAT!SDAT!CSCL!DUNI!HUNI!PUNI!COUN!COMF!SOMF!COMT",
        "(b11,b14,3b11,b14,4b11,2b14,A)",
    ),
    "VRID": ("RCNM!RCID!RVER!RUIN", "(b11,b14,b12,b11)"),
    "ATTV": ("*ATTL!ATVL", "(b12,A)"),
    "VRPC": ("VPUI!VPIX!NVPT", "(b11,2b12)"),
    "VRPT": ("*NAME!ORNT!USAG!TOPI!MASK", "(B(40),4b11)"),
    "SGCC": ("CCUI!CCIX!CCNC", "(b11,2b12)"),
    "SG2D": ("*YCOO!XCOO", "(2b24)"),
    "SG3D": ("*YCOO!XCOO!VE3D", "(3b24)"),
    "FRID": ("RCNM!RCID!PRIM!GRUP!OBJL!RVER!RUIN", "(b11,b14,2b11,2b12,b11)"),
    "FOID": ("AGEN!FIDN!FIDS", "(b12,b14,b12)"),
    "ATTF": ("*ATTL!ATVL", "(b12,A)"),
    "NATF": ("*ATTL!ATVL", "(b12,A)"),
    "FFPC": ("FFUI!FFIX!NFPT", "(b11,2b12)"),
    "FFPT": ("*LNAM!RIND!COMT", "(B(64),b11,A)"),
    "FSPC": ("FSUI!FSIX!NSPT", "(b11,2b12)"),
    "FSPT": ("*NAME!ORNT!USAG!MASK", "(B(40),3b11)"),
}


def code_of(kind: str, name: str | int) -> int:
    return int(name) if str(name).isdigit() else CODES[kind, str(name)]


def _texts(*values: object) -> bytes:
    return b"".join(str(value).encode("latin-1") + iso8211.UNIT_END for value in values)


def _file(
    layouts: Mapping[str, tuple[str, str]], records: Sequence[list[iso8211.Field]], wide: str = ""
) -> bytes:
    described = [iso8211.describe(tag, *layout) for tag, layout in layouts.items()]
    controls = [("0000", b"0000;&   \x1f"), ("0001", b"0500;&   \x1f\x1f(b12)")]
    framed = (
        iso8211.frame([("0001", struct.pack("<H", number % 65536)), *fields], wide=wide)
        for number, fields in enumerate(records, 1)
    )
    return iso8211.frame(controls + described, descriptive=True) + b"".join(framed)


@dataclass
class Record:
    cell: Cell
    kind: int
    id: int
    version: int = 1
    instruction: int = INSERT
    code: int = 0  # of a feature's class
    primitive: int = NO_GEOMETRY
    group: int = field(default=2, kw_only=True)
    changes: int = 0  # that updates have made to it
    fields: dict[str, bytes] = field(default_factory=dict)

    @property
    def foid(self) -> str:
        return f"{AGENCY}:{self.id}:1"

    def add(self, tag: str, data: bytes) -> Record:
        self.fields[tag] = self.fields.get(tag, b"") + data
        return self

    def control(self, tag: str, instruction: int, index: int, count: int) -> Record:
        return self.add(tag, struct.pack("<BHH", instruction, index, count))

    def attributes(self, values: Mapping[str, Any]) -> Record:
        """None is unknown, and a list has commas."""
        for name, value in values.items():
            items = value if isinstance(value, list) else [] if value is None else [value]
            tag = "ATTV" if self.kind != FEATURE else "NATF" if name in NATIONAL else "ATTF"
            wide = tag == "NATF" and self.cell.national_level == 2
            text = (",".join(map(str, items)) + "\x1f").encode("utf-16-le" if wide else "latin-1")
            self.add(tag, struct.pack("<H", code_of("attribute", name)) + text)
        return self

    def coordinates(self, points: Sequence[Coordinate]) -> Record:
        for x, y, *depth in points:
            scaled = [y * self.cell.factor, x * self.cell.factor, *(10 * z for z in depth)]
            self.add(
                f"SG{len(scaled)}D", struct.pack(f"<{len(scaled)}i", *(round(v) for v in scaled))
            )
        return self

    def nodes(self, start: Record, end: Record) -> Record:
        for topology, node in enumerate((start, end), 1):
            self.add("VRPT", struct.pack("<BI4B", node.kind, node.id, NULL, NULL, topology, NULL))
        return self

    def uses(
        self, vector: Record, reverse: bool = False, usage: int = NULL, masked: bool = False
    ) -> Record:
        flags = (2 if reverse else 1, usage, 1 if masked else 2)
        return self.add("FSPT", struct.pack("<BI3B", vector.kind, vector.id, *flags))

    def relate(self, other: Record, indicator: int = SLAVE) -> Record:
        return self.add("FFPT", struct.pack("<HIHB", AGENCY, other.id, 1, indicator) + _texts(""))

    def encode(self) -> list[iso8211.Field]:
        name = struct.pack("<BI", self.kind, self.id)
        change = struct.pack("<HB", self.version, self.instruction)
        fields = {"VRID": name + change}
        if self.kind == FEATURE:
            kind = struct.pack("<BBH", self.primitive, self.group, self.code)
            fields = {"FRID": name + kind + change, "FOID": struct.pack("<HIH", AGENCY, self.id, 1)}
        return [
            (tag, (fields | self.fields)[tag]) for tag in LAYOUTS if tag in fields | self.fields
        ]


@dataclass
class Area:
    """Rings of one closed edge each, the exterior first."""

    rings: Sequence[Record]


@dataclass
class Cell:
    name: str = "AA5TEST1"
    edition: int = 1
    update: int = 0
    is_base: bool = True
    date: str = "20260101"
    scale: int = 22000
    usage: int = 5
    product: int = 1  # 10 is an inland ENC, and 200 a bathymetric one
    sounding_datum: int = 23
    vertical_datum: int = 17
    depth_unit: int = 1
    factor: int = 10**7
    national_level: int = 1
    records: list[Record] = field(default_factory=list)
    ids: dict[int, int] = field(default_factory=dict)
    known_nodes: dict[tuple[float, ...], Record] = field(default_factory=dict)

    @property
    def file_name(self) -> str:
        return f"{self.name}.{0 if self.is_base else self.update:03}"

    def add(self, kind: int) -> Record:
        self.ids[kind] = self.ids.get(kind, 0) + 1
        self.records.append(Record(self, kind, self.ids[kind]))
        return self.records[-1]

    def point(self, x: float, y: float, **attributes: Any) -> Record:
        return self.add(ISOLATED_NODE).coordinates([(x, y)]).attributes(attributes)

    def soundings(self, points: Sequence[Coordinate], **attributes: Any) -> Record:
        return self.add(ISOLATED_NODE).coordinates(points).attributes(attributes)

    def node(self, point: Coordinate) -> Record:
        if tuple(point) not in self.known_nodes:
            self.known_nodes[tuple(point)] = self.add(CONNECTED_NODE).coordinates([point])
        return self.known_nodes[tuple(point)]

    def edge(self, points: Sequence[Coordinate], **attributes: Any) -> Record:
        start, end = self.node(points[0]), self.node(points[-1])
        return self.add(EDGE).nodes(start, end).coordinates(points[1:-1]).attributes(attributes)

    def box(self, west: float, south: float, east: float, north: float, *holes: Record) -> Area:
        corners = [(west, south), (west, north), (east, north), (east, south), (west, south)]
        return Area([self.edge(corners), *holes])

    def feature(self, acronym: str | int, *geometry: Record | Area, **attributes: Any) -> Record:
        record = self.add(FEATURE).attributes(attributes)
        record.code = code_of("object", acronym)
        for part in geometry:
            if isinstance(part, Area):
                record.primitive = AREA
                for number, ring in enumerate(part.rings):
                    record.uses(ring, usage=INTERIOR if number else EXTERIOR)
            else:
                record.primitive = LINE if part.kind == EDGE else POINT
                record.uses(part)
        return record

    def next_update(self, **changes: Any) -> Cell:
        later = copy.copy(self)
        vars(later).update({"update": self.update + 1, "is_base": False, "records": []} | changes)
        return later

    def modify(self, record: Record, instruction: int = MODIFY) -> Record:
        record.changes += 1
        version = record.version + record.changes
        change = Record(
            self, record.kind, record.id, version, instruction, record.code, record.primitive
        )
        self.records.append(change)
        return change

    def delete(self, record: Record) -> Record:
        return self.modify(record, DELETE)

    def header(self) -> list[list[iso8211.Field]]:
        purpose = 1 if self.is_base else 2
        identity = struct.pack("<BIBB", 10, 1, purpose, self.usage) + _texts(
            self.file_name, self.edition, self.update
        )
        identity += f"{self.date}{self.date}03.1".encode() + bytes([self.product])
        identity += _texts("", "2.0")
        identity += struct.pack("<BH", purpose, AGENCY) + _texts("")
        kinds = [record.kind for record in self.records]
        counts = map(kinds.count, (0, 0, FEATURE, 0, ISOLATED_NODE, CONNECTED_NODE, EDGE, 0))
        structure = struct.pack("<3B8I", 2, 1, self.national_level, *counts)
        datums = struct.pack(
            "<BI3BI", 20, 1, 2, self.vertical_datum, self.sounding_datum, self.scale
        )
        units = struct.pack("<4B2I", self.depth_unit, 1, 1, 1, self.factor, 10) + _texts("")
        return [[("DSID", identity), ("DSSI", structure)]] + [
            [("DSPM", datums + units)]
        ] * self.is_base

    def encode(self) -> bytes:
        ordered = sorted(self.records, key=lambda record: (record.kind == FEATURE, record.kind))
        records = self.header() + [record.encode() for record in ordered]
        return _file(LAYOUTS, records, wide="NATF" if self.national_level == 2 else "")

    def write(self, folder: Path, name: str | None = None) -> Path:
        folder.mkdir(parents=True, exist_ok=True)
        path = folder / (name or self.file_name)
        path.write_bytes(self.encode())
        return path


def catalogue(files: Mapping[str, bytes]) -> bytes:
    """A CATALOG.031 for files by their relative paths."""
    labels = "RCNM!RCID!FILE!LFIL!VOLM!IMPL!SLAT!WLON!NLAT!ELON!CRCS!COMT"
    records = []
    for number, (path, data) in enumerate(files.items(), 1):
        entry = f"CD{number:010}".encode() + _texts(path.replace("/", "\\"), "", "V01X01")
        entry += b"BIN" if path[-3:].isdigit() else b"TXT"
        records.append([("CATD", entry + _texts("", "", "", "", f"{zlib.crc32(data):08X}", ""))])
    return _file({"CATD": (labels, "(A(2),I(10),3A,A(3),4R,2A)")}, records)
