"""The menu entry, and what happens when it is chosen."""

import html

from qgis.core import Qgis, QgsCoordinateTransform, QgsProject
from qgis.gui import QgisInterface
from qgis.PyQt.QtCore import QCoreApplication, Qt
from qgis.PyQt.QtWidgets import QProgressDialog

from .chart import add_chart
from .compat import QAction
from .dialog import ChartDialog
from .model import Cancelled, Chart, ChartError, Request

TITLE = "S-101 chart"


class Plugin:
    def __init__(self, iface: QgisInterface) -> None:
        self.iface = iface
        self.action = QAction("Add S-101 Chart…", iface.mainWindow())
        self.action.triggered.connect(self.ask)

    def initGui(self) -> None:
        self.iface.insertAddLayerAction(self.action)

    def unload(self) -> None:
        self.iface.removeAddLayerAction(self.action)

    def ask(self) -> None:
        dialog = ChartDialog(self.iface.mainWindow())
        if dialog.exec():
            self.add(dialog.request())

    def add(self, request: Request) -> None:
        bar = QProgressDialog("", "Cancel", 0, 100, self.iface.mainWindow())
        bar.setWindowModality(Qt.WindowModality.WindowModal)
        bar.setMinimumDuration(300)
        bar.setAutoReset(False)
        bar.setWindowTitle(TITLE)

        def progress(share: float, step: str) -> bool:
            bar.setLabelText(step)
            bar.setMaximum(100 if share else 0)  # GDAL gives no share while it opens a chart
            if not bar.wasCanceled():
                bar.setValue(round(100 * share))
            QCoreApplication.processEvents()
            return not bar.wasCanceled()

        # Else the map is drawn for each change on the way.
        canvas = self.iface.mapCanvas()
        canvas.freeze(True)
        try:
            chart = add_chart(request, QgsProject.instance(), progress)
            for warning in chart.warnings:
                self.tell(warning, Qgis.MessageLevel.Warning)
            self.zoom_to(chart)
        except Cancelled:
            pass
        except ChartError as error:
            self.tell(str(error), Qgis.MessageLevel.Critical)
        finally:
            bar.close()
            canvas.freeze(False)
            canvas.refresh()

    def tell(self, message: str, level: Qgis.MessageLevel) -> None:
        """The message stays until it is closed. It can quote a chart, and the bar takes HTML."""
        self.iface.messageBar().pushMessage(TITLE, html.escape(message), level, 0)

    def zoom_to(self, chart: Chart) -> None:
        project = QgsProject.instance()
        # At its next chance, QGIS gives an empty project the reference system of its first layer.
        chosen = project.crs()
        QCoreApplication.processEvents()
        project.setCrs(chosen)
        if chart.layers and not chart.extent.isEmpty():
            transform = QgsCoordinateTransform(chart.crs, project.crs(), project)
            self.iface.mapCanvas().setExtent(transform.transformBoundingBox(chart.extent))
