"""After random edits of a copy, the base with the written updates equals that copy."""

import json
import os
import random
import re
import shutil

import pytest
from osgeo import ogr

from encoder.showcase import showcase
from support import SAMPLE, open_chart
from written import PRIMITIVES, assert_same, box, copy_of, essence, filled, translate

SEEDS = range(int(os.environ.get("S101_SEEDS", 12)))
VERTEX = re.compile(r"(?<=[(,])[-\d.]+ [-\d.]+(?=[,)])")


class Editor:
    """Each method that starts with `edit` is one thing that a user does to a GeoPackage."""

    def __init__(self, copy, chance):
        self.copy, self.chance = copy, chance
        self.layers = [
            name
            for name in copy.names
            if copy[name].GetLayerDefn().GetFieldIndex("foid") >= 0 and name != "DataCoverage"
        ]
        self.west, self.east, self.south, self.north = copy["DataCoverage"].GetExtent()

    def features(self, test=lambda feature: True):
        return [(name, row) for name in self.layers for row in self.copy[name] if test(row)]

    def one(self, test=lambda feature: True):
        """A list of one feature that passes the test, or of none."""
        found = self.features(test)
        return self.chance.sample(found, min(len(found), 1))

    def save(self, name, feature, wkt=None, **values):
        assert self.copy[name].SetFeature(filled(feature, wkt, values)) == 0

    def place(self):
        ranges = (self.west, self.east), (self.south, self.north)
        return [round(self.chance.uniform(*bounds), 7) for bounds in ranges]

    def near(self, vertex):
        steps = (self.chance.choice([-1, 1]) * self.chance.randint(5, 50) / 1e7 for _ in "xy")
        return " ".join(f"{float(v) + step:.7f}" for v, step in zip(vertex.split(), steps))

    def edit_number(self):
        for name, feature in self.one(has("scaleMinimum")):
            self.save(name, feature, scaleMinimum=self.chance.choice([None, 21999, 44999]))

    def edit_list(self):
        for name, feature in self.one(has("colour")):
            colours = self.chance.choices([1, 3, 4, 6], k=self.chance.randint(1, 4))
            self.save(name, feature, colour=colours)

    def edit_complex(self):
        for name, feature in self.one(has("featureName")):
            names = json.loads(feature["featureName"] or "[]")
            names.append({"language": "fra", "name": self.chance.choice(["Île", 'a"b', None])})
            names = self.chance.sample(names, self.chance.randint(0, len(names)))
            self.save(name, feature, featureName=names or None)

    def edit_own_vertex(self):
        for name, feature in self.one(is_flat):
            wkt = feature.geometry().ExportToIsoWkt()
            old = self.chance.choice(VERTEX.findall(wkt))
            self.save(name, feature, with_vertex(wkt, old, self.near(old)))

    def edit_shared_edge(self):
        """Moves a vertex, or adds one after it, or removes it, in all that have that edge."""
        limits = set(VERTEX.findall(self.copy.only("DataCoverage")["wkt"]))
        for _, chosen in self.one(lambda row: is_flat(row) and row.geometry().GetDimension() > 0):
            paths = re.findall(r"\(([^()]*)\)", chosen.geometry().ExportToIsoWkt())
            path = self.chance.choice(paths).split(",")
            at = self.chance.randrange(len(path))
            a, b, c = (path + path)[at:][:3]
            if {a, b, c} & limits or len(path) < 6:
                return
            middle = self.chance.choice([[self.near(b)], [b, self.near(b)], []])
            for name, feature in self.features(is_flat):
                wkt = new = feature.geometry().ExportToIsoWkt()
                for way in (1, -1):
                    new = with_vertex(
                        new, *(",".join(x[::way]) for x in ([a, b, c], [a, *middle, c]))
                    )
                if new != wkt:
                    self.save(name, feature, new)

    def edit_soundings(self):
        for name, feature in self.one(lambda row: row.GetDefnRef().GetName() == "Sounding"):
            points = [point.GetPoint() for point in feature.geometry()]
            at, new = self.chance.randrange(len(points)), (*self.place(), self.depth())
            deeper = (*points[at][:2], self.depth())
            points[at : at + 1] = self.chance.choice([[], [deeper], [new, points[at]]])
            listed = ",".join("({} {} {})".format(*point) for point in points or [new])
            self.save(name, feature, f"MULTIPOINT Z ({listed})")

    def depth(self):
        return self.chance.randint(-20, 300) / 10

    def edit_insert(self):
        """Like a feature that is there, at its place or at a new one."""
        for name, model in self.one(is_flat):
            x, y = self.place()
            shapes = [f"POINT ({x} {y})", f"MULTILINESTRING (({x} {y},{x} {y + 0.001}))"]
            shapes.append("MULTI" + box(x, y, x + 0.001, y + 0.001).replace("((", "(((") + ")")
            wkt = self.chance.choice([None, shapes[model.geometry().GetDimension()]])
            model.SetFID(ogr.NullFID)
            own = dict.fromkeys(["foid", "recordId", "recordVersion", "associations"])
            own |= dict.fromkeys(["structureFoid"] if has("structureFoid")(model) else [])
            assert self.copy[name].CreateFeature(filled(model, wkt, own)) == 0

    def edit_delete(self):
        for name, gone in self.one():
            self.copy[name].DeleteFeature(gone.GetFID())
            for other, feature in self.features(lambda row: gone["foid"] and row["associations"]):
                links = json.loads(feature["associations"])
                kept = [link for link in links if link.get("foid") != gone["foid"]]
                self.save(other, feature, associations=kept or None)

    def edit_association(self):
        def is_known(row):
            return row["foid"] and row["recordId"]

        for (name, feature), (_, target) in zip(self.one(is_known), self.one(is_known)):
            links = json.loads(feature["associations"] or "[]")
            kept = [link for link in links if link.get("foid") != target["foid"]]
            if feature["foid"] != target["foid"] and self.chance.random() < 0.7:
                link = {"association": "StructureEquipment", "role": "theEquipment"}
                link["type"] = target.GetDefnRef().GetName().split("_")[0]
                kept.append(link | {key: target[key] for key in ("foid", "recordId")})
            else:
                kept = kept[1:] if kept and not kept[0].get("onGeometry") else kept
            self.save(name, feature, associations=kept or None)


def has(field):
    return lambda feature: feature.GetFieldIndex(field) >= 0


def is_flat(feature):
    return feature.geometry() is not None and not feature.geometry().Is3D()


def with_vertex(wkt, old, new):
    return re.sub(rf"(?<=[(,]){re.escape(old)}(?=[,)])", new, wkt)


def comparable(chart, known):
    """New features have no identifiers in the copy, and an update may give a feature a new record.
    A spatial quality follows the edges that are shared, and a datum the area that it lies in."""
    rows = []
    for layer, row in map(json.loads, essence(chart, without={"depthDatum", "recordId"})):
        links = [json.loads(link) for link in row["associations"] if "onGeometry" not in link]
        row["associations"] = sorted(
            (link["association"], link["role"], link.get("foid") or link["recordId"])
            for link in links
        )
        if row.get("foid") not in known:
            row.pop("foid", None)
        rows.append(json.dumps([layer, row], sort_keys=True))
    return rows


def check_edits(original, folder, seed):
    chance = random.Random(seed)
    (folder / "out").mkdir()
    base = shutil.copyfile(original, folder / "out" / original.name)
    if seed % 3:  # a base of our own making
        translate(base, open_chart(original, UPDATES=0, **PRIMITIVES))
    options = PRIMITIVES if seed % 4 == 3 else {}
    edits = [edit for name, edit in vars(Editor).items() if name.startswith("edit")]
    number = 1
    for turn in range(3):
        # Some users go on with their first copy, and some take a new one after each update.
        if turn == 0 or seed % 2:
            copy = copy_of(open_chart(base, **options), folder / f"{turn}.gpkg")
            editor = Editor(copy, chance)
        copy.dataset.StartTransaction()
        for edit in chance.choices(edits, k=chance.randint(1, 12)):
            edit(editor)
        copy.dataset.CommitTransaction()
        known = {feature["foid"] for _, feature in editor.features()} - {None}
        written = translate(base.with_suffix(f".{number:03}"), copy, BASE=base)
        number += written.path.exists()
        chart = written.open()
        assert (chart.metadata["STATUS"], chart.metadata["UPDATE_NUMBER"]) == (
            "VALID",
            f"{number - 1}",
        )
        found, expected = (
            [row for row in comparable(each, known) if not row.startswith('["Primitive_')]
            for each in (chart, copy)
        )
        if options:
            found, expected = (list(map(without_links, rows)) for rows in (found, expected))
        assert_same(found, expected)
    assert number > 1
    assert translate(base.with_suffix(f".{number:03}"), copy, BASE=base).said(
        "no update is written"
    )


def without_links(text):
    layer, row = json.loads(text)
    links = "spatialAssociations", "masks", "unknownValues"
    return json.dumps([layer, {key: value for key, value in row.items() if key not in links}])


@pytest.mark.parametrize("seed", SEEDS)
def test_edits_of_the_sample(tmp_path, seed):
    check_edits(SAMPLE, tmp_path, seed)


@pytest.mark.parametrize("seed", SEEDS)
def test_edits_of_composite_curves_and_masks(tmp_path, seed):
    check_edits(showcase()[0].write(tmp_path), tmp_path, seed)


@pytest.mark.parametrize("seed", SEEDS[: len(SEEDS) // 3])
def test_edits_on_the_corpus(corpus, tmp_path, seed):
    check_edits(corpus / "updates/five-ed2.0/10100AA_X01SW.000", tmp_path, seed)
