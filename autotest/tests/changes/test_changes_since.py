"""CHANGES_SINCE: what differs from an earlier delivery."""

import random

import pytest

from deliveries import cancellation, chain, encoded, half, put, write, zip_of
from encoder import Dataset, s57
from support import open_chart, run

LINK = "StructureEquipment"


@pytest.fixture
def since(tmp_path):
    """Opens a folder of the later files against one of the earlier."""

    def compare(earlier, later, **options):
        old, new = write(tmp_path / "old", *earlier), write(tmp_path / "new", *later)
        return open_chart(f"S101:{new}", CHANGES_SINCE=old, **options)

    return compare


def summary(chart):
    return sorted((row["change"], row["featureType"]) for row in chart.rows("Changes"))


def harbour(seed, depth=5.0, ring=((0, 0), (0, 4), (4, 4), (4, 0)), note="Tide rips", **settings):
    """The same chart for every seed, with other numbers, identifiers, orders and encodings."""
    cell, chance = Dataset(**settings), random.Random(seed)
    cell.depth_factor, ids = chance.choice([10, 100]), chance.sample(range(1, 15), 14)

    def mixed(items):
        return chance.sample(items, len(items))

    def add(type, *geometry, **values):
        return cell.feature(type, *geometry, id=ids.pop(), **values)

    def closed(points):
        start = chance.randrange(len(points))
        points = [*points[start:], *points[: start + 1]]
        return cell.curve(points if chance.random() < 0.5 else points[::-1])

    def aid(at, name):
        buoy = add("LateralBuoy", cell.node(at), featureName={"name": name})
        light = add("LightAllAround", cell.node(at), colour=3)
        if chance.random() < 0.5:
            return buoy.associate(light, LINK, "theEquipment")
        light.associate(buoy, LINK, "theStructure")
        return buoy

    def sea():
        holes = [closed([(x, 1), (x + 0.5, 1), (x, 1.5)]) for x in mixed([1, 2])]
        add("DepthArea", cell.surface(closed(list(ring)), *holes))

    def coast():
        parts = [cell.curve([(0, 0), (1, 0)]), -cell.curve([(2, 1), (1, 0)])]
        whole = [[cell.composite(*parts)], parts, [cell.curve([(0, 0), (1, 0), (2, 1)])]]
        add("Coastline", *chance.choice(whole))

    def wreck():
        text = cell.information("NauticalInformation", {"information": {"text": note}})
        spelled = chance.choice([f"{depth}", f"{depth:.2f}"])
        feature = add("Wreck", cell.point(3, 3), valueOfSounding=spelled)
        feature.associate(text, "AdditionalInformation", "theInformation")

    def range_system(x):
        add("RangeSystem").associate(
            aid((x, 2), f"No {x}"), "RangeSystemAggregation", "theComponent"
        )

    def soundings():
        add("Sounding", cell.multipoint(mixed([(1, 3, 5.5), (2, 3, 0.3), (3, 3.5, 12.1)])))

    def piles():
        add("Pile", cell.point(1, 1)), add("Pile", cell.point(1, 1))

    steps = [sea, coast, wreck, soundings, piles, lambda: range_system(1), lambda: range_system(2)]
    for step in mixed(steps):
        step()
    return cell


@pytest.mark.parametrize("seed", range(12))
def test_what_was_only_renumbered_has_not_changed(since, seed):
    chart = since([harbour(seed)], [harbour(seed + 100, edition=2)])
    assert chart.rows("Changes") == [] and chart.warnings == []


@pytest.mark.parametrize("seed", range(6))
def test_a_depth_is_found_among_new_identifiers(since, seed):
    chart = since([harbour(seed)], [harbour(seed + 100, depth=4.2, edition=2, date="20260601")])
    row, old = chart.only("Changes"), open_chart(chart.dataset.GetDescription()[5:-3] + "old")
    assert (row["before"], row["after"]) == ({"valueOfSounding": 5}, {"valueOfSounding": 4.2})
    assert (row["change"], row["geometryChanged"], row["wkt"]) == ("altered", False, "POINT (3 3)")
    assert (row["cellChange"], row["updateDate"]) == ("altered", "20260601")
    assert row["foidBefore"] == old.only("Wreck_Point")["foid"]
    assert row["foid"] == chart.only("Wreck_Point")["foid"]


def test_a_note_is_part_of_its_feature(since):
    row = since([harbour(1)], [harbour(2, note="Breakers")]).only("Changes")
    assert row["featureType"] == "Wreck"
    assert row["associationsAfter"][0]["information"] == {"information": [{"text": "Breakers"}]}


def test_a_new_outline(since):
    bent = ((0, 0), (0, 4), (4, 4.0000001), (4, 0))
    row = since([harbour(1)], [harbour(1, ring=bent)]).only("Changes")
    assert (row["change"], row["featureType"], row["geometryChanged"]) == (
        "altered",
        "DepthArea",
        1,
    )


def test_without_lasting_identifiers_nothing_is_guessed(since):
    earlier, later = Dataset(), Dataset(edition=2)
    for cell, ids, shift in ((earlier, [1, 2, 3, 4, 5], 0), (later, [2, 3, 1, 5, 4], 0.5)):
        for x in range(3):
            cell.feature("Pile", cell.point(x, 0), id=ids[x])
        cell.feature(
            "Wreck", cell.point(1 + shift, 1 + shift), id=ids[3], featureName={"name": "Anna"}
        )
        cell.feature("Wreck", cell.point(2 + shift, 2 + shift), id=ids[4])
    rows = since([earlier], [later]).rows("Changes")
    assert [(row["change"], row["wkt"]) for row in rows] == [
        ("altered", "POINT (1.5 1.5)"),
        ("deleted", "POINT (2 2)"),
        ("added", "POINT (2.5 2.5)"),
    ]


def one(make, **settings):
    make(cell := Dataset(**settings))
    return [cell]


def sounding(depth):
    return lambda cell: cell.feature("Sounding", cell.multipoint([(1, 1, 9), (2, 2, depth)]))


def wreck(**values):
    return lambda cell: cell.feature("Wreck", cell.point(1, 1), **values)


def track(*points):
    return lambda cell: cell.feature("RecommendedTrack", cell.curve(points))


@pytest.mark.parametrize(
    "earlier, later",
    [
        (one(sounding(5.1)), one(sounding(5.0))),
        (one(sounding(5)), one(sounding(5), datums=["Mean Sea Level"])),
        (one(wreck(valueOfSounding="1,000")), one(wreck(valueOfSounding="2,000"))),
        (one(wreck()), one(wreck(valueOfSounding=None))),
        (one(wreck(status=[1, 2])), one(wreck(status=[1]))),
        (one(track((0, 0), (1, 1))), one(track((1, 1), (0, 0)))),
    ],
    ids=["depth", "datum", "unparsed", "unknown", "list", "direction"],
)
def test_small_differences(since, earlier, later):
    assert since(earlier, later).only("Changes")["change"] == "altered"


def test_a_light_that_moves_to_another_buoy(since):
    def make(carrier):
        def add(cell):
            buoys = [cell.feature("LateralBuoy", cell.node((1, 1)), colour=c) for c in (3, 4)]
            cell.feature("LightAllAround").associate(buoys[carrier], LINK, "theStructure")

        return one(add)

    assert summary(since(make(0), make(1))) == [("altered", "LightAllAround")]


def test_updates_on_both_sides_and_a_reissue(since):
    files = chain(9, 8, 7, 6)
    row = since(files[:2], files, UPDATES=2).only("Changes")
    assert (row["before"], row["after"]) == ({"valueOfSounding": 8}, {"valueOfSounding": 7})
    assert row["updateNumber"] == 2


def test_a_reissue_changes_nothing(since):
    assert since(chain(9, 8, 7), chain(7, update=2)).rows("Changes") == []


def test_cells_that_came_or_went(since):
    withdrawn, kept = chain(3, name="WITHDRAWN"), chain(4, name="KEPT")
    earlier = [*chain(1, name="GONE"), *withdrawn, *kept]
    later = [*chain(2, name="NEW"), *withdrawn, cancellation(withdrawn[0]), *kept]
    found = since(earlier, later).warns("cancel").rows("Changes")
    assert sorted((row["cell"], row["change"], row["cellChange"]) for row in found) == [
        ("GONE", "deleted", "deleted"),
        ("NEW", "added", "added"),
        ("WITHDRAWN", "deleted", "deleted"),
    ]
    assert since(earlier, later, CELLS="GONE").column("Changes", "cell") == ["GONE"]
    assert since(earlier, later, CELLS="KEPT").rows("Changes") == []
    assert since(earlier, later, BBOX="5,5,6,6").rows("Changes") == []


def test_one_cell_against_a_zip_and_against_another_name(tmp_path):
    earlier = encoded(*chain(9, name="A"), *chain(9, name="B"))
    put(tmp_path / "old", {"all.zip": zip_of(earlier)})
    other, later = chain(9, name="C")[0].write(tmp_path / "c"), chain(5, name="A")[0]
    for path in (tmp_path / "old/all.zip", f"S101:{other}"):
        chart = open_chart(later.write(tmp_path / "new"), CHANGES_SINCE=path, CHANGES="YES")
        assert summary(chart) == [("altered", "Wreck")]


@pytest.mark.parametrize(
    "earlier, later, opened",
    [
        ("202601/A.000", "202602/", "202602"),
        ("202601/A.000", "202602/", "202602/A.000"),
        ("202601/A.000", "202602/", "."),
        ("./", "march/", "march"),
        ("./A.000", "new.zip", "new.zip"),
        ("old/", "./", "."),
    ],
)
def test_the_earlier_delivery_takes_no_update_of_the_later(tmp_path, earlier, later, opened):
    files = chain(9, 5, name="A")
    write(tmp_path / earlier.rpartition("/")[0], files[0])
    if later.endswith(".zip"):
        put(tmp_path, {later: zip_of(encoded(*files))})
    else:
        write(tmp_path / later, *files)
    chart = open_chart(tmp_path / opened, CHANGES_SINCE=tmp_path / earlier)
    assert chart.only("Changes")["before"] == {"valueOfSounding": 9} and chart.warnings == []


def test_two_editions_in_one_folder(tmp_path):
    old = chain(9, name="A")[0].write(tmp_path, "A_old.000")
    new = chain(5, name="A", edition=2)[0].write(tmp_path)
    assert open_chart(new, CHANGES_SINCE=old).only("Changes")["before"] == {"valueOfSounding": 9}


def test_the_wrong_way_round(since):
    since(chain(9, 5), chain(9)).warns("old/", "newer")


def test_a_cell_that_has_shrunk_out_of_the_box(since):
    def covering(east, **settings):
        return one(lambda cell: cell.feature("DataCoverage", cell.box(0, 0, east, 1)), **settings)

    chart = since(covering(9), covering(1, edition=2), BBOX="5,0,6,1")
    assert summary(chart) == [("altered", "DataCoverage")]


def test_not_with_scale(since):
    since(chain(9), chain(9), SCALE=22000).fails("CHANGES_SINCE", "SCALE")


@pytest.mark.parametrize("later, changed", [([0], False), ([1], True), ([0, 1], True), ([], True)])
def test_which_part_is_approximate(since, later, changed):
    def contour(approximate):
        def add(cell):
            quality = cell.information("SpatialQuality", {"qualityOfHorizontalMeasurement": 4})
            parts = [cell.curve([(x, 0), (x + 1, 0)]) for x in (0, 1)]
            for index in approximate:
                parts[index].associate(quality, "SpatialAssociation", "theQualityInformation")
            cell.feature("DepthContour", cell.composite(*parts))

        return one(add)

    assert len(since(contour([0]), contour(later)).rows("Changes")) == changed


def test_a_link_to_a_record_that_says_nothing(since):
    def linked(cell):
        quality = cell.information("SpatialQuality")
        point = cell.point(1, 1).associate(quality, "SpatialAssociation", "theQualityInformation")
        cell.feature("Wreck", point)

    assert since(one(linked), one(wreck())).rows("Changes") == []


def test_what_cannot_be_read_is_not_taken_for_a_change(tmp_path):
    a, b = chain(9, name="A")[0], chain(9, name="B")[0]
    old = put(tmp_path / "old", encoded(a) | {"B.000": half(b.encode())})
    new = put(tmp_path / "new", encoded(b, *chain(1, name="C")) | {"A.000": half(a.encode())})
    chart = open_chart(new, CHANGES_SINCE=old)
    assert chart.column("Changes", "cell") == ["C"] and len(chart.warnings) == 2
    assert "new/A.000" in chart.warnings[0] and "Changes has nothing" in chart.warnings[1]


def test_an_earlier_state_that_missed_an_update(since):
    base, _, second = files = chain(9, 8, 7)
    since([base, second], files).warns("old/", "missing")


def test_a_path_without_charts(cell, read, tmp_path_factory):
    cell.feature("Wreck")
    for path in (empty := tmp_path_factory.mktemp("empty"), empty / "absent", __file__):
        read(cell, CHANGES_SINCE=path).fails("CHANGES_SINCE", str(path))


def test_a_later_open_sees_that_the_earlier_delivery_has_changed(since):
    assert since(chain(9), chain(9)).rows("Changes") == []
    assert len(since(chain(9, 8), chain(9)).rows("Changes")) == 1


def test_what_an_edition_of_the_catalogue_renamed_has_not_changed(since):
    def make(type, shape, product):
        def add(cell):
            cell.feature(type, cell.point(1, 1), buoyShape=1, categoryOfLateralMark=1, colour=3)
            cell.feature(type, cell.point(2, 2), buoyShape=shape, categoryOfLateralMark=1, colour=3)

        return one(add, product=product)

    chart = since(make("BuoyLateral", 1, "1.1.0"), make("LateralBuoy", 2, "2.0"), ENUMS="LABELS")
    row = chart.only("Changes")
    assert (row["before"]["buoyShape"], row["after"]["buoyShape"]) == ("Conical", "Can")


def test_s57(since):
    def make(order, edition, depth, source):
        cell = s57.Cell(edition=edition)
        for x in order:
            values = {1: {"VALSOU": depth}, 2: {"SORIND": source}}.get(x, {})
            cell.feature("WRECKS", cell.point(x, 1), **values)
        return [cell]

    rows = since(make([1, 2, 3, 4], 1, 5, "a"), make([4, 1, 2, 3], 2, 4, "b")).rows("Changes")
    assert [(row["change"], row["wkt"]) for row in rows] == [
        ("altered", "POINT (1 1)"),
        ("altered", "POINT (2 1)"),
    ]
    assert rows[0]["after"]["valueOfSounding"] == 4
    assert rows[1]["after"]["unconverted"] == {"SORIND": "b"}


def test_to_shapefiles(tmp_path):
    old, new = write(tmp_path / "old", *chain(9, name="A")), write(tmp_path / "new", harbour(1))
    options = ["-oo", f"CHANGES_SINCE={old}", "-oo", "PROFILE=SHAPEFILE"]
    run("ogr2ogr", "-f", "ESRI Shapefile", tmp_path / "out", new, *options)
    counts = open_chart(tmp_path / "out").counts()
    assert sum(count for name, count in counts.items() if name.startswith("Changes")) == 1 + 12


@pytest.mark.parametrize(
    "name",
    ["updates/five-ed2.0/10100AA_X01SW.000", "s57/alone/US5WA22M.000"],
    ids=["S-101", "S-57"],
)
def test_against_the_base_of_a_public_cell(corpus, tmp_path, name):
    """The features whose rows differ, found here by their identifiers."""
    path, base = f"S101:{corpus / name}", put(tmp_path, {"base.000": (corpus / name).read_bytes()})

    def states(**options):
        rows = open_chart(path, LAYERS="SINGLE", **options).rows("Features")
        links = [sorted(a.get("foid", "") for a in row.get("associations", [])) for row in rows]
        keys = "featureType", "attributes", "unconverted", "wkt"
        return {row["foid"]: [*map(row.get, keys), own] for row, own in zip(rows, links)}

    before, after = states(UPDATES="IGNORE"), states()
    expected = {foid for foid in before | after if before.get(foid) != after.get(foid)}
    rows = open_chart(path, CHANGES_SINCE=base / "base.000").rows("Changes")
    found = {row[key] for row in rows for key in ("foid", "foidBefore") if key in row}
    assert expected and expected <= found
    # NOAA's updates also make an edge exact, which no field shows while another is approximate.
    for row in (row for row in rows if row["foid"] not in expected):
        assert any(link.get("onGeometry") for link in row["associationsAfter"])
    assert len(found - expected) < 5


def test_a_public_set_has_not_changed_since_itself(corpus):
    path = corpus / "exchange-sets/PowerUp"
    chart = open_chart(path, CHANGES_SINCE=path)
    assert chart.rows("Changes") == [] and chart.warnings == []
