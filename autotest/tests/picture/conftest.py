import pytest

from pictures import FINE, Picture, own_catalogue, sea


@pytest.fixture
def cell():
    return sea()


@pytest.fixture
def draw(tmp_path):
    """Opens cells as a picture with the tests' own catalogue, which `changes` alters."""
    runs = iter(range(1000))

    def write_and_open(*cells, changes=None, **options):
        folder = tmp_path / str(next(runs))
        for cell in cells:
            cell.write(folder / "cells")
        usual = {"DPI": 25.4 * FINE, "SCALE": 20000}
        usual["PORTRAYAL"] = own_catalogue(folder, changes=changes or {})
        return Picture(folder / "cells", **usual | options)

    return write_and_open


@pytest.fixture
def plain(tmp_path):
    """The same with the built-in catalogue."""
    runs = iter(range(1000))

    def write_and_open(*cells, **options):
        folder = tmp_path / f"plain{next(runs)}"
        for cell in cells:
            cell.write(folder)
        return Picture(folder, **options)

    return write_and_open
