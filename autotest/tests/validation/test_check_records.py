"""The IHO's checks on the fields and instructions of new records."""

from encoder import DELETE, INSERT, MODIFY, Kind
from validation_cases import (
    LAND,
    WATER,
    Case,
    Scene,
    assert_caught,
    assert_passed,
    change,
    each,
    put,
)

INFORMATION = ("AdditionalInformation", "theInformation")
EQUIPMENT = ("StructureEquipment", "theEquipment")
UNDEFINED = 99


def informed(c, name=INFORMATION[0], role=INFORMATION[1], **more):
    return c.pile().associate(c.note(), name, role, **more)


def equipped(c, name=EQUIPMENT[0], role=EQUIPMENT[1], **more):
    horn = c.feature("FogSignal", c.node(LAND), categoryOfFogSignal=1)
    return c.feature("Pile", c.node(LAND)).associate(horn, name, role, **more)


def attribute_cases(owner, code, index, parent, instruction):
    """The rules for rows of attributes are the same in ATTR, INAS and FASC."""

    def build(c, second):
        return owner(c, attributes=[("status", 1, 0, INSERT, "1"), second])

    right = ("status", 2, 0, INSERT, "4")
    return [
        Case(code, build, (UNDEFINED, 1, 0, INSERT, "4"), right),
        Case(index, build, ("status", 3, 0, INSERT, "4"), right),
        Case(parent, build, ("status", 2, 3, INSERT, "4"), right),
        Case(instruction, build, ("status", 2, 0, MODIFY, "4"), right),
    ]


def second_user(c, code):
    c.pile().attributes([(code, 1, 0, INSERT, "1")])
    return c.pile().attributes([(code, 1, 0, INSERT, "1")])


def typed_note(c, type):
    note = change(c.note(), type=type)
    c.pile().associate(note, *INFORMATION)
    return note


def shore(edit):
    """A builder from a function of a line's curve and the value."""

    def build(c, value):
        curve = c.curve([(1, 1), (2, 2)])
        edit(curve, value)
        return c.feature("Coastline", curve)

    return build


def nodes(curve, indicators):
    _, start, _, _, end, _ = dict(curve.fields)["PTAS"]
    rows = [(Kind.POINT, start if topi == 1 else end, topi) for topi in indicators]
    curve.fields[0] = ("PTAS", [value for row in rows for value in row])


def interpolation(curve, value):
    curve.fields[1] = ("SEGH", [value])


def joined(edit):
    def build(c, value):
        composite = c.composite(c.curve([(1, 1), (2, 2)]), c.curve([(2, 2), (3, 1)]))
        edit(composite, value)
        return c.feature("Coastline", composite)

    return build


def used_as(c, orientation=255, least=2**32 - 1, most=0, instruction=INSERT):
    point = c.point(*LAND)
    row = point.kind, point.id, orientation, least, most, instruction
    return c.feature("Pile").add("SPAS", *row)


def masked(c, indicator=2, instruction=INSERT):
    curve = c.curve([(1, 1), (2, 2)])
    return c.feature("Coastline", curve).mask(curve, indicator, instruction)


def lists(c, second):
    points = c.multipoint([(*WATER, 7)]).coordinates(*second)
    c.datums = ["Lowest Astronomical Tide", "Mean Sea Level"]
    return c.feature("Sounding", points)


def kinds_in_order(c, is_late):
    point = c.point(*LAND)
    c.feature("Pile", point)
    c.records.sort(key=lambda record: (record is point and is_late, list(Kind).index(record.kind)))
    c.ordered = False
    return point


def referrer_first(c, is_first):
    pile = equipped(c)
    if is_first:
        c.records.insert(0, c.records.pop())
    return pile


def twin(c, id):
    first = c.feature("Pile", c.node(LAND), id=20)
    put(c.feature("Pile", c.node(LAND), id=id), "FOID", 1810, 30, 1)
    return first


def numbered(c, id):
    return put(c.feature("Pile", c.point(*LAND), id=id), "FOID", 1810, 30, 1)


def reissued(c, update):
    c.update = update
    return change(c.pile(), version=2)


def bare(c, is_bare):
    note = c.information("ContactDetails", {} if is_bare else {"callSign": "AB"})
    c.spot("Building").associate(note, *INFORMATION)
    return note


def themed(c, instruction):
    return c.pile().add("THAS", Kind.FEATURE, c.land.id, instruction)


def named(c, name):
    return c.pile(featureName=[{"language": "eng", "name": name}])


CASES = [
    Case("100_0020 100_0125", lists, ([(7, 7)],), ([(7, 7, 7)],)),
    Case("100_0020 100_0126", lists, ([(7, 7, 7)], 3), ([(7, 7, 7)], 2)),
    Case("100_0043", used_as, 1, 255),
    Case("100_0044", shore(lambda curve, gone: gone and put(curve, "PTAS"))),
    Case("100_0052", lambda c, more: c.pile().add("FOID", 1, 1, 1) if more else c.pile()),
    Case("100_0053", shore(lambda curve, gone: gone and put(curve, "SEGH"))),
    Case("100_0054", lambda c, tag: c.pile().add(tag, b""), "ODDS", "ATTR"),
    Case("100_0054", lambda c, tag: c.pile().add(tag, b""), "RIAS", "MASK", at=False),
    Case("100_0055", bare),
    Case("100_0060 101_2020", kinds_in_order),
    Case("100_0060 101_2020", referrer_first),
    Case("100_0061", reissued, 0, 1),
    Case("100_0063", twin, 20, 21),
    Case("100_0066", lambda c, number: put(c.pile(), "FOID", 1810, number, 1), 0, 2**32 - 2),
    Case("100_0066", lambda c, value: change(c.pile(), instruction=value), MODIFY, INSERT, False),
    Case("100_0066", lambda c, value: used_as(c, instruction=value), DELETE, INSERT),
    Case("100_0066", masked, 3, 1),
    Case("100_0068", named, "\U00010000", "\ufffd"),
    Case("100_0068", named, "Île".encode("latin-1"), "Île"),
    *attribute_cases(
        lambda c, attributes: c.pile().attributes(attributes),
        *"100_0070 100_0071 100_0073 100_0074".split(),
    ),
    *attribute_cases(informed, *"100_0079 100_0081 100_0083 100_0084".split()),
    *attribute_cases(equipped, *"100_0154 100_0155 100_0157 100_0158".split()),
    Case("100_0070", second_user, UNDEFINED, "status"),
    Case("100_0075", numbered, 0, 1000),
    Case("100_0075", numbered, 2**32 - 1, 2**32 - 2),
    Case("100_0077", informed, UNDEFINED, INFORMATION[0]),
    Case("100_0078", lambda c, role: informed(c, role=role), UNDEFINED, INFORMATION[1]),
    Case("100_0080", lambda c, value: informed(c, instruction=value), MODIFY, INSERT),
    Case("100_0117", typed_note, UNDEFINED, "NauticalInformation"),
    Case("100_0139", shore(nodes), [1, 1, 2], [1, 2]),
    Case("100_0140", shore(nodes), [1, 2, 2], [2, 1]),
    Case("100_0149", lambda c, type: c.spot(type), UNDEFINED, "Pile"),
    Case("100_0151", equipped, UNDEFINED, EQUIPMENT[0]),
    Case("100_0152", lambda c, role: equipped(c, role=role), UNDEFINED, EQUIPMENT[1]),
    Case("100_0153", lambda c, value: equipped(c, instruction=value), MODIFY, INSERT),
    Case("100_0159", themed, DELETE, INSERT, besides="100_0001 100_0054"),
    Case("100_0160", lambda c, value: masked(c, instruction=value), DELETE, INSERT),
    Case("101_0014", shore(interpolation), 1, 4),
    Case("101_0015", lambda c, scale: used_as(c, least=scale), 90000, 2**32 - 1),
    Case("101_0015", lambda c, scale: used_as(c, most=scale), 12000, 0),
    Case("101_2010", joined(lambda composite, gone: gone and put(composite, "CUCO")), at=False),
    Case("101_2013", joined(lambda composite, more: more and composite.add("CCOC", INSERT, 1, 2))),
    Case("101_2017", lambda c, gone: put(c.pile(), "FOID") if gone else c.pile()),
]


@each(CASES)
def test_a_fault_is_caught(case, tmp_path):
    assert_caught(case, Scene(), tmp_path)


@each(CASES)
def test_a_near_miss_passes(case, tmp_path):
    assert_passed(case, Scene(), tmp_path)
