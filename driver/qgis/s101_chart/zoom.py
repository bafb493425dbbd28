"""Makes a sheet's layers follow the zoom, with nothing but settings that a project can store."""

from qgis.core import QgsExpression, QgsPalLayerSettings, QgsVectorLayer

from .sheets import Sheet, union

# Degrees: about 10 cm. It drops the many vertices along the straight sides of a coverage.
TOLERANCE = 1e-6


def bound_of(limit: int) -> float:
    """QGIS hides a layer at its minimum scale, where a cell is still to be shown."""
    return limit + 0.5


def quoted(text: str) -> str:
    return "'" + text.replace("'", "''") + "'"


def filter_for(names: set[str]) -> str:
    return f"cell IN ({', '.join(map(quoted, sorted(names)))})"


def covered_part(sheet: Sheet, above: list[Sheet]) -> str:
    """An expression for what the sheets above hide of this one at the map's scale, or ''."""
    cases = []
    for limit in sorted({other.limit for other in above}, key=lambda limit: (not limit, limit)):
        shown = union(o.opaque for o in above if not o.limit or 0 < limit <= o.limit)
        if all(not cell.coverage.isEmpty() for cell in sheet.cells):
            shown = shown.intersection(sheet.coverage.buffer(10 * TOLERANCE, 1))
        if shown.area() > 0:
            text = QgsExpression.quotedString(shown.simplify(TOLERANCE).buffer(0, 1).asWkt(7))
            condition = f"@map_scale < {bound_of(limit)}" if limit else "TRUE"
            cases.append(f"WHEN {condition} THEN geom_from_wkt({text})")
    return f"CASE {' '.join(cases)} END" if cases else ""


def follow_zoom(layer: QgsVectorLayer, sheet: Sheet, covered: str) -> None:
    if sheet.limit:
        layer.setScaleBasedVisibility(True)
        layer.setMinimumScale(bound_of(sheet.limit))
        layer.setMaximumScale(0)
    if covered and layer.labeling():
        labeling = layer.labeling().clone()
        for provider in labeling.subProviders():
            settings = labeling.settings(provider)
            keep_clear(settings, layer, covered)
            labeling.setSettings(settings, provider)
        layer.setLabeling(labeling)


def keep_clear(settings: QgsPalLayerSettings, layer: QgsVectorLayer, covered: str) -> None:
    """QGIS draws labels over all layers, so each is placed on what shows of its feature."""
    settings.geometryGeneratorEnabled = True
    settings.geometryGeneratorType = layer.geometryType()
    settings.geometryGenerator = (
        f"with_variable('covered', {covered}, "
        "if(intersects($geometry, @covered), difference($geometry, @covered), $geometry))"
    )
