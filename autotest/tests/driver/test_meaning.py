"""What values mean: datums, enumerations, characters, and associations modified in place."""

import ctypes
import random
import re

import pytest
from osgeo import ogr

from encoder import DELETE, INSERT, MODIFY, Dataset, exchange
from encoder import feature_catalogue as fc
from support import fields_of, messages, open_chart

# Values of verticalDatum (Annex A), and a name for the CRS record that no area has.
MSL, LOW, LAT = "Mean Sea Level", "Low Water", "Lowest Astronomical Tide"
CODE = {MSL: 3, LOW: 13, LAT: 23}
RECORD = "Of the record"


@pytest.fixture
def sea():
    return Dataset(datums=(RECORD,))


def ring(cell, *corners):
    return cell.curve([*corners, corners[0]])


def area(cell, datum, *surfaces):
    return cell.feature("SoundingDatum", *surfaces, verticalDatum=CODE.get(datum, datum))


def sound(cell, *places):
    return cell.feature("Sounding", cell.multipoint([(*place, 5) for place in places]))


def datums(read, *files):
    chart = read(*files, SPLIT_MULTIPOINT="YES")
    return chart.column("Sounding", "depthDatum")


def test_the_area_rules_and_the_record_only_outside(sea, read):
    area(sea, MSL, sea.box(0, 0, 2, 2), sea.box(6, 0, 8, 2))
    area(sea, LOW, sea.box(2, 0, 4, 2))
    for x in (1, 3, 5, 7):
        sound(sea, (x, 1), (x, 1.5))
    sea.feature("DepthNoBottomFound", sea.multipoint([(3, 1, 50)]))
    chart = read(sea, STRICT="YES")
    assert chart.column("Sounding", "depthDatum") == [MSL, LOW, RECORD, MSL]
    assert chart.only("DepthNoBottomFound")["depthDatum"] == LOW


def test_holes_and_boundaries(sea, read):
    hole, filled = (ring(sea, (x, 1), (x + 1, 1), (x + 1, 2), (x, 2)) for x in (1, 3))
    area(sea, MSL, sea.surface(ring(sea, (0, 0), (0, 9), (9, 0)), hole, filled))
    area(sea, LOW, sea.surface(-filled))
    expected = {
        (1.5, 1.5): RECORD,
        (3.5, 1.5): LOW,
        (1, 1.5): MSL,
        (3, 1.5): f"{MSL}; {LOW}",
        (0.5, 1): MSL,
        (0, 9): MSL,
        (5, 0): MSL,
        (4.5, 4.5): MSL,
        (4.5000001, 4.5): RECORD,
        (-1, 0): RECORD,
        (-1, 9): RECORD,
    }
    sound(sea, *expected)
    assert datums(read, sea) == list(expected.values())


def test_a_multipoint_that_straddles_names_every_datum(sea, read):
    for x, datum in enumerate([MSL, LOW, MSL, None]):
        area(sea, datum, sea.box(x, 0, x + 1, 1))
    for xs in ([1.5, 0.5, 1.6], [0.5, 2.5], [0.5, 9], [0.5, 3.5], [3.5]):
        sound(sea, *((x, 0.5) for x in xs))
    expected = [f"{LOW}; {MSL}", MSL, f"{MSL}; {RECORD}", f"{MSL}; unknown", None]
    assert read(sea).column("Sounding", "depthDatum") == expected


def test_two_spellings_are_one_datum(read):
    cell = Dataset(datums=("meanSeaLevel",))
    area(cell, MSL, cell.box(0, 0, 2, 2))
    sound(cell, (1, 1), (3, 3))
    assert read(cell).only("Sounding")["depthDatum"] == MSL


@pytest.mark.parametrize("value, expected", [(None, None), ([], None), ("x", None), (99, "99")])
def test_an_area_without_a_known_datum_does_not_get_the_records(sea, read, value, expected):
    attributes = {} if value == [] else {"verticalDatum": value}
    sea.feature("SoundingDatum", sea.box(0, 0, 2, 2), **attributes)
    sound(sea, (1, 1), (3, 3))
    assert datums(read, sea) == [expected, RECORD]


def test_a_broken_area_could_be_anywhere(sea, read):
    area(sea, MSL, sea.box(0, 0, 2, 2))
    area(sea, LOW, sea.surface(sea.curve([(2, 0), (2, 2), (4, 2), (4, 0)])))
    sound(sea, (1, 1), (3, 1))
    assert datums(read, sea) == [MSL, None]


def test_updates_change_the_area(sea, read):
    small = sea.box(0, 0, 2, 2)
    feature = area(sea, MSL, small)
    sound(sea, (1, 1), (3, 1))
    renamed = sea.next_update()
    renamed.modify(feature).attributes([("verticalDatum", 1, 0, MODIFY, "13")])
    moved = renamed.next_update()
    east = moved.box(2, 0, 4, 2)
    moved.modify(feature).uses(small, instruction=DELETE).uses(east)
    deleted = moved.next_update()
    deleted.delete(feature)
    files = [sea, renamed, moved, deleted]
    expected = [[MSL, RECORD], [LOW, RECORD], [RECORD, LOW], [RECORD, RECORD]]
    assert [datums(read, *files[:count]) for count in (1, 2, 3, 4)] == expected


@pytest.mark.parametrize("product", ["1.0.0", "1.0.2", "1.1.0", "1.2.0"])
def test_the_datums_of_earlier_editions(read, product):
    cell = Dataset(product=product, datums=(RECORD,))
    area(cell, LAT, cell.box(0, 0, 2, 2))
    sound(cell, (1, 1))
    assert read(cell).only("Sounding")["depthDatum"].title() == LAT


def test_an_area_as_large_as_the_globe(sea, read):
    area(sea, MSL, sea.surface(ring(sea, (-180, -90), (-180, 90), (180, 90))))
    sound(sea, (-180, 90), (180, -90), (179, 89.5), (179, 89.4999999))
    assert datums(read, sea) == [MSL, RECORD, MSL, RECORD]


def test_areas_too_intricate_to_search_give_no_datum(sea, read):
    teeth = [(i / 1000, 1 + i % 2) for i in range(50_000)]
    area(sea, MSL, sea.surface(ring(sea, (0, 0), *teeth, (50, 0))))
    sound(sea, *((i / 1000, 1.5) for i in range(50_000)))
    assert "depthDatum" not in read(sea).only("Sounding")


def words(name):
    return re.sub(r"\W", "", name).lower()


def assert_datums_as_geos_finds(path, outside):
    """`outside` has the datums that the CRS record declares."""
    chart = open_chart(path, SPLIT_MULTIPOINT="YES", ENUMS="LABELS", LAYERS="BY_TYPE")
    areas = [
        (row.get("verticalDatum") or "unknown", ogr.CreateGeometryFromWkt(row["wkt"]))
        for row in chart.rows("SoundingDatum")
    ]
    for sounding in chart["Sounding"]:
        point = sounding.GetGeometryRef()
        found = {words(name) for name in (sounding["depthDatum"] or "unknown").split("; ")}
        expected = {words(name) for name, shape in areas if shape.Intersects(point)}
        assert found == expected if expected else found <= outside, (path, point.ExportToWkt())


@pytest.mark.parametrize("seed", range(5))
def test_random_areas_against_geos(sea, tmp_path, seed):
    # On a coarse grid, so that many points lie on edges and level with vertices.
    draw = random.Random(seed).randrange
    for datum in CODE:
        north = [(x, draw(11, 20)) for x in range(draw(4), 20, draw(1, 5))]
        south = [(x, draw(0, 10)) for x in range(draw(16, 20), 0, -draw(1, 5))]
        area(sea, datum, sea.surface(ring(sea, *north, *south)))
    sound(sea, *((x / 2, y / 2) for x in range(-1, 41) for y in range(-1, 41)))
    assert_datums_as_geos_finds(sea.write(tmp_path), {words(RECORD)})


def test_public_datums_against_geos(corpus):
    checked = 0
    for path in sorted(corpus.rglob("101*.000")):
        chart = open_chart(path, LAYERS="BY_TYPE")
        if chart.dataset is None or not {"Sounding", "SoundingDatum"} <= set(chart.names):
            continue
        # VDAT follows CSAX, which is axis type 12 in unit 4.
        declared = re.findall(rb"\x0c\x04\x1e([^\x1f\x1e]*)\x1f", path.read_bytes())
        assert_datums_as_geos_finds(path, {words(name.decode()) for name in declared})
        checked += 1
    assert checked >= 14


def test_a_public_cell_charted_to_another_datum_than_its_record(corpus):
    chart = open_chart(corpus / "cells/ed2.0/101AA00DS0011.000")
    assert set(chart.column("Sounding", "depthDatum")) == {LAT}


AIS, AIS_TYPE = "VirtualAISAidToNavigation", "virtualAISAidToNavigationType"
OLD_8, NEW_8 = "Preferred Channel to Starboard", "Starboard Lateral (IALA B)"


def domain_of(chart, layer, field):
    name = fields_of(chart[layer])[field].GetDomainName()
    return chart.dataset.GetFieldDomain(name).GetEnumeration()


def write_marks(folder, old, new):
    for name, product, codes in (("A", "1.1.0", old), ("B", "2.0", new)):
        cell = Dataset(name, product=product)
        for code in codes:
            cell.feature(AIS, cell.point(1, 1), **{AIS_TYPE: code})
        cell.write(folder)
    return folder


def test_a_code_has_the_label_of_the_edition_that_uses_it(tmp_path):
    chart = open_chart(write_marks(tmp_path, [8, 1], [7, 1]), STRICT="YES")
    domain = domain_of(chart, AIS, AIS_TYPE)
    labels = [domain[str(code)] for code in chart.column(AIS, AIS_TYPE)]
    assert labels == [OLD_8, "North Cardinal", "Port Lateral (IALA B)", "North Cardinal"]
    assert "catalogueVersion" not in fields_of(chart[AIS])


def test_a_code_with_two_meanings_keeps_both(tmp_path):
    chart = open_chart(write_marks(tmp_path, [8], [8]), STRICT="YES")
    assert domain_of(chart, AIS, AIS_TYPE)["8"] == f"{NEW_8} in 2.0.0; {OLD_8} in 1.1.0"
    assert chart.column(AIS, AIS_TYPE) == [8, 8]
    assert chart.column(AIS, "catalogueVersion") == ["1.1.0", "2.0.0"]
    labelled = open_chart(tmp_path, ENUMS="LABELS")
    assert labelled.column(AIS, AIS_TYPE) == [OLD_8, NEW_8]
    assert "catalogueVersion" not in fields_of(labelled[AIS])


def test_two_meanings_within_complex_attributes_of_different_layers(tmp_path):
    schedule = {"timeIntervalsByDayOfWeek": {"dayOfWeek": 1}}
    # Catalogue 1.0.0, which a set may bring, starts the week on Monday; all others on Sunday.
    own = fc.catalogue(
        "1.0.0",
        fc.feature_type("Office", "point", {"scheduleByDayOfWeek": (0, None)}),
        fc.simple("dayOfWeek", "enumeration", ["Monday", "Tuesday"]),
        fc.complex_attribute("timeIntervalsByDayOfWeek", {"dayOfWeek": (0, 7)}),
        fc.complex_attribute("scheduleByDayOfWeek", {"timeIntervalsByDayOfWeek": (1, None)}),
    )
    for product, kind in (("1.0", "Office"), ("2.0", "Building")):
        cell = Dataset(kind, product=product)
        cell.feature(kind, cell.point(1, 1), scheduleByDayOfWeek=schedule)
        cell.feature("LateralBuoy", cell.point(1, 1), colour=3)
        cell.write(tmp_path / product)
    (tmp_path / "1.0/FC.XML").write_text(own)
    entries = [exchange.entry("Dataset", "Office.000"), exchange.entry("Catalogue", "FC.XML")]
    (tmp_path / "1.0/CATALOG.XML").write_text(exchange.catalogue(entries))
    chart = open_chart(tmp_path)
    assert chart.only("Office")["catalogueVersion"] == "1.0.0"
    assert chart.only("Building_Point")["catalogueVersion"] == "2.0.0"
    assert "catalogueVersion" not in fields_of(chart["LateralBuoy"])
    flat = open_chart(tmp_path, FLATTEN="YES").dataset
    days = flat.GetFieldDomain("dayOfWeek").GetEnumeration()
    assert days["1"] == "Sunday in 2.0.0; Monday in 1.0.0"
    labelled = open_chart(tmp_path, ENUMS="LABELS")
    assert "Monday" in str(labelled.only("Office"))
    assert "Sunday" in str(labelled.only("Building_Point"))


class ArrowArray(ctypes.Structure):
    """Of Arrow's C data interface."""


ArrowArray._fields_ = [
    *((name, ctypes.c_int64) for name in ("length", "nulls", "offset", "buffer_count", "width")),
    ("buffers", ctypes.POINTER(ctypes.c_void_p)),
    ("children", ctypes.POINTER(ctypes.POINTER(ArrowArray))),
    ("dictionary", ctypes.POINTER(ArrowArray)),
]


def item(array, buffer, kind, index):
    return ctypes.cast(array.buffers[buffer], ctypes.POINTER(kind))[index]


def is_valid(array, index):
    return not array.buffers[0] or item(array, 0, ctypes.c_uint8, index // 8) >> index % 8 & 1


def arrow_labels(layer, field):
    """The labels in a column of the Arrow stream; numbers if it has no dictionary."""
    layer.ResetReading()  # in GDAL 3.10, a stream starts where the last read ended
    stream, labels = layer.GetArrowStream(["INCLUDE_FID=NO"]), []
    while (batch := stream.GetNextRecordBatch()) is not None:
        whole = ArrowArray.from_address(batch._getPtr())
        column = whole.children[layer.GetLayerDefn().GetFieldIndex(field)].contents
        rows = [row for row in range(column.length) if is_valid(column, row)]
        for code in (item(column, 1, ctypes.c_int32, row) for row in rows):
            if not column.dictionary:
                labels.append(code)
                continue
            texts = column.dictionary.contents
            assert 0 <= code < texts.length and is_valid(texts, code), (field, code)
            start, end = (item(texts, 1, ctypes.c_int32, code + i) for i in (0, 1))
            labels.append(ctypes.string_at(texts.buffers[2] + start, end - start).decode())
    return labels


@pytest.mark.parametrize("code", [0, 9, 60, 255, 50000, -3])
def test_a_domain_has_every_code_of_the_data(cell, read, code):
    cell.feature("LateralBuoy", cell.point(1, 1), buoyShape=2)
    update = cell.next_update()
    update.feature("CardinalBuoy", update.point(2, 2), buoyShape=code)
    chart = read(cell, update)
    assert domain_of(chart, "CardinalBuoy", "buoyShape")[str(code)] == str(code)
    indexed = 0 <= code < 10000
    with messages() as heard:
        assert arrow_labels(chart["CardinalBuoy"], "buoyShape") == [str(code) if indexed else code]
        assert arrow_labels(chart["LateralBuoy"], "buoyShape") == ["Can" if indexed else 2]
    assert ["in place of labels" in text for _, text in heard] == ([] if indexed else [True])


def test_no_domain_becomes_a_dictionary_with_nulls(cell, read):
    """GDAL makes one of any domain whose codes rise. Our own stream has every label, once."""
    cell.feature("Checkpoint", cell.point(1, 1), categoryOfCheckpoint=1)
    chart = read(cell, ALL_TYPES="YES")
    for name in chart.dataset.GetFieldDomainNames():
        codes = list(map(int, chart.dataset.GetFieldDomain(name).GetEnumeration()))
        assert codes != sorted(codes), name
    batch = (stream := chart["Checkpoint_Point"].GetArrowStream()).GetNextRecordBatch()
    whole = ArrowArray.from_address(batch._getPtr())
    dictionaries = [whole.children[i].contents.dictionary for i in range(whole.width)]
    assert stream and [texts.contents.nulls for texts in dictionaries if texts] == [0]


def test_domains_have_the_codes_of_lists_and_sub_attributes(cell, read):
    name = {"name": "A", "nameUsage": 77}
    cell.feature("LateralBuoy", cell.point(1, 1), colour=[3, 88], featureName=name)
    chart = read(cell)
    assert chart.dataset.GetFieldDomain("colour").GetEnumeration()["88"] == "88"
    flat = read(cell, FLATTEN="YES")
    assert arrow_labels(flat["LateralBuoy"], "colour_2") == ["88"]
    assert arrow_labels(flat["LateralBuoy"], "featureName_1_nameUsage") == ["77"]


@pytest.mark.parametrize("name", ["ed1.0/101AA00DS0008.000", "ed2.0/101AA003INVOB.000", "ed1.0"])
def test_the_arrow_streams_of_public_cells(corpus, name):
    chart = open_chart(corpus / "cells" / name, FLATTEN="YES")
    checked = 0
    for layer in chart.layers:
        rows = chart.rows(layer.GetName())
        for field, definition in fields_of(layer).items():
            codes = [row[field] for row in rows if row.get(field) is not None]
            if codes and definition.GetDomainName():
                domain = domain_of(chart, layer.GetName(), field)
                assert arrow_labels(layer, field) in (codes, [domain[str(c)] for c in codes])
                checked += 1
    assert checked > 0


ALL_OF_1252 = " ".join(bytes(range(0x80, 0x100)).decode("cp1252", "ignore"))


@pytest.mark.parametrize(
    "text", ["“Smith’s” – 5 €", "“CAFÉ”", "«\xa0Café\xa0»", "„Fuß“", ALL_OF_1252], ids=range(5)
)
def test_windows_1252_text(cell, read, text):
    cell.feature("Wreck", cell.point(1, 1), featureName={"name": text.encode("cp1252")})
    assert read(cell).warns("Latin-1").only("Wreck_Point")["featureName"] == [{"name": text}]


def test_utf_8_is_kept_beside_a_stray_byte(cell, read):
    text = "Malmö Łódź Волга 東京 Phố it’s"
    cell.feature("Wreck", cell.point(1, 1), featureName={"name": text.encode() + b" \x80"})
    assert read(cell).only("Wreck_Point")["featureName"] == [{"name": text + " €"}]


@pytest.mark.parametrize("declared", ["", ' encoding="ISO-8859-1"', ' encoding="windows-1252"'])
def test_windows_1252_in_titles_support_files_and_catalogues(tmp_path, declared):
    text = "“5 €”"
    Dataset(title="12345").write(tmp_path)
    (path,) = tmp_path.iterdir()
    path.write_bytes(path.read_bytes().replace(b"12345", text.encode("cp1252")))
    (tmp_path / "A.TXT").write_bytes(text.encode("cp1252"))
    entries = [
        exchange.entry("Dataset", path.name, producingAgency=text),
        exchange.entry("SupportFile", "A.TXT"),
    ]
    catalogue = exchange.catalogue(entries).replace("?>", declared + "?>")
    (tmp_path / "CATALOG.XML").write_bytes(catalogue.encode("cp1252"))
    chart = open_chart(tmp_path)
    assert chart.metadata["DATASET_TITLE"] == text
    assert chart.only("SupportFiles")["content"] == text
    assert chart.only("Cells")["producer"] == text


def links(chart):
    found = chart.only("Owner")["associations"]
    return [(a["association"], a["role"], a["recordId"], a.get("attributes")) for a in found]


@pytest.fixture(params=["information", "feature"])
def notes(request, cell):
    return [getattr(cell, request.param)("Note") for _ in range(3)]


def test_an_association_gets_another_target_in_place(cell, notes, read):
    one, two, three = notes
    owner = cell.feature("Owner").associate(one, "A", "x", {"n": "1"}).associate(three, "B", "x")
    update = cell.next_update()
    update.modify(owner).associate(two, "A", "x", [("m", 1, 0, INSERT, "2")], MODIFY)
    update.delete(one)
    chart = read(cell, update, STRICT="YES")
    assert links(chart) == [("A", "x", 2, {"m": "2", "n": "1"}), ("B", "x", 3, None)]


def test_an_association_gets_another_role_in_place(cell, notes, read):
    owner = cell.feature("Owner").associate(notes[0], "A", "x").associate(notes[1], "A", "x")
    update = cell.next_update()
    update.modify(owner).associate(notes[1], "A", "y", instruction=MODIFY)
    assert links(read(cell, update)) == [("A", "x", 1, None), ("A", "y", 2, None)]


def test_associations_that_other_rows_address_are_not_meant(cell, notes, read):
    one, two, three = notes
    owner = cell.feature("Owner").associate(one, "A", "x").associate(two, "A", "x")
    update = cell.next_update()
    edit = update.modify(owner).associate(three, "A", "x", instruction=MODIFY)
    edit.associate(one, "A", "x", instruction=DELETE)
    assert links(read(cell, update)) == [("A", "x", 3, None)]


@pytest.mark.parametrize(
    "name, instruction, words",
    [("A", MODIFY, "not say which"), ("B", MODIFY, "not have"), ("A", DELETE, "not have")],
)
def test_an_association_is_not_guessed(cell, notes, read, name, instruction, words):
    owner = cell.feature("Owner").associate(notes[0], "A", "x").associate(notes[1], "A", "x")
    update = cell.next_update()
    update.modify(owner).associate(notes[2], name, "x", instruction=instruction)
    chart = read(cell, update).warns("rejected", words)
    assert chart.metadata["STATUS"] == "OUTDATED"
    assert links(chart) == [("A", "x", 1, None), ("A", "x", 2, None)]


def test_the_delivery_that_modifies_an_association_in_place(corpus):
    path = corpus / "deliveries/association-modified-in-place/101AA00TEST.000"
    wreck = open_chart(path, STRICT="YES").only("Wreck_Point")
    assert wreck["valueOfSounding"] == 4
    assert [association["recordId"] for association in wreck["associations"]] == [2]
