import signal
import subprocess

import pytest

from support import COMMAND


@pytest.fixture(scope="module")
def server():
    """The command's process, and the address that it prints."""
    words = [*COMMAND, "web", "--port", "0", "--no-browser"]
    with subprocess.Popen(words, stdout=subprocess.PIPE, text=True) as process:
        yield process, process.stdout.readline().split()[4]
        process.send_signal(signal.SIGINT)
        assert process.wait(20) == 130
