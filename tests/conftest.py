import signal

import pytest
from hypothesis import HealthCheck, settings

from la_pregunta.cli.main import main

settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    deadline=None,
    max_examples=100,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")

# A shell starts background jobs with SIGINT ignored, and the processes that the tests interrupt
# would inherit that. A handler is not inherited, so they start with the default.
signal.signal(signal.SIGINT, signal.default_int_handler)


@pytest.fixture
def cli(capsys):
    """The command, in this process: (exit status, output, errors)."""

    def call(*words):
        status = main(list(map(str, words)))
        return (status, *capsys.readouterr())

    return call


@pytest.fixture
def file(tmp_path):
    def write(content, name="input"):
        path = tmp_path / name
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return path

    return write
