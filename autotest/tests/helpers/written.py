"""Writing charts as a user would, and what two of them must have in common."""

import json

from osgeo import gdal, ogr, osr

import judge
from support import DERIVED_FIELDS, SET_LAYERS, Chart, messages, open_chart

NAME = "101AA00OUT"
PRIMITIVES = {"RETURN_PRIMITIVES": "YES"}
NO_CONTENT = DERIVED_FIELDS | {"cell", "recordVersion", "s57Objects", "unconverted"}
SCALES = dict(minimumDisplayScale=90000, optimumDisplayScale=22000, maximumDisplayScale=12000)


class Written(Chart):
    """What the writing said. The file is at `path`."""

    def __init__(self, path, heard):
        super().__init__(None, heard)
        self.path = path
        if judge.PROGRAM and not self.errors and path.suffix[1:].isdigit() and path.is_file():
            judge.assert_reads(path, self.warnings)

    def said(self, *words):
        return [text for text in self.warnings if all(word in text for word in words)]

    def open(self, **options):
        assert self.errors == []
        is_update = self.path.suffix[1:].isdigit()
        chart = open_chart(self.path.with_suffix(".000") if is_update else self.path, **options)
        assert chart.dataset is not None, chart.errors
        return chart

    def is_refused(self, *words):
        self.fails(*words)
        assert not self.path.exists()


def translate(path, source, *arguments, **options):
    """ogr2ogr -f S101, from a path, a Chart or a dataset."""
    source = source.dataset if isinstance(source, Chart) else source
    source = source if isinstance(source, gdal.Dataset) else str(source)
    words = ["-f", "S101", *arguments]
    for name, value in options.items():
        words += ["-dsco", f"{name}={value}"]
    with messages() as heard:
        gdal.VectorTranslate(str(path), source, options=words)
    return Written(path, heard)


def copy_of(chart, path, *arguments):
    """A GeoPackage, open for editing."""
    with messages():
        gdal.VectorTranslate(str(path), chart.dataset, options=["-f", "GPKG", *arguments])
    return Chart(gdal.OpenEx(str(path), gdal.OF_VECTOR | gdal.OF_UPDATE), [])


def box(west, south, east, north):
    """Anticlockwise, as most programs make it."""
    corners = [(west, south), (east, south), (east, north), (west, north), (west, south)]
    return "POLYGON ((" + ",".join(f"{x} {y}" for x, y in corners) + "))"


def open_water(west=0, south=0, east=1, north=1):
    """The rows that make a cell with nothing wrong in it."""
    area = box(west, south, east, north)
    return [
        ("DataCoverage", area, SCALES),
        ("DepthArea", area, dict(depthRangeMinimumValue=5.0, depthRangeMaximumValue=10.0)),
        ("NavigationalSystemOfMarks", area, dict(marksNavigationalSystemOf=1)),
        ("SoundingDatum", area, dict(verticalDatum=23)),
    ]


def create(path, rows, epsg=4326, **options):
    """Create(), from rows of a layer's name, WKT and fields. Lists and dicts go as JSON text."""
    system = osr.SpatialReference()
    system.ImportFromEPSG(epsg)
    system.SetAxisMappingStrategy(osr.OAMS_TRADITIONAL_GIS_ORDER)
    types = {int: ogr.OFTInteger, float: ogr.OFTReal}
    with messages() as heard:
        listed = [f"{name}={value}" for name, value in options.items()]
        dataset = gdal.GetDriverByName("S101").Create(str(path), 0, 0, 0, gdal.GDT_Unknown, listed)
        for name, wkt, values in rows if dataset else []:
            layer = dataset.GetLayerByName(name) or dataset.CreateLayer(name, system)
            for field, value in values.items():
                if layer.GetLayerDefn().GetFieldIndex(field) < 0:
                    layer.CreateField(ogr.FieldDefn(field, types.get(type(value), ogr.OFTString)))
            layer.CreateFeature(filled(ogr.Feature(layer.GetLayerDefn()), wkt, values))
        layer = dataset = None
    return Written(path, heard)


def filled(feature, wkt, values):
    for field, value in values.items():
        if value is None:
            feature.SetFieldNull(field)
        else:
            feature[field] = json.dumps(value) if isinstance(value, (list, dict)) else value
    if wkt:
        feature.SetGeometry(ogr.CreateGeometryFromWkt(wkt))
    return feature


def paths_of(shape):
    """The lists of vertices in a geometry, in units of the grid and of a tenth of a metre."""
    if shape.GetGeometryCount():
        return [path for part in shape for path in paths_of(part)]
    units = 1e7, 1e7, 10
    return [[tuple(round(v * unit) for v, unit in zip(p, units)) for p in shape.GetPoints() or []]]


def figure_of(wkt):
    """The same for geometries that differ only in where a ring starts, which way it runs, the order
    of the rings, where a line is cut into parts, and vertices that repeat."""
    shape = ogr.CreateGeometryFromWkt(wkt)
    paths = paths_of(shape)
    if shape.GetDimension() == 0:
        return paths
    steps = [[(a, b) for a, b in zip(path, path[1:]) if a != b] for path in paths]
    if shape.GetDimension() == 1:
        return [step for path in steps for step in path]
    return sorted(sorted(sorted(step) for step in ring) for ring in steps)


def essence(chart, exact=False, without=()):
    """Each record of a chart or of its copy, in a fixed order. Unless exact, null is as absent."""
    found = []
    for name in set(chart.names) - SET_LAYERS - {"Unconverted"}:
        for row in chart.rows(name):
            row = {key: value for key, value in row.items() if key not in {*NO_CONTENT, *without}}
            if not exact:
                row = {key: value for key, value in row.items() if value not in (None, [])}
                row["wkt"] = "wkt" in row and figure_of(row["wkt"])
                links = row.pop("associations", [])
                row["associations"] = sorted(json.dumps(link, sort_keys=True) for link in links)
            found.append(json.dumps([name, row], sort_keys=True))
    return sorted(found)


def assert_same(one, other):
    """Shows only what differs, as the lists are long."""
    odd = [sorted(set(a) - set(b))[:2] for a, b in ((one, other), (other, one))]
    assert sorted(one) == sorted(other), odd


def critical(path, **options):
    """The kinds of critical finding in a chart."""
    rows = open_chart(path, VALIDATE="YES", **options).rows("Validation")
    return {(r["checkId"], *(r.get("s158") or [])) for r in rows if r["severity"] == "critical"}
