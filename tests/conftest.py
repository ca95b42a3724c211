import gc
import os
import uuid

import pytest
from hypothesis import HealthCheck, settings
from support import absent, new_project, program

gc.set_threshold(50_000, 50, 100)  # As the command line does, for speed.
settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    deadline=None,
    max_examples=int(os.environ.get("TRANSADAPT_EXAMPLES", "60")),
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")


@pytest.fixture(autouse=True)
def _own_surroundings(tmp_path_factory, monkeypatch):
    monkeypatch.setenv("TRANSADAPT_STATE", str(tmp_path_factory.mktemp("state")))
    monkeypatch.setenv("TRANSADAPT_USER", "Typist")
    monkeypatch.delenv("TRANSADAPT_DATABASE", raising=False)


@pytest.fixture
def postgres():
    """The URL of an empty schema of its own, in the server that TRANSADAPT_TEST_POSTGRES names."""
    server = os.environ.get("TRANSADAPT_TEST_POSTGRES") or absent("TRANSADAPT_TEST_POSTGRES")
    import psycopg

    schema = f"test_{uuid.uuid4().hex}"
    with psycopg.connect(server, autocommit=True) as connection:
        connection.execute(f"CREATE SCHEMA {schema}")
        yield f"{server}?options=-csearch_path%3D{schema}"
        connection.execute(f"DROP SCHEMA {schema} CASCADE")


@pytest.fixture(params=["sqlite", "postgres"])
def database(request):
    return request.getfixturevalue("postgres") if request.param == "postgres" else None


@pytest.fixture
def project(tmp_path):
    return new_project(tmp_path)


@pytest.fixture
def browser_options():
    quiet = (
        "--disable-gpu --disable-quic --disable-background-networking --disable-component-update"
    )
    return {
        "executable_path": program("chromium", "chromium-browser", "google-chrome"),
        "args": quiet.split(),
    }
