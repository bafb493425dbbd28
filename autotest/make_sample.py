#!/usr/bin/env python3
"""Write the sample chart, an invented harbour with two updates: make_sample.py [FOLDER]

It is laid out in kilometres east and north of its south-west corner. The coast and the depth
contours all run from the west edge to the east edge, so the areas between them tile the cell.
"""

import math
import random
import sys
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from encoder import DELETE, INSERT, MODIFY, Dataset, Record

Place = tuple[float, float]

WIDTH, HEIGHT, STEPS = 6.0, 4.0, 120
# The lines from the land outwards: the coast, the drying line, and the contours.
DEPTHS = [-1.8, 0, 2, 5, 10, 20]
DEEPEST = 30
ISLET, SHOAL = (4.75, 0.95), (1.15, 1.0)
WHITE, BLACK, RED, GREEN, YELLOW = 1, 2, 3, 4, 6


def at(x: float, y: float) -> Place:
    return round(61.5 + x / 93.9, 7), round(-32.5 + y / 110.9, 7)


def bump(x: float, centre: float, width: float) -> float:
    return math.exp(-(((x - centre) / width) ** 2))


def northing(line: int, x: float) -> float:
    """Where a line crosses an easting. The further out, the less it follows the shore."""
    bay = 0.95 * bump(x, 2.9, 0.95) - 0.32 * bump(x, 4.6, 0.4) - 0.2 * bump(x, 1.0, 0.45)
    ripple = 0.022 * math.sin(7.1 * x + line) + 0.011 * math.sin(17.3 * x + 2 * line)
    beach = 0.1 * bump(x, 1.9, 0.3) + 0.08 * bump(x, 5.4, 0.35) if line == 0 else 0
    offset, following = [(0, 1), (0.09, 0.99), (0.22, 0.96), (0.42, 0.9), (0.8, 0.72), (2.2, 0.3)][
        line
    ]
    return 2.55 - offset + following * bay + ripple + beach


def depth_at(x: float, y: float) -> float:
    edges = [northing(line, x) for line in range(len(DEPTHS))] + [-1.0]
    depths = [*DEPTHS, DEEPEST]
    line = max(i for i in range(len(DEPTHS)) if edges[i] >= y)
    share = (edges[line] - y) / (edges[line] - edges[line + 1])
    return math.floor(10 * (depths[line] + share * (depths[line + 1] - depths[line]))) / 10


def blob(centre: Place, radius: float) -> list[Place]:
    """A clockwise ring that is not quite an ellipse."""
    ring = []
    for step in range(36):
        angle = -math.tau * step / 36
        reach = radius * (1 + 0.13 * math.sin(3 * angle + centre[0]) + 0.06 * math.cos(5 * angle))
        dx, dy = 1.45 * reach * math.cos(angle), reach * math.sin(angle)
        ring.append(at(centre[0] + dx, centre[1] + dy))
    return ring + ring[:1]


def named(name: str) -> dict[str, Any]:
    return {"featureName": [{"language": "eng", "name": name, "nameUsage": 1}]}


def rhythm(characteristic: int, group: str, period: float) -> dict[str, Any]:
    return {"lightCharacteristic": characteristic, "signalGroup": [group], "signalPeriod": period}


class Harbour:
    def __init__(self) -> None:
        title = "Tern Harbour and approaches (invented; not for navigation)"
        self.cell = Dataset("101AA00SAMPLE", title=title, date="20260105")
        self.add_skin_of_the_earth()
        self.add_shore()
        self.add_aids()
        self.add_dangers_and_areas()
        self.add_soundings()

    def line(self, *places: Place) -> Record:
        return self.cell.curve([at(*place) for place in places])

    def area(self, *clockwise: Place) -> Record:
        return self.cell.surface(self.line(*clockwise, clockwise[0]))

    def spot(self, x: float, y: float) -> Record:
        return self.cell.node(at(x, y))

    def depth_area(self, surface: Record, least: float, most: float) -> None:
        self.cell.feature(
            "DepthArea", surface, depthRangeMinimumValue=least, depthRangeMaximumValue=most
        )

    def nest(self, centre: Place, rings: Sequence[tuple[float, float]]) -> tuple[Record, Record]:
        """Contours around a centre, outermost first. Gives the outermost and innermost rings."""
        curves = [self.cell.curve(blob(centre, radius)) for radius, _ in rings]
        for i, (_, depth) in enumerate(rings):
            if depth >= 0:
                self.cell.feature("DepthContour", curves[i], valueOfDepthContour=depth)
            if i > 0:
                self.depth_area(
                    self.cell.surface(curves[i - 1], -curves[i]), rings[i][1], rings[i - 1][1]
                )
        return curves[0], curves[-1]

    def add_skin_of_the_earth(self) -> None:
        cell = self.cell
        eastings = [WIDTH * step / STEPS for step in range(STEPS + 1)]
        courses = [[(0.0, HEIGHT), (WIDTH, HEIGHT)]]
        courses += [[(x, northing(line, x)) for x in eastings] for line in range(len(DEPTHS))]
        courses.append([(0.0, 0.0), (WIDTH, 0.0)])
        lines = [self.line(*course) for course in courses]
        pairs = list(zip(courses, courses[1:]))
        wests = [self.line(south[0], north[0]) for north, south in pairs]
        easts = [self.line(north[-1], south[-1]) for north, south in pairs]
        bands = [
            cell.composite(lines[i], easts[i], -lines[i + 1], wests[i]) for i in range(len(pairs))
        ]

        rings = [(0.31, 10), (0.23, 5), (0.18, 2), (0.14, 0), (0.11, DEPTHS[0])]
        around_islet, islet = self.nest(ISLET, rings)
        around_shoal, shoal = self.nest(SHOAL, [(0.23, 10), (0.11, 5)])
        self.depth_area(cell.surface(shoal), 2, 5)
        cell.feature("LandArea", cell.surface(bands[0]))
        cell.feature("LandArea", cell.surface(islet), **named("Gannet Islet"))
        cell.feature("Coastline", lines[1])
        cell.feature("Coastline", islet)
        for i, (least, most) in enumerate(zip(DEPTHS, [*DEPTHS[1:], DEEPEST]), 1):
            holes = [-around_islet, -around_shoal] if least == 10 else []
            self.depth_area(cell.surface(bands[i], *holes), least, most)
            if least >= 0:
                cell.feature("DepthContour", lines[i], valueOfDepthContour=least)

        whole = cell.surface(cell.composite(lines[0], *easts, -lines[-1], *reversed(wests)))
        scales = {"minimum": 90000, "optimum": 22000, "maximum": 12000}
        values: dict[str, Any] = {f"{name}DisplayScale": scale for name, scale in scales.items()}
        cell.feature("DataCoverage", whole, **values)
        cell.feature("NavigationalSystemOfMarks", whole, marksNavigationalSystemOf=1)
        cell.feature("SoundingDatum", whole, verticalDatum=23)
        cell.feature("VerticalDatumOfData", whole, verticalDatum=17)

    def add_soundings(self) -> None:
        chance = random.Random(101)
        self.soundings: list[tuple[float, ...]] = [(*at(SHOAL[0] + 0.06, SHOAL[1] + 0.03), 3.4)]
        for row in range(13):
            for column in range(15):
                x = 0.2 + 0.39 * column + 0.13 * (row % 2) + 0.16 * (chance.random() - 0.5)
                y = 0.15 + 0.27 * row + 0.12 * (chance.random() - 0.5)
                clear = all(math.hypot((x - a) / 1.45, y - b) > 0.4 for a, b in (ISLET, SHOAL))
                clear &= all(math.dist(at(x, y), taken) > 0.0016 for taken in self.cell.node_at)
                if clear and y < northing(1, x) - 0.05:
                    self.soundings.append((*at(x, y), depth_at(x, y)))
        self.sounding_points = self.cell.multipoint(self.soundings)
        self.cell.feature("Sounding", self.sounding_points, scaleMinimum=89999)

    def add_shore(self) -> None:
        cell = self.cell
        town = [(3.4, 3.42), (3.3, 3.72), (3.62, 3.86), (4.15, 3.7), (4.3, 3.1), (4.0, 2.95)]
        cell.feature("BuiltUpArea", self.area(*town, (3.7, 3.2)), **named("Tern Harbour"))
        mole = self.line((3.95, northing(0, 3.95)), (3.66, 2.6), (3.22, 2.62))
        cell.feature("ShorelineConstruction", mole, categoryOfShorelineConstruction=1)
        for x in (3.35, 3.5):
            pier = self.line((x, northing(0, x)), (x - 0.17, northing(0, x) - 0.25))
            cell.feature("ShorelineConstruction", pier, categoryOfShorelineConstruction=4)
        cell.feature("Landmark", self.spot(3.62, 3.62), categoryOfLandmark=[20], visualProminence=1)
        cell.feature("LandElevation", self.spot(1.0, 3.3), elevation=86, **named("Beacon Hill"))
        cell.feature("SeaAreaNamedWaterArea", self.spot(2.35, 2.52), **named("Tern Bay"))
        cell.feature("SeaAreaNamedWaterArea", self.spot(1.15, 0.66), **named("Kelp Shoal"))

    def aid(self, type: str, place: Place, light: dict[str, Any], **attributes: Any) -> Record:
        point = self.spot(*place)
        kind = "LightSectored" if "sectorCharacteristics" in light else "LightAllAround"
        lamp = self.cell.feature(kind, point, **light)
        structure = self.cell.feature(type, point, **attributes)
        return structure.associate(lamp, "StructureEquipment", "theEquipment")

    def add_aids(self) -> None:
        light: dict[str, Any]
        for number, place in enumerate([(3.08, 1.55), (2.62, 1.55), (3.04, 2.1), (2.68, 2.1)], 1):
            # Entering in region A: green cones to starboard, red cans to port.
            colour, shape, side = (GREEN, 1, 2) if number % 2 else (RED, 2, 1)
            light = {"colour": [colour], "rhythmOfLight": rhythm(2, f"({(number + 1) // 2})", 5)}
            marks: dict[str, Any] = {"buoyShape": shape, "categoryOfLateralMark": side}
            self.aid("LateralBuoy", place, light, colour=[colour], **marks, **named(f"No {number}"))
        light = {"colour": [GREEN], "rhythmOfLight": rhythm(7, "(1)", 4), "height": 7}
        self.aid(
            "LateralBeacon",
            (3.22, 2.62),
            light,
            beaconShape=3,
            categoryOfLateralMark=2,
            colour=[GREEN],
        )
        light = {"colour": [WHITE], "rhythmOfLight": rhythm(3, "(1)", 10)}
        self.aid(
            "SafeWaterBuoy",
            (2.85, 0.55),
            light,
            buoyShape=3,
            colour=[RED, WHITE],
            colourPattern=2,
            **named("Fairway"),
        )
        light = {"colour": [WHITE], "rhythmOfLight": rhythm(4, "(3)", 10)}
        self.aid(
            "CardinalBuoy",
            (1.62, 0.98),
            light,
            buoyShape=4,
            categoryOfCardinalMark=2,
            colour=[BLACK, YELLOW, BLACK],
            colourPattern=1,
        )

        def sector(colour: int, start: float, end: float) -> dict[str, Any]:
            limits = {
                "sectorLimitOne": {"sectorBearing": start},
                "sectorLimitTwo": {"sectorBearing": end},
            }
            return {"colour": [colour], "sectorLimit": limits, "valueOfNominalRange": 9}

        sectors = [sector(GREEN, 265, 335), sector(WHITE, 335, 65), sector(RED, 65, 130)]
        light = {
            "sectorCharacteristics": [rhythm(2, "(2)", 10) | {"lightSector": sectors}],
            "height": 21,
        }
        self.aid("Landmark", ISLET, light, categoryOfLandmark=[17], visualProminence=1)
        self.cell.feature(
            "RecommendedTrack",
            self.line((2.85, 0.7), (2.85, 2.85)),
            basedOnFixedMarks=False,
            orientationValue=0,
            trafficFlow=4,
        )

    def add_dangers_and_areas(self) -> None:
        cell = self.cell
        self.wreck = cell.feature(
            "Wreck",
            self.spot(3.85, 1.68),
            valueOfSounding=7.3,
            waterLevelEffect=3,
            surroundingDepth=10,
        )
        cell.feature(
            "Wreck",
            self.spot(0.5, 0.22),
            valueOfSounding=18.5,
            waterLevelEffect=3,
            surroundingDepth=20,
        )
        cell.feature(
            "UnderwaterAwashRock",
            self.spot(4.52, 1.98),
            valueOfSounding=-0.6,
            waterLevelEffect=4,
            surroundingDepth=2,
        )
        self.obstruction = cell.feature(
            "Obstruction",
            self.spot(1.75, 2.05),
            valueOfSounding=6.1,
            waterLevelEffect=3,
            surroundingDepth=5,
        )
        note = {"information": [{"language": "eng", "text": "Call the port on VHF channel 12."}]}
        cell.feature(
            "AnchorageArea", self.area((3.3, 0.75), (3.3, 1.3), (3.95, 1.3), (3.95, 0.75))
        ).associate(
            cell.information("NauticalInformation", note), "AdditionalInformation", "theInformation"
        )
        cell.feature("CableSubmarine", self.line((5.62, 2.58), (5.5, 1.5), (5.7, 0)))
        limits = [(5.3, 1.4), (5.4, 2.3), (5.82, 2.3), (5.75, 1.4)]
        cell.feature("RestrictedArea", self.area(*limits), restriction=[1, 3])

    def first_update(self) -> Dataset:
        """The wreck is found to be shoaler, and gets a buoy."""
        update = self.cell.next_update(date="20260216")
        update.modify(self.wreck).attributes([("valueOfSounding", 1, 0, MODIFY, "6.4")])
        update.feature(
            "IsolatedDangerBuoy",
            update.point(*at(3.74, 1.56)),
            buoyShape=4,
            colour=[BLACK, RED, BLACK],
            colourPattern=1,
        )
        return update

    def second_update(self, first: Dataset) -> Dataset:
        """The obstruction is lifted, and a survey replaces the least depth on the shoal."""
        update = first.next_update(date="20260330")
        update.delete(self.obstruction)
        update.delete(self.spot(1.75, 2.05))
        update.modify(self.sounding_points).add("COCC", DELETE, 1, 1)
        least = (*self.soundings[0][:2], 2.9)
        update.modify(self.sounding_points).add("COCC", INSERT, 1, 1).coordinates([least])
        return update


def sample() -> list[Dataset]:
    harbour = Harbour()
    first = harbour.first_update()
    return [harbour.cell, first, harbour.second_update(first)]


if __name__ == "__main__":
    default = Path(__file__).resolve().parent.parent / "data" / "sample"
    for dataset in sample():
        print(dataset.write(Path(sys.argv[1]) if len(sys.argv) > 1 else default))
