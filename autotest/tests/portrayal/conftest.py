import itertools

import pytest

from encoder.portrayal import Catalogue


@pytest.fixture
def portray(read, tmp_path):
    """Opens a base and its updates with a catalogue, by default one that draws as `drawn` says."""
    numbers = itertools.count()

    def write_and_open(*datasets, catalogue=None, **options):
        folder = (catalogue or Catalogue()).write(tmp_path / f"catalogue{next(numbers)}")
        return read(*datasets, PORTRAYAL=folder, **options)

    return write_and_open


@pytest.fixture
def draw(portray):
    """The same, for what must be drawn without a message."""

    def portray_in_silence(*datasets, **options):
        chart = portray(*datasets, **options)
        assert chart.warnings + chart.errors == []
        return chart

    return portray_in_silence


@pytest.fixture
def ask(draw):
    """The value of a Lua expression for each feature, as text."""

    def evaluate(expression, *datasets, catalogue=None, **options):
        catalogue = catalogue or Catalogue()
        catalogue.rule = f"return 'NullInstruction:' .. show({expression})"
        chart = draw(*datasets, catalogue=catalogue, **options)
        emitted = chart.column("Portrayal_Instructions", "instructions")
        return [text.removeprefix("NullInstruction:") for text in emitted]

    return evaluate
