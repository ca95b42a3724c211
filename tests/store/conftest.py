import pytest
from support import new_project


@pytest.fixture
def project(tmp_path, database):
    """These tests run on both databases."""
    project = new_project(tmp_path, database=database)
    yield project
    project.disconnect()
