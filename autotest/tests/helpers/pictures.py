"""Opening a chart as a raster, and looking at its pixels."""

import csv
import math

import numpy
from osgeo import gdal, osr

from encoder import Dataset
from encoder.portrayal import Catalogue, PALETTES
from support import ROOT, Chart, messages

# Pixels in a millimetre at the DPI that the tests of drawing use.
FINE = 5
INK, SEA, RED = (PALETTES["Day"][token] for token in ("INK", "SEA", "RED"))
CLEAR = "clear"


def paint(token, palette="DAY"):
    """A colour of the built-in catalogue."""
    with open(ROOT / "data/portrayal/colours.tsv") as table:
        rows = {row["# token"]: row for row in csv.DictReader(table, delimiter="\t")}
    return rows[token][palette.lower()]


def name_of(pixel):
    return "#{:02x}{:02x}{:02x}".format(*pixel[:3]) if pixel[3] else CLEAR


def is_colour(pixels, colour):
    return (pixels == [*bytes.fromhex(colour[1:]), 255]).all(axis=-1)


def colours_in(pixels):
    distinct = numpy.unique(numpy.ascontiguousarray(pixels).view("<u4"))
    return {name_of(pixel) for pixel in distinct.view("u1").reshape(-1, 4)}


class View:
    """Some pixels. Places are in millimetres from its middle, with y up."""

    def __init__(self, pixels, per_millimetre):
        self.pixels, self.unit = pixels, per_millimetre
        self.middle = len(pixels) / 2

    def at(self, x, y):
        row, column = (math.floor(self.middle + self.unit * value) for value in (-y, x))
        return name_of(self.pixels[row, column])

    @property
    def colours(self):
        return colours_in(self.pixels)

    def count(self, colour):
        return int(is_colour(self.pixels, colour).sum())

    def box(self, colour):
        """Left, bottom, right and top."""
        rows, columns = is_colour(self.pixels, colour).nonzero()
        xs, ys = (columns - self.middle) / self.unit, (self.middle - rows) / self.unit
        return xs.min(), ys.min() - 1 / self.unit, xs.max() + 1 / self.unit, ys.max()


class Picture(Chart):
    """A raster dataset. What it says as it draws joins what it said as it opened."""

    def __init__(self, path, **options):
        with messages() as heard:
            listed = [f"{name}={value}" for name, value in options.items()]
            flags = gdal.OF_RASTER | gdal.OF_VERBOSE_ERROR
            dataset = gdal.OpenEx(str(path), flags, open_options=listed)
        super().__init__(dataset, heard)
        self.unit = float(options.get("DPI", 96)) / 25.4 if dataset else 0

    @property
    def size(self):
        assert self.dataset is not None, self.errors
        return self.dataset.RasterXSize, self.dataset.RasterYSize

    @property
    def code(self):
        return int(self.dataset.GetSpatialRef().GetAuthorityCode(None))

    def read(self, *window, overview=None):
        """Rows of RGBA, block by block; None if that fails."""
        assert self.dataset is not None, self.errors
        bands = [self.dataset.GetRasterBand(number) for number in (1, 2, 3, 4)]
        bands = bands if overview is None else [band.GetOverview(overview) for band in bands]
        with messages() as heard:
            planes = [band.ReadAsArray(*window) for band in bands]
        said = Chart(None, heard)
        self.warnings += said.warnings
        self.errors += said.errors
        return None if any(plane is None for plane in planes) else numpy.dstack(planes)

    def pixel_of(self, longitude, latitude):
        assert self.dataset is not None, self.errors
        degrees = osr.SpatialReference()
        degrees.ImportFromEPSG(4326)
        degrees.SetAxisMappingStrategy(osr.OAMS_TRADITIONAL_GIS_ORDER)
        way = osr.CoordinateTransformation(degrees, self.dataset.GetSpatialRef())
        x, y, _ = way.TransformPoint(longitude, latitude)
        return gdal.ApplyGeoTransform(gdal.InvGeoTransform(self.dataset.GetGeoTransform()), x, y)

    def at(self, longitude, latitude):
        column, row = map(int, self.pixel_of(longitude, latitude))
        return name_of(self.read(column, row, 1, 1)[0, 0])

    def around(self, longitude=0, latitude=0, millimetres=60):
        half = round(millimetres * self.unit / 2)
        column, row = (round(value) - half for value in self.pixel_of(longitude, latitude))
        pixels = self.read(column, row, 2 * half, 2 * half)
        assert pixels is not None, self.errors
        return View(pixels, self.unit)


def sea(name="101AA00TEST", box=(-0.02, -0.02, 0.02, 0.02), depth=20, scale=22000, **scales):
    """A cell of open water."""
    cell = Dataset(name)
    whole = cell.box(*box)
    cell.feature("DataCoverage", whole, optimumDisplayScale=scale, **scales)
    cell.water = cell.feature("DepthArea", whole, depthRangeMinimumValue=depth)
    return cell


def own_catalogue(folder, **more):
    """Water is SEA, and any other feature is drawn with the instructions that it has."""
    rule = """return code == 'DepthArea' and 'ColorFill:SEA' or
        HostFeatureGetSimpleAttribute(id, 'information:1', 'text')[1]"""
    return Catalogue(rule, **more).write(folder / "catalogue")


def share_that_differs(first, second):
    return float((first != second).any(axis=-1).mean())
