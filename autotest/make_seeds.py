#!/usr/bin/env python3
"""Write the fuzzers' first inputs, a folder for each target: make_seeds.py FOLDER

FOLDER/fixed gets the cell and the portrayal catalogue of the target `instructions`.
"""

import gzip
import io
import sys
import tarfile
import tempfile
import zipfile
from pathlib import Path

from encoder import Dataset, Kind, exchange, openssl, s57
from encoder.portrayal import Catalogue
from encoder.showcase import showcase, showcase_catalogue

MARK = b"\n--next file--\n"
INSTRUCTIONS = [
    "ViewingGroup:base,switch;DrawingPriority:3;DisplayPlane:UnderRadar;ColorFill:SEA,0.5;"
    "AreaCRS:GlobalGeometry;AreaPlacement:VisibleParts;AreaFillReference:DOTTED;NullInstruction",
    "ScaleMinimum:9000;ScaleMaximum:100;Dash:0,3.6;LineStyle:_simple_,5.4,0.32,INK;"
    "LineInstruction:_simple_;DrawingPriority:9;SpatialReference:120_1,false;"
    "SpatialReference:125_1;LineInstruction:DASHED;ClearGeometry;LineInstructionUnsuppressed:CASED",
    "AlertReference:NavHazard,1,2;Hover:true;LinePlacement:Relative,0.5,,true;ScaleFactor:2;"
    "PointInstruction:DOT;AugmentedPoint:GeographicCRS,1.5,2;Rotation:GeographicCRS,45;"
    "LocalOffset:1,-2;PointInstruction:FLAG",
    "AugmentedRay:GeographicCRS,10,LocalCRS,25;LineInstruction:DASHED;"
    "AugmentedRay:GeographicCRS,200,GeographicCRS,1852;LineInstruction:DASHED;"
    "ArcByRadius:0,0,20,350,100;AugmentedPath:LocalCRS,GeographicCRS,LocalCRS;"
    "LineInstruction:CASED",
    "Date:----06--,20300101;TimeValid:closedInterval;FontColor:RED;FontSize:12;FontSlant:Italics;"
    "FontWeight:Light;TextAlignHorizontal:End;TextAlignVertical:Top;TextVerticalOffset:-3.51;"
    "TextInstruction:Île&s&c&m&a;ClearTime;AugmentedRay:GeographicCRS,90,PortrayalCRS,10;"
    "LinePlacement:Relative,1;TextInstruction:b",
]
SQUARE = "POLYGON ((0 0,4 0,4 4,0 4,0 0))"
FEATURES = [
    f"DataCoverage\n{SQUARE}\noptimumDisplayScale=22000",
    f"DepthArea\n{SQUARE}\nfoid=1:1:1\ndepthRangeMinimumValue=5",
    "DepthArea\nPOLYGON ((0 0,2 0,2 4,0 4,0 0),(1 1,1 2,1.5 2,1 1))\nfoid=1:1:1",
    "LandArea\nMULTIPOLYGON (((2 0,4 0,4 4,2 4,2 1,2 0)),((1 1,1 2,1.5 2,1 1)))",
    "Sounding\nMULTIPOINT Z (1 3 5.5,1 1 2)\nfoid=1:2:1\ndepthDatum=Mean Sea Level",
    "Sounding\nMULTIPOINT Z (1 3 5.4,1 1 2,2 2 -1)\nfoid=1:2:1",
    'NauticalInformation\n\nrecordId=4\ninformation=[{"text":"\\u00e9","language":null}]',
    'Coastline\nLINESTRING (2 0,2 1,2 4)\nfoid=1:3:1\ncolour=[1,"Red"]',
    'Coastline\nLINESTRING (2 0,2 4)\nfoid=1:3:1\nassociations=[{"role":"defines",'
    '"association":"SpatialAssociation","recordId":4,"onGeometry":true,'
    '"attributes":{"a":[1.5e2]}}]',
    "Primitive_Point\nPOINT (3 3)\nrecordId=1",
    'Wreck\nPOINT (3 3)\nrecordId=7\nspatialAssociations=[{"type":"Point","recordId":1}]',
    'Wreck\nPOINT (3 2)\nrecordId=7\nheight=\nunknownValues=["height"]\nunparsed={"status[0]":"x"}',
]


def draft_cell() -> bytes:
    cell = Dataset(draft=True)
    theme = cell.feature(7, cell.point(1, 2, 3)).attributes({5: {6: ["a", "b"]}})
    cell.feature(8).associate(theme, 1, 2).add("THAS", Kind.FEATURE, theme.id, 1)
    return cell.encode()


def drawn_cell() -> Dataset:
    """A feature on each kind of geometry, with a shared edge and a mask."""
    cell = Dataset("101AA00DRAW")
    edge, rest = cell.curve([(0, 0), (0, 4)]), cell.curve([(0, 0), (4, 0), (4, 4), (0, 4)])
    ring, hole = cell.composite(edge, -rest), cell.curve([(1, 1), (2, 1), (2, 2), (1, 1)])
    cell.feature("DataCoverage", cell.surface(ring), optimumDisplayScale=22000)
    cell.feature("DepthArea", cell.surface(ring, hole)).mask(rest)
    cell.feature("Coastline", -edge)
    cell.feature("Wreck", cell.point(1, 2))
    cell.feature("Sounding", cell.multipoint([(1, 3, 5), (179.9, 89.9, 6)]))
    cell.feature("Bridge")
    return cell


def exchange_set(cell: Dataset) -> list[bytes]:
    with tempfile.TemporaryDirectory() as folder:
        signer = openssl.Signer(Path(folder), "signer")
        coverage = {"boundingPolygon": {"posList": "0 0 0 4 4 4"}, "minimumDisplayScale": 90000}
        entries = [
            exchange.entry("Dataset", f"file:/{cell.file_name}", signer.sign(cell.encode())),
            exchange.entry("Dataset", "101AA00B.000", editionNumber=2, dataCoverage=coverage),
            exchange.entry(
                "Dataset", "101AA00C.000", purpose="cancellation", issueDate="2026-01-01"
            ),
            exchange.entry("SupportFile", "S-101\\A%20B.TXT", revisionStatus="new"),
        ]
        catalogue = exchange.catalogue(entries, [signer.der]).encode()
        signature = exchange.standalone_signature(signer.sign(catalogue)).encode()
    return [catalogue, signature, cell.encode()]


def s57_files() -> tuple[bytes, bytes]:
    """A base with objects of most kinds that are remodelled, and an update."""
    cell = s57.Cell(national_level=2)
    whole, place = cell.box(0, 0, 4, 4, cell.edge([(1, 1), (2, 1), (2, 2), (1, 1)])), cell.point(
        3, 3, QUAPOS=4
    )
    cell.feature("M_COVR", whole, CATCOV=1)
    cell.feature("M_QUAL", whole, CATZOC=3, SURSTA="2001")
    cell.feature("M_CSCL", cell.box(0, 0, 1, 1), CSCALE=8000)
    cell.feature("DEPARE", whole, DRVAL1=5, DRVAL2=10)
    soundings, edge = cell.soundings([(3, 1, 5), (3, 2, 6)]), cell.edge([(0, 3), (1, 3), (2, 3)])
    cell.feature("SOUNDG", soundings, QUASOU=[1, 2])
    bridge = cell.feature("BRIDGE", edge, CATBRG=3, VERCCL=4, NOBJNM="Мост", INFORM="Low")
    buoy = cell.feature("BOYLAT", place, COLOUR=[3, 1], OBJNAM="A", PERSTA="--0401")
    buoy.relate(cell.feature("TOPMAR", place, TOPSHP=1))
    for start in (0, 90):
        buoy.relate(
            cell.feature(
                "LIGHTS", place, SECTR1=start, SECTR2=start + 90, LITCHR=2, SIGSEQ="1.0+(2.0)"
            )
        )
    wreck = cell.feature("WRECKS", place, VALSOU=None, WATLEV=3)
    cell.feature("C_AGGR", OBJNAM="B").relate(bridge, s57.PEER).relate(wreck, s57.PEER)
    update = cell.next_update()
    update.modify(edge).control("SGCC", s57.INSERT, 1, 1).coordinates([(0.5, 3.5)])
    update.modify(buoy).attributes({"OBJNAM": s57.REMOVED}).control("FFPC", s57.DELETE, 1, 1)
    update.delete(wreck)
    return cell.encode(), update.encode()


def remodelled_cell() -> bytes:
    """Objects whose conversion cuts or joins geometry, at the antimeridian, and inland ones."""
    cell = s57.Cell(usage=7, product=10)
    whole, place = cell.box(178, 0, 182, 4), cell.point(179, 1)
    cell.feature("M_COVR", whole, CATCOV=1)
    cell.feature("depare", whole, DRVAL1=2, wtwdis=7.5, hunits=3)
    cell.feature("TESARE", whole, NATION="DE")
    cell.feature("ADMARE", whole, INFORM="Pilotage district")
    cell.feature("PILBOP", place, PILDST="North")
    for text in ("In dispute", "Collision regulations limit"):
        cell.feature("CTNARE", cell.box(178.5, 1, 179.5, 2), INFORM=text)
    cell.feature("OFSPLF", place, INFORM="Automatic Identification System (AIS) aid to navigation")
    cell.feature("LNDMRK", place, CATLMK=6)
    cell.feature("notmrk", place, catnmk=1)
    bridge = cell.feature("c_brga")
    for south in (1, 2):
        span = cell.feature("bridge", cell.box(181, south, 181.5, south + 1), VERCLR=5, verdat=31)
        bridge.relate(span, s57.PEER)
    return cell.encode()


def archives() -> list[bytes]:
    cell = Dataset()
    cell.feature("Wreck", cell.point(1, 2))
    files = {f"{'a' * 100}/{one.file_name}": one.encode() for one in (cell, cell.next_update())}

    def zipped(members: dict[str, bytes], method: int) -> bytes:
        buffer = io.BytesIO()
        with zipfile.ZipFile(buffer, "w", method) as archive:
            for name, data in members.items():
                archive.writestr(name, data)
        return buffer.getvalue()

    def tarred(members: dict[str, bytes], form: int) -> bytes:
        buffer = io.BytesIO()
        with tarfile.open(fileobj=buffer, mode="w", format=form) as archive:
            for name, data in members.items():
                member = tarfile.TarInfo(name)
                member.size = len(data)
                archive.addfile(member, io.BytesIO(data))
            link = tarfile.TarInfo("b/101AA00LINK.000")
            link.type, link.linkname = tarfile.LNKTYPE, next(iter(members))
            archive.addfile(link)
        return buffer.getvalue().rstrip(b"\0") + bytes(1536)

    stored, pax = zipped(files, zipfile.ZIP_STORED), tarred(files, tarfile.PAX_FORMAT)
    return [
        stored,
        pax,
        zipped(files, zipfile.ZIP_DEFLATED),
        zipped({"inner.tgz": gzip.compress(pax)}, zipfile.ZIP_STORED),
        tarred({"inner.zip": stored}, tarfile.GNU_FORMAT),
        gzip.compress(cell.encode()),
    ]


def seeds() -> dict[str, list[list[bytes]]]:
    cell, update = showcase()
    base = cell.encode()
    permit = exchange.permit(cell.name, openssl.ENCRYPTED_CELL_KEY, "2030-01-01").encode()
    packed = openssl.compress(cell.file_name, base)
    old_base, old_update = s57_files()
    return {
        "archive": [[data] for data in archives()],
        "s57_cell": [[old_base], [remodelled_cell()]],
        "s57_update": [[old_update, old_base]],
        "s57_catalogue": [[s57.catalogue({"AA5TEST1.000": old_base, "A.TXT": b""}), old_base]],
        "cell": [[base], [draft_cell()], [base.replace(b"S-101.2.0", b"S-101.1.1")]],
        "update": [[update.encode(), base], [cell.next_update(edition=0).encode(), base]],
        "feature_catalogue": [[showcase_catalogue().encode(), base]],
        "exchange_catalogue": [exchange_set(cell)],
        "permit": [[permit, openssl.encrypt(packed)], [permit, packed]],
        "layers": [[text.encode() for text in FEATURES[:count]] for count in (9, None)],
        "instructions": [[text.encode()] for text in INSTRUCTIONS],
    }


if __name__ == "__main__":
    fixed = Path(sys.argv[1]) / "fixed"
    drawn_cell().write(fixed)
    Catalogue("return require('input')").write(fixed / "catalogue")
    for target, inputs in seeds().items():
        destination = Path(sys.argv[1]) / target
        destination.mkdir(parents=True, exist_ok=True)
        for number, files in enumerate(inputs):
            (destination / f"seed{number}").write_bytes(MARK.join(files))
