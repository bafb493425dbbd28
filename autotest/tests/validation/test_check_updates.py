"""The IHO's checks on what updates modify and delete."""

from encoder import DELETE, INSERT, MODIFY
from validation_cases import LAND, WATER, Case, Scene, assert_caught, assert_passed, change, each

TALLER = [("height", 1, 0, MODIFY, "3")]


def pile_with(edit):
    """A builder from a function of an update, a pile in its base, and the value."""

    def build(c, value):
        pile = c.pile(height=2)
        edit(c.amend(), pile, value)
        return pile

    return build


def taller(update, pile, **changes):
    return change(update.modify(pile).attributes(TALLER), **changes)


def identified(update, pile, subdivision):
    record = taller(update, pile)
    if subdivision:
        record.add("FOID", 1810, pile.id, subdivision)


def inserted(update, pile, offset):
    update.feature("Pile", update.point(2, 2), id=pile.id + offset)


def absent(c, offset):
    pile = c.pile(height=2)
    return taller(c.amend(), pile, id=pile.id + offset)


def deleted(c, more, version=2):
    pile = c.feature("Pile", c.node((4, 0)))
    change(c.amend().delete(pile), fields=more, version=version)
    return pile


def point_deleted(c, is_used):
    point = c.point(*LAND)
    pile = c.feature("Pile", point)
    update = c.amend()
    update.delete(point)
    if not is_used:
        update.delete(pile)
    return point


def association(target, name, role):
    def build(c, index):
        other = target(c)
        pile = c.feature("Pile", c.node(LAND)).associate(other, name, role, {"status": 1})
        rows = [("status", index, 0, MODIFY, "4")]
        c.amend().modify(pile).associate(other, name, role, rows, MODIFY)
        return pile

    return build


def horn(c):
    return c.feature("FogSignal", c.node(LAND), categoryOfFogSignal=1)


def spatial(make, edit, is_of_feature=True):
    """A builder from a function of the modification of a spatial record, and the value."""

    def build(c, value):
        record, type = make(c)
        feature = c.feature(type, record)
        update = c.amend()
        edit(update, update.modify(record), value)
        return feature if is_of_feature else record

    return build


def soundings(c):
    return c.multipoint([(*WATER, 7), (7, 7, 8)]), "Sounding"


def curve(c):
    return c.curve([(1, 1), (2, 3), (3, 1)]), "Coastline"


def composite(c):
    parts = c.curve([(1, 1), (2, 2)]), c.curve([(2, 2), (3, 1)])
    c.feature("Coastline", parts[1])
    return c.composite(*parts), "Coastline"


def points(_, record, control):
    record.add("COCC", *control).coordinates([(6, 7, 9)])


def segments(_, record, control):
    record.add("SECC", *control).segment([(2, 2)], (MODIFY, 2, 1))


def vertex_deleted(_, record, supplied):
    record.segment(supplied, (DELETE, 2, 1))


def components(update, record, control):
    if control:
        record.add("CCOC", *control)
    record.components(update.curve([(2, 2), (3, 2), (3, 1)]))


def component_deleted(update, record, with_component):
    record.add("CCOC", DELETE, 2, 1)
    if with_component:
        record.components(update.curve([(2, 2), (3, 2), (3, 1)]))


def composite_deleted(c, more):
    whole, type = composite(c)
    feature = c.feature(type, whole)
    first = dict(whole.fields)["CUCO"][:3]
    c.feature(type).add("SPAS", *first, 2**32 - 1, 0, INSERT)
    update = c.amend()
    update.delete(feature)
    update.delete(whole).fields = [(tag, values or first) for tag, values in more]
    return whole


def limit_moved(c, to):
    c.amend().modify(c.east).segment([to], (INSERT, 3, 1))


def skipping(c, number):
    c.amend(update=number)


CASES = [
    Case("100_0010", point_deleted),
    Case("100_0055", pile_with(lambda u, pile, rows: u.modify(pile).attributes(rows)), [], TALLER),
    Case("100_0062", pile_with(lambda u, pile, n: taller(u, pile, version=n)), 3, 2),
    Case("100_0062", lambda c, version: deleted(c, [], version), 0, 2, at=False),
    Case("100_0063", pile_with(inserted), 0, 1, at=LAND),
    Case("100_0064", absent, 1, 0),
    Case(
        "100_0072",
        pile_with(lambda u, pile, n: u.modify(pile).attributes([("height", n, 0, MODIFY, "3")])),
        2,
        1,
    ),
    Case("100_0082", association(Scene.note, "AdditionalInformation", "theInformation"), 2, 1),
    Case("100_0156", association(horn, "StructureEquipment", "theEquipment"), 2, 1),
    Case("100_0119", spatial(soundings, points, False), (MODIFY, 3, 1), (MODIFY, 2, 1)),
    Case("100_0119", spatial(soundings, points, False), (INSERT, 0, 1), (INSERT, 1, 1)),
    Case("100_0120", spatial(soundings, points), (MODIFY, 1, 2), (MODIFY, 1, 1)),
    Case(
        "100_0124",
        spatial(soundings, lambda _, r, to: r.add("COCC", MODIFY, 1, 1).coordinates([to]), False),
        (6, 7),
        (6, 7, 9),
    ),
    Case("100_0137", spatial(curve, segments, False), (MODIFY, 2, 1), (MODIFY, 1, 1)),
    Case("100_0138", spatial(curve, segments), (MODIFY, 1, 2), (MODIFY, 1, 1)),
    Case(
        "100_0141 101_2016", spatial(composite, components, False), (MODIFY, 3, 1), (MODIFY, 2, 1)
    ),
    Case("100_0142 101_2015", spatial(composite, components), (MODIFY, 1, 2), (MODIFY, 2, 1)),
    Case("100_0150", pile_with(identified), 2, 1, besides="101_2018"),
    Case("100_0162", deleted, [("ATTR", ["height", 1, 0, DELETE, ""])], [], at=False),
    Case("100_0162 101_2018", deleted, [("FOID", [1810, 5, 1])], [], at=False),
    Case("100_0287 100_0293", skipping, 2, 1),
    Case("101_0006", limit_moved, (9.5, 5), (9, 5)),
    Case("101_2008", spatial(curve, vertex_deleted), [(2, 3)], []),
    Case("101_2011", composite_deleted, [("CUCO", None)], [], at=False),
    Case("101_2012", spatial(composite, components), (), (MODIFY, 2, 1)),
    Case("101_2013", composite_deleted, [("CCOC", [DELETE, 1, 2])], [], at=False),
    Case("101_2014", spatial(composite, component_deleted)),
    Case("101_2018", pile_with(identified), 1, None),
]


@each(CASES)
def test_a_fault_is_caught(case, tmp_path):
    assert_caught(case, Scene(), tmp_path)


@each(CASES)
def test_a_near_miss_passes(case, tmp_path):
    assert_passed(case, Scene(), tmp_path)
