"""An S-101 encoder, written from Annex B of the standard, for test cells and the sample chart."""

from .dataset import Dataset
from .records import DELETE, INSERT, MODIFY, Kind, Record

__all__ = ["DELETE", "INSERT", "MODIFY", "Dataset", "Kind", "Record"]
