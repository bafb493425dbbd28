"""A catalogue is code: what it cannot reach, and what it cannot use up."""

import os
import resource
import subprocess

import pytest

from encoder.portrayal import Catalogue

FORBIDDEN = """io os debug dofile loadfile load loadstring string.dump jit ffi module newproxy
    package.loadlib package.cpath package.loaders""".split()
# `return 1`, as a 64-bit little-endian Lua 5.1 compiles it.
BYTECODE = bytes.fromhex(
    "1b4c756151000104080408 00 0000000000000000 00000000 00000000 00000202"
    "03000000 01000000 1e000001 1e008000 01000000 03000000000000f03f" + "00000000" * 4
)


@pytest.fixture
def cell(cell):
    cell.feature("Wreck", cell.point(1, 1))
    return cell


@pytest.mark.parametrize("name", FORBIDDEN)
def test_what_is_out_of_reach(cell, ask, name):
    assert ask(f"{name.split('.')[0]} and {name}", cell) == ["nil"]


def test_rules_are_required_once_by_their_bare_names(cell, ask):
    catalogue = Catalogue(changes={"Rules/count.lua": "count = (count or 0) + 1 return 'a'"})
    expression = "{require('count'), require('count'), count}"
    assert ask(expression, cell, catalogue=catalogue) == ["[a a 1]"]


@pytest.mark.parametrize(
    "name",
    ["../outside", "..\\\\outside", "{folder}/outside", "inner/deep", "inner.deep", "plain\\0"]
    + ["io", "os", "debug", "ffi", ""],
)
def test_what_cannot_be_required(cell, ask, tmp_path, name):
    (tmp_path / "outside.lua").write_text("return 1")
    files = dict.fromkeys(["outside.lua", "Rules/inner/deep.lua", "Rules/plain.lua"], "return 1")
    catalogue = Catalogue(changes=files)
    expression = f"{{(pcall(require, '{name.format(folder=tmp_path)}')), require('plain')}}"
    assert ask(expression, cell, catalogue=catalogue) == ["[false 1]"]


@pytest.mark.parametrize("name", ["main", "compiled"])
def test_bytecode_is_refused(cell, portray, name):
    catalogue = Catalogue(setup="require('compiled')", changes={f"Rules/{name}.lua": BYTECODE})
    portray(cell, catalogue=catalogue).fails(f"'{name}'", "bytecode")


@pytest.fixture
def said(cell, tmp_path):
    """What ogrinfo says of a catalogue, in a process that may neither crash nor spin."""

    def cap():
        resource.setrlimit(resource.RLIMIT_CPU, (20, 20))

    def run_rules(rule, setup="", seconds=1):
        catalogue = Catalogue(rule, setup).write(tmp_path / "catalogue")
        command = ["ogrinfo", "-ro", "-so", cell.write(tmp_path), "-oo", f"PORTRAYAL={catalogue}"]
        environment = {**os.environ, "OGR_S101_PORTRAYAL_SECONDS": str(seconds)}
        result = subprocess.run(
            command, env=environment, preexec_fn=cap, capture_output=True, text=True, timeout=120
        )
        assert result.returncode in (0, 1), result
        return result.stderr

    return run_rules


ENDLESS = {
    "loop": "while true do end",
    "loop in pcall": "while true do pcall(function() while true do end end) end",
    "tail calls": "local function again() return again() end again()",
    "comparison": "table.sort({1, 2}, function() while true do end end)",
    "slow library calls": "local s = ('a'):rep(2e7) while true do s:upper() end",
    "slow comparisons": "local s = ('\\0'):rep(2e7) local t = s .. 'a' while s < t do end",
    "slow conversions": "local s = ('1'):rep(2e7) while true do local _ = s + 0 end",
    "callbacks": "while true do HostGetFeatureIDs() end",
    "traces": "while true do HostDebuggerEntry('trace', 'a') end",
}


@pytest.mark.parametrize("name", ENDLESS)
def test_endless_rules_are_stopped(said, name):
    assert "longer than the limit" in said(ENDLESS[name])


def test_an_endless_main_is_stopped(said):
    assert "longer than the limit" in said("", setup="while true do end")


COSTLY = {
    "loop in an error handler": "local function f() while 1 do end end while 1 do xpcall(f, f) end",
    "slow matches": "local s = ('a'):rep(150) while true do s:find('a-a-a-b') end",
    "recursion": "local function down() return 1 + down() end down()",
    "recursion through pcall": "local function down() assert(pcall(down)) end down()",
    "recursion through gsub": "local function down() ('a'):gsub('a', down) end down()",
    "recursion via the host": "function CreatePoint() HostGetSpatial('110_1') end CreatePoint()",
    "backtracking": "('a'):rep(99):find(('a*'):rep(40) .. 'b')",
    "optional items": "string.match(('a'):rep(60), ('a?'):rep(60) .. ('a'):rep(60) .. 'b')",
    "backtracking in gmatch": "for _ in ('a'):rep(99):gmatch(('.-'):rep(40) .. 'b') do end",
    "backtracking in gfind": "for _ in string.gfind(('a'):rep(99), ('.-'):rep(40) .. 'b') do end",
    "backtracking in gsub": "string.gsub(('a'):rep(99), ('[a]+'):rep(40) .. 'b', '')",
    "a deep pattern": "('a'):rep(3e5):find(('a?'):rep(3e5))",
    "balances": "('('):rep(1e6):find('%b()')",
    "back references": "('a'):rep(1e5):find('(a*)%1b')",
    "a plain search": "assert(('a'):rep(8e6):find(('a'):rep(4e6) .. 'b', 1, true))",
    "a search without specials": "assert(('a'):rep(8e6):find(('a'):rep(4e6) .. 'b'))",
    "repeating nothing": "while true do (''):rep(2^31 - 1) end",
    "inserting far ahead": "while true do table.insert({}, -2^31 + 2, 1) end",
    "unpacking": "unpack({}, 0, 2^31 - 1)",
    "a table as the error": "error(setmetatable({}, {__tostring = function() while 1 do end end}))",
}


@pytest.mark.parametrize("name", COSTLY)
def test_costly_rules_end_with_a_message(said, cell, name):
    assert cell.name in said(COSTLY[name])


GREEDY = {
    "one string": "local s = ('a'):rep(2^20) while true do s = s .. s end",
    "caught": "local all, s = {}, ('a'):rep(2^24) "
    "while true do pcall(function() all[#all + 1] = s .. #all end) end",
    "emitting": "local s = 'NullInstruction:' .. ('a'):rep(2^20) "
    "while true do HostPortrayalEmit(id, s, '') end",
    "emitting nothing": "while true do HostPortrayalEmit(id, '', '') end",
    "symbols": "return ('PointInstruction:DOT;'):rep(1e7)",
    "intervals": "return ('Date:20260101;TimeValid:geSemiInterval;PointInstruction:DOT;'):rep(1e5)",
    "arcs": "return ('ArcByRadius:0,0,9,0,360;'):rep(1e4) .. 'AugmentedPath:LocalCRS,LocalCRS,"
    "LocalCRS;' .. ('LineInstruction:DASHED;'):rep(1e4)",
}


@pytest.mark.capped
@pytest.mark.parametrize("name", GREEDY)
def test_greedy_rules_end_with_a_message(said, cell, name):
    assert cell.name in said(GREEDY[name], seconds=3)


@pytest.mark.parametrize(
    "call",
    [
        "HostFeatureGetCode('nobody')",
        "HostFeatureGetCode({})",
        "HostInformationTypeGetCode('110_1')",
        "HostGetSpatial('130_4294967297')",
        "HostPortrayalEmit('nobody', 'PointInstruction:DOT', '')",
        "HostPortrayalEmit(id, {}, '')",
    ],
)
def test_a_wrong_question_gets_no_answer(cell, portray, call):
    chart = portray(cell, catalogue=Catalogue(f"assert({call})"))
    chart.warns("rule fails", "Wreck 1")
