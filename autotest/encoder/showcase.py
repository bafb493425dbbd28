"""A small cell with one of everything, and an update that edits all of it."""

from . import feature_catalogue as fc
from .dataset import Dataset
from .records import DELETE, INSERT, MODIFY, Kind

RHYTHM = {"lightCharacteristic": 2, "signalGroup": ["(1)"], "signalPeriod": 2.5}
NAMES = [{"language": "eng", "name": "North"}, {"language": "fra", "name": "Nord é"}]


def showcase(name: str = "101AA00SHOW") -> tuple[Dataset, Dataset]:
    cell = Dataset(name, datums=("Lowest Astronomical Tide", "Mean Sea Level"))
    quality = cell.information("SpatialQuality", {"qualityOfHorizontalMeasurement": 4})
    note = cell.information("NauticalInformation", {"information": [{"fileReference": "A.TXT"}]})

    spot = cell.point(1, 2)
    light = cell.feature("LightAllAround", spot, colour=[1], rhythmOfLight=RHYTHM, height=None)
    buoy = cell.feature("LateralBuoy", spot, colour=[3, 1], buoyShape=2, featureName=NAMES)
    buoy.associate(light, "StructureEquipment", "theEquipment")
    buoy.associate(note, "AdditionalInformation", "theInformation", {"text": "why"})
    depths = cell.multipoint([(1, 1, 5.5), (2, 1, -0.3), (3, 1, 12)])
    cell.feature("Sounding", depths)
    cell.feature("Sounding", cell.multipoint([(3, 3, 7)], datum=3))

    west = cell.curve([(0, 0), (0, 4), (4, 4)]).associate(quality, "SpatialAssociation", "defines")
    east = cell.curve([(0, 0), (4, 0), (4, 4)])
    ring = cell.composite(cell.composite(west), -east)
    hole = cell.curve([(1, 3), (2, 3), (2, 3.5), (1, 3)])
    water = cell.surface(ring, hole)
    cell.feature("DepthArea", water, depthRangeMinimumValue=5, depthRangeMaximumValue=10).mask(east)
    scales = {"minimumDisplayScale": 90000, "optimumDisplayScale": 22000}
    cell.feature("DataCoverage", cell.surface(ring)).attributes(scales)
    cell.feature("LandArea", cell.surface(-hole))
    cell.feature("LandArea", cell.point(3, 2))
    coast = cell.feature("Coastline", west, -east)
    extra = cell.feature("LandArea")

    update = cell.next_update(date="20260202")
    update.modify(buoy).attributes(
        [
            ("featureName", 2, 0, MODIFY, ""),
            ("name", 1, 1, MODIFY, "Septentrion"),
            ("colour", 1, 0, DELETE, ""),
            ("colour", 2, 0, INSERT, "6"),
        ]
    ).associate(note, "AdditionalInformation", "theInformation", instruction=DELETE)
    update.modify(spot).coordinates([(1.5, 2)])
    update.modify(depths).add("COCC", MODIFY, 2, 1).coordinates([(2, 1, 0.4)])
    update.modify(west).add("SECC", MODIFY, 1, 1).segment([(2, 5)], (INSERT, 3, 1))
    update.modify(ring).add("CCOC", MODIFY, 1, 1).components(west)
    update.modify(water).rings(hole, usage=2, instruction=DELETE)
    update.modify(coast).uses(-east, instruction=DELETE).mask(west)
    update.delete(extra)
    update.feature("Wreck", update.add(Kind.POINT).coordinates([(2, 2)]), valueOfSounding=3.2)
    return cell, update


def showcase_catalogue() -> str:
    return fc.catalogue(
        "2.7.0",
        fc.simple("colour", "enumeration", ["Snow", "Soot", "Blood"], "COLOUR"),
        fc.simple("buoyShape", "real"),
        fc.simple("name", "text"),
        fc.simple("text", "text"),
        fc.complex_attribute("featureName", {"name": (1, None)}),
        fc.association("AdditionalInformation", {"text": (0, None)}),
        fc.feature_type("Mark", "point", {"colour": (1, None)}),
        fc.feature_type(
            "LateralBuoy", "point", {"buoyShape": (1, 1), "featureName": (0, 2)}, "Mark"
        ),
    )
