"""BASE= and CANCEL=YES."""

import shutil

import pytest
from osgeo import ogr

from manual_trial import files_in
from support import SAMPLE, open_chart
from written import NAME, PRIMITIVES, assert_same, box, copy_of, create, essence, open_water
from written import filled, translate

WRECK = dict(valueOfSounding=4.5, waterLevelEffect=3, surroundingDepth=5.0)


class Desk:
    """A cell and its updates, written anew in a folder of their own, and a GeoPackage of them."""

    def __init__(self, folder, original, **options):
        (folder / "out").mkdir()
        self.base = folder / "out" / original.name
        for number, path in enumerate(sorted(original.parent.glob(f"{original.stem}.0*"))):
            source = open_chart(original, UPDATES=number, **PRIMITIVES)
            base = {"BASE": self.base} if number else {}
            assert translate(self.base.with_suffix(path.suffix), source, **base).errors == []
        chart = open_chart(self.base, **options)
        self.next = self.base.with_suffix(f".{int(chart.metadata['UPDATE_NUMBER']) + 1:03}")
        self.copy = copy_of(chart, folder / "copy.gpkg")

    def change(self, layer, wkt=None, **values):
        feature = next(iter(self.copy[layer]))
        for name, value in values.items():
            feature[name] = value
        if wkt:
            feature.SetGeometry(ogr.CreateGeometryFromWkt(wkt))
        assert self.copy[layer].SetFeature(feature) == 0
        return feature

    def write(self, path=None, **options):
        return translate(path or self.next, self.copy, BASE=self.base, **options)


@pytest.fixture
def desk(tmp_path):
    return Desk(tmp_path, SAMPLE)


def changes(written):
    chart = written.open(CHANGES="YES")
    assert chart.warnings == [] and chart.metadata["STATUS"] == "VALID"
    return [
        row for row in chart.rows("Changes") if row["updateNumber"] == int(written.path.suffix[1:])
    ]


def check_one_value(desk, **options):
    before = files_in(desk.base.parent)
    assert desk.write().said("no update is written") and files_in(desk.base.parent) == before
    feature = desk.change("DataCoverage", drawingIndex=3)
    written = desk.write()
    assert written.warnings == [] and written.path.stat().st_size < 5000
    assert [row["recordId"] for row in changes(written)] == [feature["recordId"]]
    assert_same(essence(written.open(**options)), essence(desk.copy))
    assert before.items() < files_in(desk.base.parent).items()


@pytest.mark.parametrize("options", [{}, PRIMITIVES])
def test_one_value_is_one_small_change(tmp_path, options):
    check_one_value(Desk(tmp_path, SAMPLE, **options), **options)


@pytest.mark.parametrize(
    "name", ["cells/ed2.0/10100AA_X01NW.000", "updates/five-ed2.0/10100AA_X01SW.000"]
)
def test_one_value_on_the_corpus(corpus, tmp_path, name):
    check_one_value(Desk(tmp_path, corpus / name))


def test_the_ihos_updates_are_made_again_on_the_corpus(corpus, tmp_path):
    original = corpus / "updates/five-ed2.0/10100AA_X01SW.000"
    base = shutil.copyfile(original, tmp_path / original.name)
    for number in range(1, 6):
        source = open_chart(original, UPDATES=number)
        written = translate(base.with_suffix(f".{number:03}"), source, BASE=base)
        assert_same(essence(written.open()), essence(source))


def test_one_vertex_of_a_long_shared_edge_is_a_small_change(desk):
    vertex = max(desk.copy.column("Coastline", "wkt"), key=len).split(",")[60]
    x, y = map(float, vertex.split())
    for layer in ("Coastline", "LandArea_Polygon", "DepthArea"):
        (row,) = [row for row in desk.copy.rows(layer) if vertex in row["wkt"]]
        desk.copy[layer].SetAttributeFilter(f"recordId = {row['recordId']}")
        desk.change(layer, row["wkt"].replace(vertex, f"{x} {y + 0.0001}"))
        desk.copy[layer].SetAttributeFilter(None)
    written = desk.write()
    assert written.warnings == [] and written.path.stat().st_size < 120 * 8 + 1000
    assert_same(essence(written.open()), essence(desk.copy))


def test_the_header_follows_the_base(desk):
    desk.change("Wreck_Point", valueOfSounding=1.5)
    desk.write(ISSUE_DATE="20000101").is_refused("before")
    desk.write(EDITION_NUMBER=2).is_refused("leave BASE out")
    desk.write(desk.base.with_suffix(".004")).is_refused("must be named 101AA00SAMPLE.003")
    metadata = desk.write(ISSUE_DATE="20270101").open().metadata
    assert (metadata["DATASET_EDITION"], metadata["DATASET_REFERENCE_DATE"]) == ("1.3", "20270101")


def test_an_update_is_not_replaced_in_silence(desk):
    desk.change("Wreck_Point", valueOfSounding=1.5)
    desk.write()
    desk.change("Wreck_Point", valueOfSounding=1.4)
    written = desk.write()
    assert written.said("takes the place of an earlier update")
    assert written.open().rows("Wreck_Point")[0]["valueOfSounding"] == 1.4


def test_a_base_is_not_its_own_update(desk):
    before = files_in(desk.base.parent)
    desk.write(desk.base).fails("its own BASE")
    assert files_in(desk.base.parent) == before


def test_a_base_with_a_gap_in_its_updates_is_refused(desk):
    desk.base.with_suffix(".001").unlink()
    desk.write().is_refused("may not be in its latest state")


def test_a_new_coverage_needs_a_new_edition(desk):
    desk.change("DataCoverage", "MULTI" + box(61, -33, 62, -32).replace("((", "(((") + ")")
    desk.write().is_refused("Issue a new edition", "EDITION_NUMBER=2")


def test_a_layer_that_is_missing_is_told_and_one_that_is_empty_is_not(desk):
    desk.copy.dataset.ExecuteSQL("DELETE FROM Wreck_Point")
    assert desk.write().warnings == []
    desk.next.unlink()
    desk.copy.dataset.ExecuteSQL("DROP TABLE Wreck_Point")
    assert desk.write().said("'Wreck' is deleted", "no layer for it", "LIST_ALL_TABLES")


def test_a_curve_that_loses_a_vertex_is_replaced(desk):
    cable = desk.copy.only("CableSubmarine")["wkt"].split(",")
    desk.change("CableSubmarine", ",".join([cable[0], cable[-1]]))
    written = desk.write()
    assert len(cable) > 2 and b"COCC" not in written.path.read_bytes()
    assert_same(essence(written.open()), essence(desk.copy))


def test_a_feature_that_gets_its_first_attribute_is_replaced(desk):
    land = desk.change("LandArea_Polygon", scaleMinimum=44999)
    rows = changes(desk.write())
    assert sorted((row["change"], row["foid"]) for row in rows) == [
        ("added", land["foid"]),
        ("deleted", land["foid"]),
    ]
    assert desk.write(desk.base.with_suffix(".004")).said("no update is written")


@pytest.mark.parametrize("colours", ["[6,2]", "[2,2]", "[2,6,2,6]", "[2,3,2]"])
def test_repeats_are_changed(desk, colours):
    desk.change("CardinalBuoy", colour=colours)
    assert_same(essence(desk.write().open()), essence(desk.copy))


def test_an_update_keeps_the_numbers_of_its_base(tmp_path):
    link = {"association": "AdditionalInformation", "role": "theInformation", "recordId": 1}
    note = ("NauticalInformation", None, {"recordId": 1, "information": [{"text": "a"}]})
    rows = [
        *open_water(),
        note,
        ("Pile", "POINT (0.1 0.1)", {"associations": [link], "foid": "1:1:1"}),
    ]
    base = create(tmp_path / f"{NAME}.000", rows).path
    rows.append(("LightAllAround", "POINT (0.1 0.1)", {"structureFoid": "1:1:1"}))
    update = create(base.with_suffix(".001"), rows, BASE=base).path
    assert b"theInformation\x1f\x01\x00" in base.read_bytes()
    assert b"theStructure\x1f\x02\x00" in update.read_bytes()


@pytest.mark.parametrize(
    "edit",
    [
        "UPDATE Wreck_Point SET valueOfSounding = 2",
        "UPDATE Wreck_Point SET geom = (SELECT geom FROM CardinalBuoy)",
        "DELETE FROM UnderwaterAwashRock",
        "INSERT INTO Wreck_Point (geom, valueOfSounding) SELECT geom, 2 FROM CardinalBuoy",
    ],
)
def test_an_old_copy_does_not_take_an_update_back_in_silence(desk, tmp_path, edit):
    old = copy_of(open_chart(desk.base), tmp_path / "old.gpkg")
    desk.copy.dataset.ExecuteSQL(edit)
    desk.write()
    following = desk.base.with_suffix(".004")
    for copy, is_told in ((desk.copy, False), (old, True)):
        copy.dataset.ExecuteSQL("UPDATE Wreck_Point SET scaleMinimum = 44999")
        assert bool(translate(following, copy, BASE=desk.base).said("takes back")) == is_told
        following.unlink()


def test_a_copy_of_an_earlier_edition_is_told(desk, tmp_path):
    base = translate(tmp_path / SAMPLE.name, SAMPLE, EDITION_NUMBER=2).path
    desk.change("Wreck_Point", valueOfSounding=1.5)
    assert translate(base.with_suffix(".001"), desk.copy, BASE=base).said("copy of edition 1")


@pytest.mark.parametrize("is_other", [True, False])
def test_a_copy_of_another_cell_is_told_but_not_a_new_name(tmp_path, is_other):
    def cell(name, piles):
        rows = [("Pile", f"POINT (0.5 0.{n})", {"foid": f"1810:{n}:1"}) for n in piles]
        return create(tmp_path / f"{name}.000", open_water() + rows).path

    base = cell(NAME, range(1, 8))
    source = cell("101AA00OTHER", [9] if is_other else range(1, 9))
    written = translate(base.with_suffix(".001"), source, BASE=base)
    assert bool(written.said("another cell", "101AA00OTHER")) == is_other
    assert len(written.open().rows("Pile_Point")) == (1 if is_other else 8)


def test_a_whole_cell_does_not_replace_an_update(desk):
    before = files_in(desk.base.parent)
    translate(desk.base.with_suffix(".002"), open_chart(SAMPLE, **PRIMITIVES)).fails("give BASE")
    assert files_in(desk.base.parent) == before


def test_a_pasted_feature_is_the_new_one(desk):
    fields = "geom, recordId, foid, valueOfSounding"
    desk.copy.dataset.ExecuteSQL(
        f"INSERT INTO UnderwaterAwashRock ({fields}) SELECT {fields} FROM Wreck_Point LIMIT 1"
    )
    (row,) = changes(desk.write())
    assert row["featureType"] == "UnderwaterAwashRock"
    assert row["foid"] not in desk.copy.column("Wreck_Point", "foid")


def test_the_structure_of_a_copied_light(desk):
    buoy, light = desk.copy.only("IsolatedDangerBuoy"), desk.change("LightAllAround")
    light.SetFID(ogr.NullFID)
    values = {"foid": None, "structureFoid": buoy["foid"]}
    desk.copy["LightAllAround"].CreateFeature(filled(light, buoy["wkt"], values))
    assert desk.write().open().rows("LightAllAround")[-1]["structureFoid"] == buoy["foid"]
    desk.change("LightAllAround", structureFoid=buoy["foid"])
    assert desk.write().said("no association with its structureFoid")


def test_a_datum_that_the_cell_does_not_give_is_refused(desk):
    desk.change("Sounding", depthDatum="Mean Sea Level")
    desk.write(STRICT="YES").is_refused("'Mean Sea Level' in the source")


def test_soundings_do_not_lose_their_depths(desk):
    translate(desk.next, desk.copy, "-dim", "XY", BASE=desk.base).is_refused("no depths")


def test_only_new_faults_are_told(tmp_path):
    rows = [*open_water(), ("Wreck", "POINT (2 2)", WRECK)]
    base = create(tmp_path / f"{NAME}.000", rows).path
    rows.append(("Wreck", "POINT (0.5 0.5)", WRECK))
    assert create(base.with_suffix(".001"), rows, BASE=base, STRICT="YES").warnings == []
    rows.append(("Wreck", "POINT (3 3)", WRECK))
    create(base.with_suffix(".002"), rows, BASE=base, STRICT="YES").is_refused("outside-coverage")


def test_features_with_no_identifiers_are_known_again(tmp_path):
    def rows(depth, place):
        wrecks = [("POINT (0.1 0.1)", WRECK | {"valueOfSounding": depth}), (place, WRECK)]
        return [*open_water(), *(("Wreck", *wreck) for wreck in wrecks)]

    base = create(tmp_path / f"{NAME}.000", rows(3.0, "POINT (0.2 0.2)"))
    foids = base.open().column("Wreck_Point", "foid")
    written = create(base.path.with_suffix(".001"), rows(2.0, "POINT (0.3 0.3)"), BASE=base.path)
    assert [row["foid"] for row in changes(written)] == foids


def test_a_large_update_is_told(tmp_path):
    base = create(tmp_path / f"{NAME}.000", open_water()).path
    rows = [("Wreck", f"POINT (0.5 {n / 2000})", WRECK) for n in range(1, 2000)]
    assert create(base.with_suffix(".001"), open_water() + rows, BASE=base).said(
        "200 kB", "edition"
    )


def test_a_cancellation(desk):
    assert desk.write(CANCEL="YES").warnings == []
    assert open_chart(desk.base).metadata["STATUS"] == "CANCELLED"
    assert b"DSSI" not in desk.next.read_bytes()
    desk.write(desk.base.with_suffix(".004")).is_refused("is cancelled")


def test_a_reissue_takes_the_later_updates_of_its_base(desk, tmp_path):
    reissue = tmp_path / "new" / "101AA00SAMPLE.002"
    reissue.parent.mkdir()
    translate(reissue, SAMPLE).is_refused("RETURN_PRIMITIVES=YES")
    assert translate(reissue, open_chart(SAMPLE, **PRIMITIVES)).warnings == []
    desk.change("Wreck_Point", "POINT (61.53 -32.49)", valueOfSounding=1.5)
    shutil.copy(desk.write().path, reissue.parent)
    chart = open_chart(reissue)
    assert chart.warnings == []
    assert_same(essence(chart), essence(desk.copy))
