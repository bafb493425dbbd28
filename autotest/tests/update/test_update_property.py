"""A base plus random edits equals the same chart encoded afresh."""

import random

import pytest

from encoder import DELETE, INSERT, MODIFY, Dataset
from encoder.records import rows_of, text_of
from support import open_chart

# Which attributes each may hold; all are repeatable. Anything else is simple.
CHILDREN = {
    None: ["status", "sectorCharacteristics"],
    "sectorCharacteristics": ["signalGroup", "lightSector"],
    "lightSector": ["colour"],
}


class Thing:
    """A feature as plain data, with its records in the edited chart."""

    def __init__(self, chance, id):
        self.chance, self.id = chance, id
        self.kind = chance.choice(["LightSectored", "Sounding", "Coastline"])
        self.attributes = self.tree(None) if self.kind == "LightSectored" else {}
        self.points = [self.place() for _ in range(1 if self.kind == "LightSectored" else 4)]

    def place(self):
        depth = [self.chance.randrange(-20, 900) / 10] if self.kind == "Sounding" else []
        return (
            self.chance.randrange(-9999, 9999) / 100,
            self.chance.randrange(-8999, 8999) / 100,
            *depth,
        )

    def value(self, code):
        return self.tree(code) if code in CHILDREN else self.chance.choice([None, 1, 3, 4])

    def tree(self, owner):
        return {
            code: [self.value(code) for _ in range(self.chance.randrange(3))]
            for code in CHILDREN[owner]
        }

    def insert(self, dataset):
        build = {
            "LightSectored": lambda points: dataset.point(*points[0]),
            "Sounding": dataset.multipoint,
            "Coastline": dataset.curve,
        }[self.kind]
        geometry = build(self.points)
        return (
            dataset.feature(self.kind, geometry, id=self.id).attributes(self.attributes),
            geometry,
        )

    def edit_attributes(self, rows, tree, owner=None, parent=0):
        code = self.chance.choice(CHILDREN[owner])
        values = tree[code]
        action = self.chance.choice([INSERT, DELETE, MODIFY, MODIFY]) if values else INSERT
        at = self.chance.randrange(len(values) + (action == INSERT))
        if action == DELETE:
            del values[at]
        elif action == INSERT:
            values.insert(at, self.value(code))
        elif code not in CHILDREN:
            values[at] = self.value(code)
        simple = action != DELETE and code not in CHILDREN
        rows.append((code, at + 1, parent, action, text_of(values[at]) if simple else ""))
        if code in CHILDREN and action == INSERT:
            rows_of(values[at], len(rows), rows)
        elif code in CHILDREN and action == MODIFY:
            self.edit_attributes(rows, values[at], code, len(rows))

    def edit_points(self, record):
        margin = 1 if self.kind == "Coastline" else 0  # the ends stay at their nodes
        at = self.chance.randint(margin, len(self.points) - 1)
        room = len(self.points) - 1 - at
        action = self.chance.choice([INSERT, DELETE, MODIFY]) if room else INSERT
        count = self.chance.randint(1, 3 if action == INSERT else room)
        new = [] if action == DELETE else [self.place() for _ in range(count)]
        self.points[at : at + (0 if action == INSERT else count)] = new
        if margin:
            record.add("SECC", MODIFY, 1, 1).segment(new, (action, at + 1, count))
        else:
            record.add("COCC", action, at + 1, count).coordinates(new)

    def edit(self, update, feature, geometry):
        if self.kind != "LightSectored":
            return self.edit_points(update.modify(geometry))
        rows = []
        for _ in range(self.chance.randint(1, 4)):
            self.edit_attributes(rows, self.attributes)
        update.modify(feature).attributes(rows)
        self.points = [self.place()]
        update.modify(geometry).coordinates(self.points)


@pytest.mark.parametrize("seed", range(25))
def test_edits_equal_a_fresh_encoding(seed, tmp_path):
    chance = random.Random(seed)
    dataset = Dataset()
    things = {thing: thing.insert(dataset) for thing in (Thing(chance, id) for id in range(1, 9))}
    base = dataset.write(tmp_path / "edited")
    for number in range(1, 7):
        dataset = dataset.next_update(depth_factor=chance.choice([10, 100]))
        for _ in range(12):
            thing = chance.choice(list(things))
            thing.edit(dataset, *things[thing])
        for record in things.pop(chance.choice(list(things))):
            dataset.delete(record)
        thing = Thing(chance, 100 + number)
        things[thing] = thing.insert(dataset)
        dataset.write(tmp_path / "edited")

    fresh = Dataset()
    for thing in things:
        thing.insert(fresh)
    edited = open_chart(base, STRICT="YES")
    assert edited.metadata["UPDATE_NUMBER"] == "6"
    expected = open_chart(fresh.write(tmp_path / "fresh")).content(without=["recordVersion"])
    assert edited.content(without=["recordVersion"]) == expected
