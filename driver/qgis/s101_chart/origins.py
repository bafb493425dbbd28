"""Opens the rays and arcs of Portrayal_Line as points at their origins.

QGIS draws only features whose geometry is in view. That of an arc is for the cell's own scale, and
so leaves the view when the map is zoomed in on its light.
"""

from typing import Any
from xml.sax.saxutils import escape, quoteattr

from .model import is_geopackage

FIELDS = (
    "fid cell recordId featureType sequence plane priority viewingGroups displayMode scaleMinimum "
    "scaleMaximum dates symbol colour transparency width interval dashes figure offsetX offsetY "
    "bearing length sweep catalogue"
).split()


def at_origins(source: dict[str, Any]) -> dict[str, Any]:
    """Takes and gives the parts of a layer's URI."""
    path, table = source["path"], source["layerName"]
    if is_geopackage(path):  # The path stays one that a project can keep relative.
        fields = ", ".join(f'"{name}"' for name in FIELDS)
        columns = f"{fields}, MakePoint(originX, originY, 4326) AS origin"
        return source | {"subset": f"SELECT {columns} FROM {table} WHERE {source['subset']}"}
    options = "".join(
        f"<OOI key={quoteattr(key)}>{escape(value)}</OOI>"
        for key, _, value in (option.partition("=") for option in source["openOptions"])
    )
    # With a plain source layer, one read without geometry would leave QGIS drawing nothing.
    virtual = (
        f'<OGRVRTDataSource><OGRVRTLayer name="{table}">'
        f"<SrcDataSource>{escape(path)}</SrcDataSource><OpenOptions>{options}</OpenOptions>"
        f"<SrcSQL>SELECT * FROM {table} WHERE {escape(source['subset'])}</SrcSQL>"
        "<GeometryType>wkbPoint</GeometryType><LayerSRS>EPSG:4326</LayerSRS>"
        '<GeometryField encoding="PointFromColumns" x="originX" y="originY"/>'
        "</OGRVRTLayer></OGRVRTDataSource>"
    )
    return {"path": virtual, "layerName": table}
