"""Asks which chart to add, and how."""

from qgis.gui import QgsFileWidget
from qgis.PyQt import QtWidgets

from .model import Request, is_geopackage

CHARTS = "S-101 charts (*.000 *.zip *.gpkg CATALOG.XML CATALOG.xml S101ed1.CAT);;All files (*)"


class ChartDialog(QtWidgets.QDialog):
    def __init__(self, parent: QtWidgets.QWidget) -> None:
        super().__init__(parent)
        self.setWindowTitle("Add S-101 Chart")
        self.setMinimumWidth(520)

        self.source = QgsFileWidget()
        self.source.setFilter(CHARTS)
        folder = QtWidgets.QPushButton("Choose a folder of charts…")
        folder.clicked.connect(self.choose_folder)
        self.safety = QtWidgets.QDoubleSpinBox(suffix=" m", decimals=1, maximum=200)
        self.safety.setValue(Request.safety_contour)
        self.follow = QtWidgets.QCheckBox("Show each cell in its own range of scales")
        self.follow.setChecked(True)
        self.save = QtWidgets.QCheckBox("Save the styles in a GeoPackage")
        self.output = QgsFileWidget()
        self.output.setStorageMode(QgsFileWidget.StorageMode.SaveFile)
        self.output.setFilter("GeoPackage (*.gpkg)")

        kinds = QtWidgets.QDialogButtonBox.StandardButton
        buttons = QtWidgets.QDialogButtonBox(kinds.Ok | kinds.Cancel)
        buttons.accepted.connect(self.accept)
        buttons.rejected.connect(self.reject)
        self.ok = buttons.button(kinds.Ok)

        form = QtWidgets.QFormLayout(self)
        form.addRow("Cell, exchange set or GeoPackage", self.source)
        form.addRow("", folder)
        form.addRow("Safety contour", self.safety)
        form.addRow(self.follow)
        form.addRow(self.save, self.output)
        form.addRow(QtWidgets.QLabel("Not for navigation. The styling is not ECDIS portrayal."))
        form.addRow(buttons)

        for signal in (self.source.fileChanged, self.output.fileChanged, self.save.toggled):
            signal.connect(self.refresh)
        self.refresh()

    def choose_folder(self) -> None:
        self.source.setFilePath(QtWidgets.QFileDialog.getExistingDirectory(self))

    def refresh(self) -> None:
        request = self.request()
        self.output.setEnabled(self.save.isChecked() and not is_geopackage(request.path))
        self.ok.setEnabled(bool(request.path and (request.save_to or not self.save.isChecked())))

    def request(self) -> Request:
        """A GeoPackage takes the styles itself; anything else is converted to the one chosen."""
        path = self.source.filePath()
        target = path if is_geopackage(path) else self.output.filePath()
        save_to = target if self.save.isChecked() else ""
        return Request(path, self.safety.value(), 0, save_to, self.follow.isChecked())
