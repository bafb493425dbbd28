"""The IHO's checks on a file's descriptions, general information and reference systems."""

from encoder import Kind
from encoder.fields import LABELS, WITH_TEXT
from validation_cases import WATER, Case, Scene, assert_caught, assert_passed, change, each

GENERAL, SYSTEMS = 0, 1


def head(edit):
    """A builder from a function of the first two records and the value."""
    return lambda file, value: change(file, edit_head=lambda records: edit(records, value))


def subfield(tag, label, occurrence=0):
    def edit(records, value):
        found = [values for record in records for name, values in record if name == tag]
        found[occurrence][LABELS[tag].replace("*", "").split().index(label)] = value

    return head(edit)


def in_update(build):
    return lambda c, value: build(c.amend(), value)


def without(tag):
    def edit(records, is_gone):
        records[GENERAL] = [f for f in records[GENERAL] if not (is_gone and f[0] == tag)]

    return head(edit)


def repeated(tag):
    def edit(records, times):
        records[GENERAL] += [field for field in records[GENERAL] if field[0] == tag] * (times - 1)

    return head(edit)


def table_cases(tag, numbers, one, other):
    def edit(records, entries):
        own = dict(records[GENERAL]).get(tag, [])
        records[GENERAL] = [f for f in records[GENERAL] if f[0] != tag] + [(tag, own + entries)]

    wrongs = [one, 90, one, 91], [one, 90, other, 90], [one, 90, other + "s", 91]
    return [
        Case(f"100_{number:04}", head(edit), wrong, [one, 90, other, 91])
        for number, wrong in zip(numbers, wrongs)
    ]


def miscounted(place):
    def build(c, more):
        c.counts = [sum(record.kind == kind for record in c.records) for kind in Kind]
        c.counts[place] += more

    return build


def size(c, megabytes):
    c.pile(featureName=[{"language": "eng", "name": "x" * int(megabytes * 2**20)}])


def cancel(c, with_structure):
    structure = ("DSSI", [0, 0, 0, 10**7, 10**7, 10, *[0] * 7])
    c.amend(edition=0, edit_head=lambda records: records[0].extend([structure] * with_structure))


def soundings(c, datum):
    points = c.multipoint([(*WATER, 7)], datum)
    c.feature("Sounding", points)
    return points


def two_datums(c, index):
    c.datums = ["Lowest Astronomical Tide", "Mean Sea Level"]
    subfield("CRSH", "CRIX", 2)(c, index)


def axes(records, types):
    records[SYSTEMS][3] = ("CSAX", [value for type in types for value in (type, 4)])


def labels(c, text):
    c.descriptions["C2IL"] = (text, "(2b24)")


def renamed(c, name):
    write = c.write
    c.write = lambda folder: write(folder, name)


CRS_RECORD = [("CSID", [15, 1, 1]), ("CRSH", [1, 1, 1, "WGS84", "4326", 2, ""])]
CASES = [
    Case("100_0052", repeated("DSSI"), 2, 1),
    Case("100_0053", in_update(without("DSSI"))),
    Case("100_0053", head(lambda records, gone: gone and records.pop())),
    Case("100_0054", in_update(head(lambda records, more: more and records.append(CRS_RECORD)))),
    Case("100_0065", head(lambda records, more: more and records.append(records[SYSTEMS]))),
    Case("100_0066", lambda c, factor: change(c, depth_factor=factor), 100, 10),
    Case("100_0066", lambda c, x: change(c, origin=(x, 0, 0)), 1, 0),
    Case("100_0066", subfield("DSID", "DSLG"), "FR", "EN"),
    Case("100_0066", subfield("DSID", "ENED"), "5.1", "5.2"),
    Case("100_0066", in_update(subfield("DSID", "DSLG")), "FR", "EN"),
    Case("100_0066", in_update(subfield("DSSI", "CMFZ")), 100, 10),
    Case("100_0067", labels, "*YC00!XCOO", "*YCOO!XCOO"),
    Case("100_0067", lambda c, tag: c.descriptions.update({tag: None}), "SEGH", "MASK"),
    Case("100_0069", lambda c, tag: change(c, with_text=WITH_TEXT - {tag}), "ATTR", "FASC"),
    *(Case(f"100_{85 + place:04}", miscounted(place), 1, 0) for place in range(len(Kind))),
    *table_cases("ATCS", (92, 93, 94), "height", "elevation"),
    *table_cases("ITCS", (95, 96, 97), "ContactDetails", "SpatialQuality"),
    *table_cases("FTCS", (98, 99, 100), "Pile", "Wreck"),
    *table_cases("IACS", (101, 102, 103), "AdditionalInformation", "SpatialAssociation"),
    *table_cases("FACS", (104, 105, 106), "StructureEquipment", "TextAssociation"),
    *table_cases("ARCS", (107, 108, 109), "theEquipment", "theStructure"),
    Case("100_0110", subfield("CSID", "NCRC"), 3, 2),
    Case("100_0111", two_datums, 2, 3),
    Case("100_0114", head(axes), [12, 12], [12]),
    Case("100_0121", soundings, 3, 2),
    Case("100_0121", soundings, 1, 2),
    Case("100_0252", subfield("CRSH", "CRSI"), "4258", "4326"),
    Case("100_0253", subfield("CSAX", "AXTY"), 11, 12),
    Case("100_0253", subfield("VDAT", "DTNM"), "", "Mean Sea Level"),
    Case("100_0254", subfield("CSAX", "AXUM"), 5, 4),
    Case("100_0255 101_0009", size, 10.01, 9.5),
    Case("100_0284 100_0303", lambda c, name: change(c, name=name), "101AA00Test", "101AA00T_1"),
    Case("100_0303", lambda c, n: change(c, name="101AA00" + "X" * n), 11, 10),
    Case("100_0303", renamed, "chart.000", "101AA00OTHER.000", besides="dataset-name"),
    Case("101_2005", lambda c, date: c.amend(date=date), "20251231", "20260101"),
    Case("101_2019", cancel, besides="cell-cancelled"),
]


@each(CASES)
def test_a_fault_is_caught(case, tmp_path):
    assert_caught(case, Scene(), tmp_path)


@each(CASES)
def test_a_near_miss_passes(case, tmp_path):
    assert_passed(case, Scene(), tmp_path)
