"""Tests that run inside QGIS. test_integration.py starts them in a process of their own."""

import gc

import pytest
from qgis import core


@pytest.fixture(scope="session", autouse=True)
def application():
    started = core.QgsApplication([], True)
    started.initQgis()
    yield started
    gc.collect()  # layers must not outlive their providers
    started.exitQgis()


@pytest.fixture
def project():
    yield core.QgsProject.instance()
    core.QgsProject.instance().clear()
