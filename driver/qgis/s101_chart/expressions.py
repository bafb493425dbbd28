"""QGIS expressions over a layer's fields.

They use only QGIS's own functions, so that saved styles work without the plugin. Chart text is
only ever a value in them, never a part of them.
"""

from collections.abc import Mapping

from qgis.core import QgsExpression, QgsVectorLayer

from .palette import DAY

RHYTHMS = {
    1: "F",
    2: "Fl",
    3: "LFl",
    4: "Q",
    5: "VQ",
    6: "UQ",
    7: "Iso",
    8: "Oc",
    9: "IQ",
    10: "IVQ",
    11: "IUQ",
    12: "Mo",
    13: "FFl",
    14: "Fl+LFl",
    15: "OcFl",
    16: "FLFl",
    17: "AlOc",
    18: "AlLFl",
    19: "AlFl",
    20: "Al",
    25: "Q+LFl",
    26: "VQ+LFl",
    27: "UQ+LFl",
    28: "Al",
    29: "AlFFl",
}
COLOUR_LETTERS = {1: "W", 3: "R", 4: "G", 5: "Bu", 6: "Y", 9: "Am", 10: "Vi", 11: "Or"}
SEABED_LETTERS = {
    1: "M",
    2: "Cy",
    3: "Si",
    4: "S",
    5: "St",
    6: "G",
    7: "P",
    8: "Cb",
    9: "R",
    11: "Lv",
    14: "Co",
    17: "Sh",
    18: "Bo",
}
# The depth of the point that is being drawn, of a point or a multipoint.
POINT_DEPTH = "z(if(is_multipart($geometry), geometry_n($geometry, @geometry_part_num), $geometry))"


def look_up(table: Mapping[int, str], key: str, otherwise: str = "") -> str:
    pairs = ", ".join(f"'{number}', '{text}'" for number, text in table.items())
    return f"coalesce(map({pairs})[coalesce(to_string({key}), '')], '{otherwise}')"


def joined(separator: str, *parts: str) -> str:
    """The parts that are there, with the separator only between them."""
    return join(separator, f"array({', '.join(parts)})")


def join(separator: str, array: str) -> str:
    present = f"array_filter({array}, length(to_string(@element)) > 0)"
    return f"array_to_string({present}, '{separator}')"


def colour_of(tokens: Mapping[int, str], key: str, otherwise: str) -> str:
    return look_up({number: DAY[token] for number, token in tokens.items()}, key, DAY[otherwise])


def sounding_figure(depth: str) -> str:
    """Metres with decimetres below the line, underlined where it dries. It never rounds deeper."""
    return f"""with_variable('dm', floor({depth} * 10 + 0.000001), concat(
        regexp_replace(to_string(abs(@dm) // 10), '(.)', if(@dm < 0, '\\\\1\u0332', '\\\\1')),
        if(@dm % 10 != 0 AND @dm < 310, char(8320 + abs(@dm) % 10), '')))"""


def sector_lines(sectors: str, keep: str, shape: str) -> str:
    """Collects a shape for each sector of a light that `keep` is true for. The shape has @from and
    @to, as screen bearings from the light, where the chart's are bearings from seaward.

    QGIS parses a symbol's geometry again for each of its many copies, in a time that grows with the
    depth of the expression. So the deepest part is text, parsed only when it is drawn."""
    limit = "@element['sectorLimit']['sectorLimit{}']['sectorBearing']"
    start, end = limit.format("One"), limit.format("Two")
    drawn = f"""with_variable('from', {start} + 180 + coalesce(@map_rotation, 0),
        with_variable('to', @from + 360 - ({start} - {end} + 720) % 360, {shape}))"""
    each = f"""array_foreach(
        array_filter(@element['lightSector'], {start} + {end} IS NOT NULL AND {keep}),
        {deferred(drawn)})"""
    groups = f"array_filter(array_foreach({sectors}, {each}), array_length(@element) > 0)"
    whole = f"collect_geometries(array_foreach({groups}, collect_geometries(@element)))"
    return f"with_variable('at', centroid($geometry), {whole})"


def deferred(expression: str) -> str:
    return f"eval({QgsExpression.quotedString(expression)})"


def towards(bearing: str, radius: float) -> str:
    """On the screen, where y runs downwards."""
    return f"project(@at, {radius}, radians(180 - ({bearing})))"


ARC_POINT = towards("@from + (@to - @from) * @element / 24", 12)
SECTOR_ARC = f"make_line(array_foreach(generate_series(0, 24), {ARC_POINT}))"
SECTOR_LEGS = f"make_line({towards('@from', 17)}, @at, {towards('@to', 17)})"


class Fields:
    """Expressions for one layer. A field that its edition lacks reads as NULL."""

    def __init__(self, layer: QgsVectorLayer) -> None:
        self.names = set(layer.fields().names())

    def __getitem__(self, name: str) -> str:
        return str(QgsExpression.quotedColumnRef(name)) if name in self.names else "NULL"

    @property
    def in_scale(self) -> str:
        return f"coalesce(@map_scale <= {self['scaleMinimum']}, TRUE)"

    def item(self, name: str, index: int) -> str:
        return f"array_get({self[name]}, {index})"

    @property
    def name(self) -> str:
        """The name that is meant for the chart, else the first."""
        shown = "coalesce(@element['nameUsage'] = 1, @element['displayName'], FALSE)"
        names = f"array_filter({self['featureName']}, length(@element['name']) > 0)"
        return (
            f"coalesce(array_get(array_filter({names}, {shown}), 0), array_get({names}, 0))['name']"
        )

    @property
    def short_name(self) -> str:
        """Just the number of an aid with a long name, such as "Elizabeth River Buoy 10"."""
        return f"regexp_replace({self.name}, '^.{{12,}} ([0-9]+[A-Z]?|[A-Z]{{1,2}})$', '\\\\1')"

    @property
    def map_tip(self) -> str:
        """Map tips are HTML."""
        escapes = "array('&', '<', '>'), array('&amp;', '&lt;', '&gt;')"
        return f"[% replace(coalesce({self.name}, ''), {escapes}) %]"

    @property
    def light(self) -> str:
        """As charts give it: Fl(2)WRG.10s21m9M."""
        rhythm = f"coalesce({self['rhythmOfLight']}, {self.item('sectorCharacteristics', 0)})"
        sectors = "@r['lightSector']"
        of_sectors = f"array_foreach({sectors}, array_get(@element['colour'], 0))"
        colours = f"array_distinct(array_sort(coalesce({self['colour']}, {of_sectors})))"
        letter = look_up(COLOUR_LETTERS, "@element")
        letters = f"array_to_string(array_foreach({colours}, {letter}), '')"
        ranges = f"array_foreach({sectors}, coalesce(@element['valueOfNominalRange'], 0))"
        reach = f"coalesce({self['valueOfNominalRange']}, nullif(array_max({ranges}), 0))"
        group = "nullif(nullif(array_get(@r['signalGroup'], 0), '(1)'), '()')"
        kind = look_up(RHYTHMS, "@r['lightCharacteristic']")
        figures = f"""concat(to_string(@r['signalPeriod']) || 's',
            to_string(round({self['height']})) || 'm', to_string({reach}) || 'M')"""
        # The group is of the first rhythm: Q(6)+LFl.
        flash = f"regexp_replace({kind}, '^([^+]+)', concat('\\\\1', {group}))"
        text = joined(".", flash, f"nullif({letters}, 'W')", figures)
        return f"with_variable('r', {rhythm}, replace({text}, ').', ')'))"

    @property
    def seabed(self) -> str:
        nature = look_up(SEABED_LETTERS, "@element['natureOfSurface']")
        return join(".", f"array_foreach({self['surfaceCharacteristics']}, {nature})")
