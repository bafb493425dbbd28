"""referencedBy and structureFoid: a link can be followed whichever end encodes it."""

import collections

import pytest

from encoder import DELETE, Dataset, s57
from support import in_corpus, open_chart

LINK = "StructureEquipment"
ROLES = {"2.0": ("theStructure", "theEquipment"), "1.2.0": ("supportedBy", "supports")}


def aid(cell, structure="LateralBuoy", equipment="LightAllAround", at=(1, 1)):
    return cell.feature(structure, cell.node(at)), cell.feature(equipment, cell.node(at))


def end(role, type, id, association=LINK, **more):
    foid = {} if type in ("NauticalInformation", "SpatialQuality") else {"foid": f"1810:{id}:1"}
    return {"association": association, "role": role, "type": type, "recordId": id} | foid | more


@pytest.mark.parametrize("product", ROLES)
@pytest.mark.parametrize("encoded_at", ["buoy", "light", "buoy and light"])
def test_either_end(read, product, encoded_at):
    cell, (structure, equipment) = Dataset(product=product), ROLES[product]
    buoy, light = aid(cell)
    if "buoy" in encoded_at:
        buoy.associate(light, LINK, equipment)
    if "light" in encoded_at:
        light.associate(buoy, LINK, structure)
    chart = read(cell)
    buoy, light = chart.only("LateralBuoy"), chart.only("LightAllAround")
    assert light["structureFoid"] == "1810:1:1" and "structureFoid" not in buoy
    of_buoy, of_light = [end(structure, "LateralBuoy", 1)], [end(equipment, "LightAllAround", 2)]
    assert light.get("referencedBy") == (of_buoy if "buoy" in encoded_at else None)
    assert buoy.get("referencedBy") == (of_light if "light" in encoded_at else None)
    assert buoy.get("associations") == (of_light if "buoy" in encoded_at else None)


@pytest.mark.parametrize("role", ["theStructure", "theEquipment", "supports", "nonsense"])
def test_no_light_carries_a_buoy(cell, read, role):
    buoy, light = aid(cell)
    buoy.associate(light, LINK, role)
    beacon, signal = aid(cell, "LateralBeacon", "FogSignal", (2, 2))
    signal.associate(beacon, LINK, role)
    assert [row.get("structureFoid") for row in read(cell, LAYERS="SINGLE").rows("Features")] == [
        "1810:3:1",
        None,
        None,
        "1810:1:1",
    ]


def test_a_light_can_carry_another_but_a_tower_comes_first(cell, read):
    tower, main = aid(cell, "Landmark")
    second, signal = aid(cell, "LightAllAround", "FogSignal")
    tower.associate(main, LINK, "theEquipment").associate(signal, LINK, "theEquipment")
    second.associate(main, LINK, "theStructure")
    signal.associate(main, LINK, "theStructure")
    chart = read(cell)
    assert chart.column("LightAllAround", "structureFoid") == ["1810:1:1", "1810:2:1"]
    assert chart.column("FogSignal", "structureFoid") == ["1810:1:1"]


def test_another_association_carries_nothing(cell, read):
    buoy, light = aid(cell)
    light.associate(buoy, "Novel", "theStructure", {"note": "x"})
    chart = read(cell)
    assert "structureFoid" not in chart.only("LightAllAround")
    assert chart.only("LateralBuoy")["referencedBy"] == [
        end(None, "LightAllAround", 2, "Novel", attributes={"note": "x"})
    ]


@pytest.mark.parametrize("product, role", [("2.0", None), ("1.2.0", "informationProvidedFor")])
def test_information_records(read, product, role):
    """Edition 2.0 has no name for the feature's end."""
    cell = Dataset(product=product)
    note, quality = cell.information("NauticalInformation"), cell.information("SpatialQuality")
    own_role = "providesInformation" if role else "theInformation"
    point = cell.point(1, 1).associate(quality, "SpatialAssociation", "theQualityInformation")
    cell.feature("Wreck", point).associate(note, "AdditionalInformation", own_role)
    chart = read(cell)
    assert chart.only("NauticalInformation")["referencedBy"] == [
        end(role, "Wreck", 1, "AdditionalInformation")
    ]
    assert chart.only("SpatialQuality")["referencedBy"] == [
        end(None, "Wreck", 1, "SpatialAssociation", onGeometry=True)
    ]


def test_after_updates(cell, read):
    old, light = aid(cell)
    light.associate(old, LINK, "theStructure")
    update = cell.next_update()
    new = update.feature("CardinalBuoy", update.node((1, 1)))
    new.associate(light, LINK, "theEquipment")
    update.modify(light).associate(old, LINK, "theStructure", instruction=DELETE)
    chart = read(cell, update)
    assert chart.only("LightAllAround")["structureFoid"] == "1810:3:1"
    assert "referencedBy" not in chart.only("LateralBuoy")


def test_a_quilt_refers_to_nothing_that_it_hides(tmp_path):
    coarse, fine = Dataset("COARSE"), Dataset("FINE")
    for cell, size, scale in ((coarse, 4, 90000), (fine, 2, 22000)):
        cell.feature("DataCoverage", cell.box(0, 0, size, size), optimumDisplayScale=scale)
        cell.feature("DepthArea", cell.box(0, 0, size, size))
    note = coarse.information("NauticalInformation")
    for at in ((1, 1), (3, 3)):
        buoy, light = aid(coarse, at=at)
        light.associate(buoy, LINK, "theStructure")
        buoy.associate(note, "AdditionalInformation", "theInformation")
    coarse.write(tmp_path), fine.write(tmp_path)
    chart = open_chart(tmp_path, QUILT="YES", RELATIONSHIPS="YES")
    assert chart.only("LightAllAround")["structureFoid"] == chart.only("LateralBuoy")["foid"]
    assert [link["recordId"] for link in chart.only("NauticalInformation")["referencedBy"]] == [5]
    assert chart.counts()["LateralBuoy_to_NauticalInformation"] == 1


def test_converted_s57(tmp_path):
    cell = s57.Cell()
    buoy = cell.feature("BOYLAT", point := cell.point(1, 1))
    buoy.relate(cell.feature("LIGHTS", point, LITCHR=2, COLOUR="3", SIGGRP="(2)", SIGPER=10))
    chart = open_chart(f"S101:{cell.write(tmp_path)}")
    light = chart.only("LightAllAround")
    assert (light["structureFoid"], light["lightDescription"]) == (buoy.foid, "Fl(2)R.10s")
    assert [link["foid"] for link in light["referencedBy"]] == [buoy.foid]


@pytest.mark.parametrize("master", ["BOYLAT", "PONTON", "BRIDGE", "LNDARE"])
def test_s57_equipment_that_edition_2_may_not_tie_to_its_structure(tmp_path, master):
    cell = s57.Cell()
    point = cell.point(1, 1)
    structure = cell.feature(master, point if master != "PONTON" else cell.box(0, 0, 2, 2))
    structure.relate(cell.feature("LIGHTS", point, LITCHR=1, COLOUR="3", SECTR1=10, SECTR2=20))
    chart = open_chart(f"S101:{cell.write(tmp_path)}")
    assert chart.only("LightSectored")["structureFoid"] == structure.foid


def test_ignored_fields_are_not_made(cell, read):
    buoy, light = aid(cell)
    buoy.associate(light.attributes({"rhythmOfLight": {"lightCharacteristic": 1}}), LINK, "x")
    chart, derived = read(cell), ["referencedBy", "structureFoid", "lightDescription"]
    assert set(derived) <= set(chart.only("LightAllAround"))
    chart["LightAllAround"].SetIgnoredFields(derived)
    assert not set(derived) & set(chart.only("LightAllAround"))


def test_an_attribute_keeps_its_name(cell, read):
    cell.feature("LightAllAround", lightDescription="own", rhythmOfLight={"lightCharacteristic": 1})
    assert read(cell).only("LightAllAround")["lightDescription"] == "own"


@pytest.mark.parametrize("name", in_corpus("cells/ed1.2/101US*.000") + ["exchange-sets/PowerUp"])
def test_each_link_of_the_corpus_shows_at_both_ends(corpus, name):
    chart, outward, inward = open_chart(corpus / name), collections.Counter(), collections.Counter()
    for layer in set(chart.names) - {"Cells", "SupportFiles"}:
        type = chart[layer].GetMetadataItem("TYPE")
        for row in chart.rows(layer):
            own = type, row["recordId"]
            for link in row.get("associations", []):
                outward[
                    row["cell"], own, link["association"], (link["type"], link["recordId"])
                ] += 1
            for link in row.get("referencedBy", []):
                inward[row["cell"], (link["type"], link["recordId"]), link["association"], own] += 1
    assert outward and inward == outward


def test_the_lights_of_noaa_stand_on_their_buoys(corpus):
    chart = open_chart(corpus / "cells/ed1.2/101US005VA17M.000")
    buoys = {row["foid"]: row for row in chart.rows("LateralBuoy")}
    lights = [row for row in chart.rows("LightAllAround") if row.get("structureFoid") in buoys]
    assert len(lights) == 15
    assert all(light["wkt"] == buoys[light["structureFoid"]]["wkt"] for light in lights)
