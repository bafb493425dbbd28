"""The menu entry, and what happens when it is chosen."""

import html

from qgis.core import Qgis, QgsCoordinateTransform, QgsProject
from qgis.gui import QgisInterface
from qgis.PyQt.QtCore import QCoreApplication, Qt
from qgis.PyQt.QtWidgets import QAction, QProgressDialog

from .chart import Chart, ChartError, Request, add_chart
from .dialog import ChartDialog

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

        def progress(share: float, step: str) -> bool:
            bar.setLabelText(step)
            bar.setValue(round(100 * share))
            QCoreApplication.processEvents()
            return not bar.wasCanceled()

        try:
            chart = add_chart(request, QgsProject.instance(), progress)
        except ChartError as error:
            self.tell(str(error), Qgis.MessageLevel.Critical)
            return
        finally:
            bar.close()
        for warning in chart.warnings:
            self.tell(warning, Qgis.MessageLevel.Warning)
        self.zoom_to(chart)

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
