"""What the sample chart shows under each open option.

interface_dump.py CASE      prints it; compare the output of two builds to see what a digest hides
interface_dump.py --digests prints released_interface.tsv, which only a released build should make
"""

import hashlib
import json
import sys

from osgeo import gdal

from support import DERIVED_FIELDS, SAMPLE, fields_of, open_chart

# Open options; "folder" opens the sample's folder in place of its base cell.
CASES = [
    "default",
    "UPDATES=IGNORE",
    "UPDATES=1",
    "STRICT=YES",
    "LAYERS=BY_TYPE",
    "SPLIT_MULTIPOINT=YES",
    "ENUMS=LABELS",
    "LISTS=NATIVE",
    "FLATTEN=YES",
    "NAMES=SHORT",
    "PROFILE=SHAPEFILE",
    "ASSOCIATIONS=YES",
    "RETURN_PRIMITIVES=YES",
    "CHANGES=YES",
    "VALIDATE=YES",
    "VERIFY=NO",
    "folder",
    "folder,SCALE=22000",
    "folder,CELLS=101AA00SAMPLE",
    "folder,PROFILE=SHAPEFILE,CHANGES=YES,ASSOCIATIONS=YES",
]
# Fields and metadata, by their full names or those of NAMES=SHORT.
ADDED_TO_CELLS = {"dataReplacement", "compilationScale", "overlay", "product"}
ADDED_TO_CELLS |= {"sheet", "sheetScaleLimit", "sheetIsExact"}
VALUES_LEFT_OUT = {"depthDatum", "path"}
ADDED_ELSEWHERE = DERIVED_FIELDS | {"s158", "unknownValues"}
METADATA_LEFT_OUT = {"ISO8211_READER", "PLUGIN_VERSION", "HEADER_DEPTH_DATUM"}


def is_among(field, names):
    return bool({field.GetName(), field.GetAlternativeName()} & names)


def describe_field(field, dataset):
    domain = field.GetDomainName() and dataset.GetFieldDomain(field.GetDomainName())
    kind = [field.GetTypeName(), field.GetSubType(), field.GetWidth(), field.IsNullable()]
    codes = [domain.GetName(), domain.GetEnumeration()] if domain else []
    return ["field", field.GetName(), field.GetAlternativeName(), *kind, *codes]


def describe_layer(layer, dataset):
    system = layer.GetSpatialRef()
    yield ["layer", layer.GetGeomType(), system and system.GetAuthorityCode(None)]
    yield ["metadata", layer.GetMetadata()]
    added = ADDED_TO_CELLS if layer.GetName() == "Cells" else ADDED_ELSEWHERE
    fields = {name: f for name, f in fields_of(layer).items() if not is_among(f, added)}
    for field in fields.values():
        yield describe_field(field, dataset)
    compared = [name for name, field in fields.items() if not is_among(field, VALUES_LEFT_OUT)]
    for feature in layer:
        values = {name: feature.GetField(name) for name in compared if feature.IsFieldSet(name)}
        geometry = feature.GetGeometryRef()
        yield ["feature", feature.GetFID(), values, geometry and geometry.ExportToIsoWkt()]


def dump(case):
    """Lines of text by layer, with the dataset's own under "(dataset)"."""
    words = case.split(",")
    options = dict(word.split("=") for word in words if "=" in word)
    chart = open_chart(SAMPLE.parent if "folder" in words else SAMPLE, **options)
    metadata = {key: text for key, text in chart.metadata.items() if key not in METADATA_LEFT_OUT}
    parts = {
        "(dataset)": [
            ["metadata", metadata],
            ["layers", chart.names],
            ["relationships", sorted(chart.dataset.GetRelationshipNames() or [])],
            ["messages", len(chart.warnings + chart.errors)],
        ]
    }
    parts |= {layer.GetName(): describe_layer(layer, chart.dataset) for layer in chart.layers}
    return {name: [json.dumps(x, sort_keys=True) for x in lines] for name, lines in parts.items()}


def digests(case):
    return {
        name: hashlib.sha256("\n".join(lines).encode()).hexdigest()[:6]
        for name, lines in dump(case).items()
    }


def main(argument):
    gdal.DontUseExceptions()
    if argument == "--digests":
        columns = [digests(case) for case in CASES]
        print("layer", *CASES, sep="\t")
        for name in sorted(set().union(*columns)):
            print(name, *(column.get(name, "-") for column in columns), sep="\t")
    else:
        for name, lines in dump(argument).items():
            print(*(f"{name}: {line}" for line in lines), sep="\n")


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(f"{__doc__}\nThe cases are: {' '.join(CASES)}")
    main(sys.argv[1])
