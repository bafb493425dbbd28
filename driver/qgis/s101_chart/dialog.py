"""Asks which chart to add, and how."""

from qgis.core import QgsSettings
from qgis.gui import QgsFileWidget
from qgis.PyQt import QtWidgets

from .model import MODES, PALETTES, Portrayal, Request, is_geopackage

CHARTS = "Charts (*.000 *.zip *.gpkg CATALOG.XML CATALOG.xml S101ed1.CAT CATALOG.031);;All (*)"
LAST_CATALOGUE = "s101_chart/catalogue"


class ChartDialog(QtWidgets.QDialog):
    def __init__(self, parent: QtWidgets.QWidget) -> None:
        super().__init__(parent)
        self.setWindowTitle("Add S-101 Chart")
        self.setMinimumWidth(680)

        self.source = QgsFileWidget()
        self.source.setFilter(CHARTS)
        folder = QtWidgets.QPushButton("Choose a folder of charts…")
        folder.clicked.connect(self.choose_folder)
        self.safety = QtWidgets.QDoubleSpinBox(suffix=" m", decimals=1, maximum=200)
        self.safety.setValue(Request.safety_contour)
        self.catalogue = QgsFileWidget()
        self.catalogue.setStorageMode(QgsFileWidget.StorageMode.GetDirectory)
        self.catalogue.lineEdit().setPlaceholderText("Its folder or zip; none for the plain style")
        self.catalogue.setFilePath(QgsSettings().value(LAST_CATALOGUE, "", type=str))
        self.picture = QtWidgets.QCheckBox("Add it as a picture, which is quicker to draw")
        self.colours = QtWidgets.QComboBox()
        self.colours.addItems([name.capitalize() for name in PALETTES])
        self.mode = QtWidgets.QComboBox()
        self.mode.addItems(["Display base", "Standard display", "Other information"])
        self.mode.setCurrentIndex(MODES.index(Portrayal.mode))
        self.text = QtWidgets.QCheckBox("Show text")
        self.text.setChecked(Portrayal.text)
        self.depth = QtWidgets.QDoubleSpinBox(suffix=" m", decimals=1, maximum=200)
        self.depth.setValue(Request.safety_contour)
        self.parameters = QtWidgets.QLineEdit(placeholderText="PlainBoundaries=false,…")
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
        form.addRow("Portrayal catalogue", self.catalogue)
        form.addRow("", self.picture)
        form.addRow("Palette", self.colours)
        form.addRow("Display mode", self.mode)
        form.addRow("", self.text)
        form.addRow("Safety contour", self.safety)
        form.addRow("Safety depth", self.depth)
        form.addRow("Other parameters", self.parameters)
        form.addRow(self.follow)
        form.addRow(self.save, self.output)
        form.addRow(QtWidgets.QLabel("Not for navigation."))
        form.addRow(buttons)

        for chooser in (self.source, self.catalogue, self.output):
            chooser.fileChanged.connect(self.refresh)
        for box in (self.save, self.picture):
            box.toggled.connect(self.refresh)
        self.accepted.connect(self.remember)
        self.refresh()

    def remember(self) -> None:
        QgsSettings().setValue(LAST_CATALOGUE, self.catalogue.filePath())

    def choose_folder(self) -> None:
        self.source.setFilePath(QtWidgets.QFileDialog.getExistingDirectory(self))

    def refresh(self) -> None:
        self.picture.setEnabled(not is_geopackage(self.source.filePath()))
        request = self.request()
        for widget in (self.follow, self.save):
            widget.setEnabled(not request.as_picture)
        official = request.portrayal is not None
        for widget in (self.colours, self.mode, self.text):
            widget.setEnabled(official)
        # A GeoPackage holds what the rules drew when it was made.
        is_drawn = official and is_geopackage(request.path)
        self.safety.setEnabled(not is_drawn)
        for widget in (self.depth, self.parameters):
            widget.setEnabled(official and not is_drawn)
        saves = self.save.isChecked() and not request.as_picture
        self.output.setEnabled(saves and not is_geopackage(request.path))
        self.ok.setEnabled(bool(request.path and (request.save_to or not saves)))

    def request(self) -> Request:
        """A GeoPackage takes the styles itself; anything else is converted to the one chosen."""
        path = self.source.filePath()
        target = path if is_geopackage(path) else self.output.filePath()
        as_picture = self.picture.isChecked() and not is_geopackage(path)
        save_to = target if self.save.isChecked() and not as_picture else ""
        portrayal = Portrayal(
            self.catalogue.filePath(),
            PALETTES[self.colours.currentIndex()],
            MODES[self.mode.currentIndex()],
            self.text.isChecked(),
            self.depth.value(),
            self.parameters.text(),
        )
        request = Request(path, self.safety.value(), 0, save_to, self.follow.isChecked())
        request.portrayal = portrayal if portrayal.catalogue or as_picture else None
        request.as_picture = as_picture
        return request
