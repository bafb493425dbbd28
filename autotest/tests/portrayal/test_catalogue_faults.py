"""Rules that fail, and catalogues that are missing, broken or of another edition."""

import pytest

from encoder import Dataset
from encoder.portrayal import INDEX, Catalogue, drawn
from support import open_chart

PROFILE = "ColorProfiles/colorProfile.xml"


@pytest.fixture
def cell(cell):
    drawn(cell, "ColorFill:SEA;LineInstruction:DASHED;PointInstruction:DOT", cell.box(0, 0, 1, 1))
    return cell


def test_failing_rules_are_one_warning_that_names_the_features(cell, portray):
    for id in (71, 83):
        cell.feature("Wreck", cell.point(1, 1), id=id)
    catalogue = Catalogue("assert(code ~= 'Wreck', 'no depth') return 'PointInstruction:DOT'")
    chart = portray(cell, catalogue=catalogue)
    chart.warns(cell.name, "2 features", "Wreck 71, 83", "no depth")
    assert chart.column("Portrayal_Point", "symbol") == ["DOT", "QUESMRK1", "QUESMRK1"]
    portray(cell, catalogue=catalogue, STRICT="YES").fails("Wreck 71, 83")


def test_a_failed_danger_is_named_among_many_other_failures(cell, portray):
    for _ in range(500):
        cell.feature("Building", cell.point(1, 1))
    cell.feature("Wreck", cell.point(1, 1), id=7777)
    portray(cell, catalogue=Catalogue("error('no')")).warns("502 features", "Wreck 7777")


def test_a_second_open_warns_again(cell, tmp_path):
    path, catalogue = cell.write(tmp_path), Catalogue("error('no')").write(tmp_path / "catalogue")
    charts = [open_chart(path, PORTRAYAL=catalogue) for _ in range(2)]
    charts[1].warns("rule fails")


def test_other_traces_are_no_failures(cell, draw):
    rule = "HostDebuggerEntry('trace', 'Warning: odd') return 'PointInstruction:DOT'"
    assert draw(cell, catalogue=Catalogue(rule)).only("Portrayal_Point")["symbol"] == "DOT"


@pytest.mark.parametrize(
    "setup",
    [
        "this is not Lua",
        "error('early')",
        "error({})",
        "PortrayalMain = nil",
        "PortrayalInitializeContextParameters = 5",
        "function PortrayalMain() error('late') end",
        "function PortrayalMain() return false end",
        "setmetatable(_G, {__index = function() error('no') end}) PortrayalMain = nil",
    ],
)
def test_rules_that_fail_as_a_whole(cell, portray, setup):
    portray(cell, catalogue=Catalogue(setup=setup)).fails("rules")


@pytest.mark.parametrize("name", ["absent", "empty", "broken.zip", "text.txt"])
def test_no_catalogue(cell, read, tmp_path, name):
    (tmp_path / "empty").mkdir()
    (tmp_path / "broken.zip").write_bytes(b"PK\3\4" + bytes(99))
    (tmp_path / "text.txt").write_text("a")
    read(cell, PORTRAYAL=tmp_path / name).fails(name)


@pytest.mark.parametrize("content", [None, "", "<a><b>", "<other/>", b"\xff\xfe\0", "<a>" * 20000])
@pytest.mark.parametrize("name", [INDEX, "Rules/main.lua", PROFILE, "LineStyles/DASHED.xml"])
def test_a_broken_file_gets_a_message(cell, portray, name, content):
    chart = portray(cell, catalogue=Catalogue(changes={name: content}))
    assert any("catalogue" in text for text in chart.warnings + chart.errors)


@pytest.mark.parametrize(
    "name, old, new",
    [
        (PROFILE, "<red>160</red>", "<red>999</red>"),
        (PROFILE, "<red>160</red>", "<red>much</red>"),
        (PROFILE, "<red>160</red>", ""),
        (PROFILE, '"Day"', '"Noon"'),
        ("LineStyles/DASHED.xml", "RED", "NOSUCH"),
        ("LineStyles/DASHED.xml", '"0.5"', '"wide"'),
        (INDEX, "DASHED.xml", "../LineStyles/CASED.xml"),
        (INDEX, "<default>30", "<default>deep"),
        (INDEX, "S-101", "S-102"),
        (INDEX, 'version="2.0.0"', ""),
    ],
)
def test_a_wrong_value_gets_a_message(cell, portray, name, old, new):
    content = Catalogue().files()[name].decode().replace(old, new)
    chart = portray(cell, catalogue=Catalogue(changes={name: content}))
    assert any("catalogue" in text for text in chart.warnings + chart.errors)


@pytest.mark.parametrize("edition, version", [("2.0", "1.2.3"), ("1.1", "2.0.0"), ("1.2", "1.1.2")])
def test_a_catalogue_of_another_edition_draws_with_a_warning(portray, edition, version):
    cell = Dataset(product=edition)
    drawn(cell, "PointInstruction:DOT", cell.point(1, 1))
    chart = portray(cell, catalogue=Catalogue(version=version)).warns(edition, version)
    assert chart.only("Portrayal_Point")["catalogue"] == version


def test_a_broken_catalogue_among_several_is_not_passed_over(cell, read, tmp_path):
    Catalogue(version="1.2.3").write(tmp_path / "several/older")
    Catalogue(changes={INDEX: "<cut"}).write(tmp_path / "several/newer")
    chart = read(cell, PORTRAYAL=tmp_path / "several")
    assert any("newer" in text for text in chart.warnings + chart.errors)


def test_text_that_is_not_utf8_is_made_so(cell, portray):
    chart = portray(cell, catalogue=Catalogue(r"return 'FontColor:INK;TextInstruction:a\255\0b'"))
    text = chart.only("Portrayal_Text")["text"]
    assert text.encode().startswith(b"a") and (text.endswith("b") or chart.warnings)
