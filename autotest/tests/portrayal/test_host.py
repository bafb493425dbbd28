"""What the host tells a catalogue's rules (S-100 Part 13)."""

import pytest

from encoder import DELETE, MODIFY, Dataset
from encoder.portrayal import Catalogue

# The types of the features that an expression lists, in alphabetical order.
CODES = """(function(ids)
    local codes = {}
    for i, other in ipairs(ids) do codes[i] = HostFeatureGetCode(other) end
    table.sort(codes)
    return codes
end)(%s)"""


def test_features_come_in_the_order_of_the_cell(cell, draw):
    for id, type in [(9, "Wreck"), (2, "Pile"), (5, "Wreck")]:
        cell.feature(type, cell.point(1, id), id=id)
    chart = draw(cell, catalogue=Catalogue("return 'NullInstruction'"))
    rows = chart.rows("Portrayal_Instructions")
    assert [(row["cell"], row["recordId"], row["featureType"]) for row in rows] == [
        (cell.name, 9, "Wreck"),
        (cell.name, 2, "Pile"),
        (cell.name, 5, "Wreck"),
    ]


def test_a_feature_may_emit_twice_or_never(cell, draw):
    twice, _ = cell.feature("Wreck", cell.point(1, 1)), cell.feature("Pile", cell.point(1, 2))
    rule = """if code == 'Wreck' then
        HostPortrayalEmit(id, 'LocalOffset:1,2;PointInstruction:DOT', '')
        return 'PointInstruction:FLAG'
    end"""
    chart = draw(cell, catalogue=Catalogue(rule))
    assert chart.column("Portrayal_Instructions", "recordId") == [twice.id] * 2
    assert [x or 0 for x in chart.column("Portrayal_Point", "offsetX")] == [1, 0]


@pytest.mark.parametrize(
    "path, code, expected",
    [
        ("", "height", "[12.5]"),
        ("", "status", "[5 ? 1]"),
        ("", "scaleMinimum", "[?]"),
        ("", "verticalLength", "[]"),
        ("", "noSuchAttribute", "[]"),
        ("", "colour", "[]"),
        ("sectorCharacteristics:1;lightSector:2", "colour", "[3 4]"),
        ("sectorCharacteristics:2;lightSector:1", "colour", "[6]"),
        ("sectorCharacteristics:2;lightSector:2", "colour", "[]"),
        ("sectorCharacteristics:3", "signalPeriod", "[]"),
        ("sectorCharacteristics:0", "signalPeriod", "[]"),
        ("sectorCharacteristics:99999999999999999999", "signalPeriod", "[]"),
        ("fixedDateRange:1", "dateStart", "[----06--]"),
        ("featureName:1", "name", "[Île; a:b]"),
    ],
)
def test_simple_attributes(cell, ask, path, code, expected):
    cell.feature(
        "LightSectored",
        height=12.5,
        status=[5, None, 1],
        scaleMinimum=None,
        fixedDateRange={"dateStart": "----06--"},
        featureName={"name": "Île; a:b"},
        sectorCharacteristics=[
            {"signalPeriod": 4, "lightSector": [{"colour": 1}, {"colour": [3, 4]}]},
            {"lightSector": {"colour": 6}},
        ],
    )
    call = f"HostFeatureGetSimpleAttribute(id, '{path}', '{code}')"
    assert ask(f"show({call}):gsub(';', '|') .. ''", cell) == [expected.replace(";", "|")]


@pytest.mark.parametrize("text", ["1e-5", "1.5E3", "+2.5", " 2.5", "2.5 ", ".5", "-.5", "1e21"])
def test_reals_are_plain_decimals(cell, ask, text):
    cell.feature("Wreck", valueOfSounding=text)
    (given,) = ask("HostFeatureGetSimpleAttribute(id, '', 'valueOfSounding')[1]", cell)
    assert set(given) <= set("-.0123456789") and float(given) == float(text)


@pytest.mark.parametrize("text", ["1", "true", "True", "TRUE"])
def test_what_the_layers_call_true_is_true_for_the_rules(cell, read, ask, text):
    cell.feature("Wreck", cell.point(1, 1), radarConspicuous=text)
    chart = read(cell)
    (given,) = ask("HostFeatureGetSimpleAttribute(id, '', 'radarConspicuous')[1]", cell)
    assert chart.only("Wreck_Point")["radarConspicuous"] and given in ("1", "true")


def test_complex_attributes_are_counted(cell, ask):
    sectors = [{"lightSector": [{"colour": 1}] * 3}, {"lightSector": {"colour": 6}}]
    cell.feature("LightSectored", sectorCharacteristics=sectors)
    questions = [
        ("", "sectorCharacteristics"),
        ("sectorCharacteristics:1", "lightSector"),
        ("sectorCharacteristics:2", "lightSector"),
        ("", "lightSector"),
    ]
    calls = ",".join("HostFeatureGetComplexAttributeCount(id, %r, %r)" % own for own in questions)
    assert ask("{%s}" % calls, cell) == ["[2 3 1 0]"]


@pytest.mark.parametrize(
    "role, expected",
    [
        ("nil", ["[Daymark LightAllAround]", "[Pile]", "[Pile]"]),
        ("''", ["[Daymark LightAllAround]", "[Pile]", "[Pile]"]),
        ("'theEquipment'", ["[Daymark LightAllAround]", "[]", "[]"]),
        ("'theStructure'", ["[]", "[Pile]", "[Pile]"]),
    ],
)
@pytest.mark.parametrize("stored", ["structure", "equipment", "both"])
def test_associations_are_found_from_both_ends(cell, ask, stored, role, expected):
    pile, *equipment = (cell.feature(type) for type in ("Pile", "LightAllAround", "Daymark"))
    for other in equipment:
        if stored != "equipment":
            pile.associate(other, "StructureEquipment", "theEquipment")
        if stored != "structure":
            other.associate(pile, "StructureEquipment", "theStructure")
    pile.associate(pile, "UpdatedInformation", "theUpdate")
    call = f"HostFeatureGetAssociatedFeatureIDs(id, 'StructureEquipment', {role})"
    assert ask(CODES % call, cell) == expected


def test_a_role_that_neither_end_has_finds_nothing(cell, ask):
    pile, light = cell.feature("Pile"), cell.feature("LightAllAround")
    pile.associate(light, "StructureEquipment", "theEquipment")
    light.associate(pile, "StructureEquipment", "theStructure")
    call = "HostFeatureGetAssociatedFeatureIDs(id, 'StructureEquipment', 'supports')"
    assert ask(CODES % call, cell) == ["[]", "[]"]


def test_information_of_features_and_of_curves(cell, ask):
    note = cell.information("NauticalInformation", {"information": [{"text": "a"}, {"text": "b"}]})
    quality = cell.information("SpatialQuality", {"qualityOfHorizontalMeasurement": 4})
    curve = cell.curve([(0, 0), (1, 1)])
    curve.associate(quality, "SpatialAssociation", "theQualityInformation")
    cell.feature("Coastline", curve).associate(note, "AdditionalInformation", "theInformation")
    expression = """(function()
        local own = HostFeatureGetAssociatedInformationIDs
        local note = own(id, 'AdditionalInformation', 'theInformation')[1]
        local quality = HostSpatialGetAssociatedInformationIDs('120_1', 'SpatialAssociation')[1]
        local simple = HostInformationTypeGetSimpleAttribute
        return {HostInformationTypeGetCode(note), simple(note, 'information:2', 'text'),
            HostInformationTypeGetComplexAttributeCount(note, '', 'information'),
            simple(quality, '', 'qualityOfHorizontalMeasurement'),
            own(id, 'SpatialAssociation'), own(id, 'AdditionalInformation', 'defines')}
    end)()"""
    assert ask(expression, cell) == ["[NauticalInformation [b] 2 [4] [] []]"]


def test_an_edge_is_shared_through_composites_and_surfaces(cell, ask):
    edge, rest = cell.curve([(0, 0), (0, 1)]), cell.curve([(0, 1), (1, 1), (0, 0)])
    ring = cell.composite(cell.composite(edge), rest)
    cell.feature("Coastline", -edge)
    cell.feature("DepthContour", ring, edge)
    cell.feature("DepthArea", cell.surface(ring))
    cell.feature("LandArea", cell.surface(cell.curve([(-1, -1), (-1, 5), (5, 1), (-1, -1)]), -ring))
    cell.feature("Road", rest)
    found = ask(CODES % f"HostSpatialGetAssociatedFeatureIDs('120_{edge.id}')", cell)
    assert found == ["[Coastline DepthArea DepthContour LandArea]"] * 5


def test_spatial_records(cell, ask):
    out, back = cell.curve([(0, 0), (0, 1)]), cell.curve([(0, 0), (1, 1), (0, 1)])
    ring = cell.composite(out, -back)
    cell.feature("Pile", cell.point(-0.0000001, 51.5))
    cell.feature("Sounding", cell.multipoint([(1.5, 2.5, -0.3), (179.9999999, -4.5, 10.1)]))
    cell.feature("Coastline", -ring)
    cell.feature("LandArea", cell.surface(ring))
    assert ask("HostFeatureGetSpatialAssociations(id)", cell)[2:] == [
        "[[CompositeCurve 125_1 Reverse]]",
        "[[Surface 130_1 Forward]]",
    ]
    assert ask("HostGetSpatial(HostFeatureGetSpatialAssociations(id)[1][2])", cell) == [
        "[-0.0000001 51.5]",
        "[[[1.5 2.5 -0.3] [179.9999999 -4.5 10.1]]]",
        "[[[Curve 120_1 Forward] [Curve 120_2 Reverse]]]",
        "[[CompositeCurve 125_1 Forward] []]",
    ]


def test_facts_of_the_feature_catalogue(cell, ask):
    cell.feature("Wreck")
    expression = """{HostGetFeatureTypeInfo(code).AttributeBindings.height.UpperMultiplicity,
        HostGetFeatureTypeInfo(code).AttributeBindings.status.UpperMultiplicity ~= 1,
        HostGetComplexAttributeTypeInfo('featureName').AttributeBindings.name.UpperMultiplicity,
        HostGetSimpleAttributeTypeInfo('height').ValueType,
        HostGetSimpleAttributeTypeInfo('status').ValueType}"""
    assert ask(expression, cell) == ["[1 true 1 real enumeration]"]


def test_the_rules_see_the_cell_after_its_updates(cell, ask):
    kept = cell.feature("Wreck", cell.point(1, 1), valueOfSounding=5)
    gone = cell.feature("Wreck", cell.point(1, 2), valueOfSounding=6)
    update = cell.next_update()
    update.modify(kept).attributes([("valueOfSounding", 1, 0, MODIFY, "2.5")])
    update.delete(gone)
    update.feature("Wreck", update.point(1, 3), valueOfSounding=7)
    depth = "HostFeatureGetSimpleAttribute(id, '', 'valueOfSounding')[1]"
    assert ask(depth, cell, update) == ["2.5", "7"]
    assert ask(depth, cell, update, UPDATES="IGNORE") == ["5", "6"]


def test_an_update_that_moves_a_feature_changes_who_shares_an_edge(cell, ask):
    old, new = cell.curve([(0, 0), (0, 1)]), cell.curve([(1, 0), (1, 1)])
    cell.feature("Coastline", old)
    road = cell.feature("Road", old)
    update = cell.next_update()
    update.modify(road).uses(old, instruction=DELETE).uses(new)
    users = [CODES % f"HostSpatialGetAssociatedFeatureIDs('120_{c.id}')" for c in (old, new)]
    assert ask("{%s, %s}" % tuple(users), cell, update)[0] == "[[Coastline] [Road]]"


@pytest.mark.parametrize("option", ["ENUMS=LABELS", "LISTS=NATIVE", "LAYERS=SINGLE"])
def test_the_shape_of_the_layers_does_not_reach_the_rules(cell, ask, option):
    cell.feature("Wreck", cell.point(1, 1), categoryOfWreck=2)
    expression = "{code, HostFeatureGetSimpleAttribute(id, '', 'categoryOfWreck')}"
    assert ask(expression, cell, **dict([option.split("=")])) == ["[Wreck [2]]"]


@pytest.fixture
def wreck():
    cell = Dataset()
    cell.feature("Wreck")
    return cell


def test_parameters(wreck, ask):
    listed = "{parameters.SafetyContour, parameters.FourShades, parameters.NationalLanguage}"
    assert ask(listed, wreck) == ["[30 false eng]"]
    given = "SafetyContour=7.5,FourShades=YES,NationalLanguage=fra"
    assert ask(listed, wreck, PORTRAYAL_PARAMETERS=given) == ["[7.5 true fra]"]


def test_parameters_under_the_names_of_other_editions(wreck, ask):
    older = {"TwoShades": ("Boolean", "true"), "IgnoreScamin": ("Boolean", "false")}
    assert ask(
        "{parameters.TwoShades, parameters.IgnoreScamin}",
        wreck,
        catalogue=Catalogue(parameters=older),
        PORTRAYAL_PARAMETERS="FourShades=true,IgnoreScaleMinimum=true",
    ) == ["[false true]"]
    assert ask(
        "{parameters.FourShades, parameters.IgnoreScaleMinimum}",
        wreck,
        PORTRAYAL_PARAMETERS="TwoShades=false,IgnoreScamin=true",
    ) == ["[true true]"]


@pytest.mark.parametrize(
    "given, named",
    [
        ("SafetyContur=10", "SafetyContur"),
        ("SafetyContour=ten", "SafetyContour"),
        ("SafetyContour=10m", "SafetyContour"),
        ("SafetyContour=nan", "SafetyContour"),
        ("SafetyContour=1e999", "SafetyContour"),
        ("SafetyContour=", "SafetyContour"),
        ("SafetyContour", "SafetyContour"),
        ("SafetyContour=7,5", "5"),
        ("SafetyContour=-10", "SafetyContour"),
        ("NationalLanguage=Swedish", "NationalLanguage"),
        ("FourShades=perhaps", "FourShades"),
        ("FourShades=true,SafetyContour=1", "Contour"),
        ("FourShades=true,SafetyContour=40", "Contour"),
    ],
)
def test_a_wrong_parameter_is_named(wreck, portray, given, named):
    chart = portray(wreck, PORTRAYAL_PARAMETERS=given)
    assert any(named in text for text in chart.warnings + chart.errors)


@pytest.mark.parametrize("state", ["true", "false"])
def test_type_checks_stay_as_the_catalogue_sets_them(cell, ask, state):
    setup = f"""local enabled
    function TypeSystemChecks(wanted)
        if enabled == wanted then return false end
        enabled = wanted
        CheckType = wanted and error or function(...) end
        return true
    end
    TypeSystemChecks({state})"""
    cell.feature("Wreck", cell.point(1, 1))
    checks = "tostring(not pcall(CheckType, 'wrong'))"
    assert ask(checks, cell, catalogue=Catalogue(setup=setup)) == [state]


def test_an_attribute_that_one_feature_lacks_is_still_found_in_the_next(cell, ask):
    setup = """function CreateFeature(id)
        local function find(feature, key)
            if key == 'Own' then return id == '100_4' or nil end
            local code = key:gsub('!', '')
            local values = HostFeatureGetSimpleAttribute(id, '', code)
            if code == 'status' then return values end
            return values[1] ~= GetUnknownAttributeString() and values[1] or nil
        end
        return setmetatable({ID = id}, {__index = find})
    end
    function Look(id)
        local feature = CreateFeature(id)
        local before = table.concat(feature['!status'])
        table.insert(feature.status, '9')
        return table.concat({tostring(feature.valueOfSounding), before, tostring(feature.Own)}, '/')
    end"""
    given = [{}, {}, {"valueOfSounding": ""}, {}, {"valueOfSounding": "3"}, {"status": ["7"]}, {}]
    for attributes in given:
        cell.feature("Wreck", cell.point(1, 1), **attributes)
    assert ask("Look(id)", cell, catalogue=Catalogue(setup=setup)) == [
        *["nil//nil"] * 3,
        "nil//true",
        "3//nil",
        "nil/7/nil",
        "nil//nil",
    ]
