"""Every attribute and coordinate, against the producer's own XML of the same cells."""

import re
from xml.etree import ElementTree

import pytest

from support import attributes_of, fields_of, open_chart, row_of

FIVE = "updates/five-ed1.1/10100AA_X01SW.000"
SPATIAL = ("Point", "MultiPoint", "Curve", "CompositeCurve", "Surface")


def tuples(element):
    """The dump has latitude first."""
    found = ([float(n) for n in text.split(",")] for text in re.findall(r"\((.*?)\)", element.text))
    return [(x, y, *depth) for y, x, *depth in found]


class Dump:
    def __init__(self):
        self.records = {}

    def apply(self, path):
        """Gives what the file did to features. These updates modify nothing but spatial links."""
        changes = set()
        for record in ElementTree.parse(path).findall("*/*/Identifier/.."):
            identifier = record.find("Identifier")
            key = (record.tag.removesuffix("Record"), int(identifier.get("rcid")))
            if identifier.get("ruin") == "insert":
                self.records[key] = record
            elif identifier.get("ruin") == "delete":
                del self.records[key]
            else:
                self.relink(self.records[key], record)
            if key[0] == "Feature":
                changes.add((identifier.get("ruin"), identifier.get("featureType"), key[1]))
        return changes

    @staticmethod
    def relink(target, edit):
        for link in edit:
            assert link.tag in ("Identifier", "Foid", *SPATIAL)
            if link.get("saui") == "insert":
                target.append(link)
            elif link.get("saui") == "delete":
                target.remove(target.find(f"{link.tag}[@rrid='{link.get('rrid')}']"))

    def parts(self, link):
        """The coordinate lists of a link: one for points or a line, one per ring for a surface."""
        record = self.records[link.tag, int(link.get("rrid"))]
        links = [child for child in record if child.tag in SPATIAL]
        if link.tag == "Surface":
            links.sort(key=lambda ring: ring.get("usage") != "exterior")
            return [self.parts(ring)[0] for ring in links]
        line = [
            t for child in record.iter() if (child.text or "")[:1] == "(" for t in tuples(child)
        ]
        for component in links:
            line += self.parts(component)[0][1 if line else 0 :]
        return [line[::-1] if link.get("ornt") == "reverse" and "Curve" in link.tag else line]


def coordinates_of(shape):
    if shape.GetGeometryCount() == 0:
        return shape.GetPoints()
    return [point for part in shape for point in coordinates_of(part)]


def assert_attributes(found, owner):
    expected = {}
    for child in owner:
        if child.tag in ("SimpleAttribute", "ComplexAttribute"):
            expected.setdefault(child.get("type"), []).append(child)
    assert set(found) == set(expected)
    for code, elements in expected.items():
        values = found[code] if isinstance(found[code], list) else [found[code]]
        for value, element in zip(values, elements, strict=True):
            text = element.get("value")
            if element.tag == "ComplexAttribute":
                assert_attributes(value, element)
            elif text == "" or isinstance(value, str):
                assert value == (text or None)
            else:
                assert value == float({"true": 1, "false": 0}.get(text, text))


def assert_equal(chart, dump):
    seen = set()
    for layer in chart.layers:
        kind = "Feature" if "foid" in fields_of(layer) else "Information"
        for feature in layer:
            row, record = row_of(feature), dump.records[kind, feature.GetFID()]
            seen.add((kind, feature.GetFID()))
            assert_attributes(attributes_of(row), record)
            assert row.get("foid", "") == record.findtext("Foid", "").replace("_", ":")
            expected = [
                point
                for link in record
                if link.tag in SPATIAL
                for part in dump.parts(link)
                for point in part
            ]
            shape = feature.GetGeometryRef()
            assert (coordinates_of(shape) if shape else []) == expected
            own = [a for a in row.get("associations", []) if not a.get("onGeometry")]
            assert [(a["role"], a["recordId"]) for a in own] == [
                (a.get("role"), int(a.get("rrid"))) for a in record if a.tag.endswith("Association")
            ]
    assert seen and seen == {key for key in dump.records if key[0] in ("Feature", "Information")}


@pytest.mark.parametrize("name", ["10100AA_X01SE", "10100AA_X02SE", "10100AA_X01NE"])
def test_base_cells(corpus, name):
    dump = Dump()
    dump.apply(corpus / f"producer-dumps/{name}.xml")
    assert_equal(open_chart(corpus / f"cells/ed1.1/{name}.000"), dump)


def test_each_update_and_its_changes(corpus):
    words = {"added": "insert", "deleted": "delete", "altered": "modify"}
    changes = open_chart(corpus / FIVE, CHANGES="YES").rows("Changes")
    dump = Dump()
    for number in range(6):
        expected = dump.apply(
            corpus / f"producer-dumps/10100AA_X01SW{f'-{number}' * bool(number)}.xml"
        )
        assert_equal(open_chart(corpus / FIVE, UPDATES=number), dump)
        if number == 0:
            continue
        rows = [row for row in changes if row["updateNumber"] == number]
        assert {(words[r["change"]], r["featureType"], r["recordId"]) for r in rows} == expected
        for row in rows:
            if row["change"] != "deleted":
                assert_attributes(row["after"], dump.records["Feature", row["recordId"]])
