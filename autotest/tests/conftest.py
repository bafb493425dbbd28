import pytest
from osgeo import gdal

from encoder import Dataset
from encoder.showcase import showcase
from support import CORPUS, open_chart


def pytest_configure(config):
    if gdal.GetDriverByName("S101") is None:
        raise pytest.UsageError(
            "The S101 driver is not loaded. Run the tests with autotest/run.sh."
        )
    gdal.DontUseExceptions()


def pytest_collection_modifyitems(items):
    """The long tests start first, or one core would be left with them at the end."""
    items.sort(key=lambda item: item.get_closest_marker("integration") is None)


@pytest.fixture(scope="session")
def corpus():
    if not CORPUS.is_dir():
        pytest.skip("the corpus of public charts is absent; set S101_CORPUS to its folder")
    return CORPUS


@pytest.fixture
def cell():
    return Dataset()


@pytest.fixture
def read(tmp_path):
    """Writes a base and its updates to one folder, and opens the base."""

    def write_and_open(*datasets, **options):
        paths = [dataset.write(tmp_path) for dataset in datasets]
        return open_chart(paths[0], **options)

    return write_and_open


@pytest.fixture
def show(tmp_path):
    """The path of the showcase cell, without its update."""
    return showcase()[0].write(tmp_path / "show")
