"""A catalogue's symbols reach nothing outside it, and a broken one is marked and told."""

import os
import select
import socket

import pytest

from encoder.portrayal import drawn
from pictures import RED, SEA, Picture, own_catalogue, sea


MAGENTA = "#c045d1"
SQUARE = '<rect class="fRED" x="-2" y="-2" width="4" height="4"/>'
START = '<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink" '
START += 'xmlns:xi="http://www.w3.org/2001/XInclude" viewBox="-3 -3 6 6">'


def with_symbol(draw, text, instruction="PointInstruction:FLAG", **more):
    cell = sea()
    drawn(cell, instruction, cell.box(-0.003, -0.003, 0.003, 0.003))
    picture = draw(cell, changes={"Symbols/FLAG.svg": text} | more)
    return picture, picture.around()


LINKS = {
    f'<?xml-stylesheet href="%s" type="text/css"?>{START}{SQUARE}</svg>': RED,
    f'<!DOCTYPE svg SYSTEM "%s">{START}{SQUARE}</svg>': RED,
    f'{START}<rect fill="url(%s#a)" width="1" height="1"/>{SQUARE}</svg>': RED,
    f'{START}<g filter="url(%s#a)" clip-path="url(%s#a)">{SQUARE}</g></svg>': RED,
    f'{START}<style>@import "%s";</style>{SQUARE}</svg>': MAGENTA,
    f'{START}<image xlink:href="%s" width="3" height="3"/></svg>': MAGENTA,
    f'{START}<use xlink:href="%s#a"/></svg>': MAGENTA,
    f'{START}<xi:include href="%s"/></svg>': MAGENTA,
    f'{START}<rect style="fill: URL(%s#a)" width="1" height="1"/></svg>': MAGENTA,
}


@pytest.mark.parametrize("text, seen", LINKS.items())
def test_no_link_is_followed(draw, tmp_path, text, seen):
    """To open the pipe would never end."""
    os.mkfifo(pipe := tmp_path / "secret")
    with socket.create_server(("127.0.0.1", 0)) as server:
        address = f"http://127.0.0.1:{server.getsockname()[1]}/asked"
        for target in f"file://{pipe}", str(pipe), "../../../secret", address:
            style = {"Symbols/day.css": f'@import "{target}";'}
            picture, view = with_symbol(draw, text.replace("%s", target), **style)
            assert seen in view.colours and bool(picture.warnings) == (seen == MAGENTA)
        assert select.select([server], [], [], 0)[0] == []


@pytest.mark.parametrize(
    "text, reason",
    [
        (None, "Symbols has no"),
        (START, "FLAG.svg"),
        (f"<svg>{SQUARE}</svg>", "viewBox"),
        (f'<svg viewBox="0 0 1e9 1e9">{SQUARE}</svg>', "viewBox"),
    ],
)
def test_a_broken_symbol(draw, text, reason):
    picture, view = with_symbol(draw, text)
    assert MAGENTA in view.colours
    picture.warns("'FLAG'", "magenta", reason)


def test_a_symbol_that_the_catalogue_lacks(draw):
    picture, view = with_symbol(draw, None, "PointInstruction:NONE")
    assert MAGENTA in view.colours and all("'NONE'" in text for text in picture.warnings)


def test_a_pattern_that_would_never_end(draw):
    steps = "<v1><x>0.001</x><y>0</y></v1><v2><x>0</x><y>0.001</y></v2>"
    fill = {"AreaFills/DOTTED.xml": f'<symbolFill><symbol reference="DOT"/>{steps}</symbolFill>'}
    picture, view = with_symbol(draw, None, "AreaFillReference:DOTTED", **fill)
    assert MAGENTA in view.colours
    picture.warns("'DOTTED'", "too close")


@pytest.mark.parametrize(
    "state",
    [
        "ScaleFactor:1e9",
        "ScaleFactor:-1",
        "LocalOffset:1e9,1e9",
        "FontSize:1e9",
        "Rotation:PortrayalCRS,1e9",
    ],
)
def test_extreme_numbers_are_survived(draw, state):
    instructions = f"{state};PointInstruction:DOT;TextInstruction:{'word ' * 300}"
    picture, view = with_symbol(draw, None, instructions)
    assert view.pixels[..., 3].all() and picture.errors == []


def test_rules_that_fail_as_a_whole(tmp_path):
    """One cell is then an error. Of several, each is a warning."""
    broken = own_catalogue(tmp_path, setup="function PortrayalMain() error('no') end")
    picture = Picture(sea().write(tmp_path / "cells"), PORTRAYAL=broken)
    assert picture.read() is None and "cannot be drawn" in picture.errors[0]
    sea("101AA00EAST", (0.02, -0.02, 0.06, 0.02)).write(tmp_path / "cells")
    picture = Picture(tmp_path / "cells", PORTRAYAL=broken)
    assert picture.read() is not None and picture.at(0, 0) != SEA
    assert len(picture.warnings) == 2 and "no data" in picture.warnings[0]
