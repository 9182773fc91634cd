"""A real scheduler and real workers, on the loopback address."""

import json
import os
import subprocess
import sys
import time
from pathlib import Path

_DASK = [sys.executable, "-m", "dask"]
_LOCAL = ["--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0"]


class LocalCluster:
    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self.processes: list[subprocess.Popen[bytes]] = []

    def __enter__(self) -> "LocalCluster":
        contact = self.folder / "scheduler.json"
        self._start("scheduler", "--port", "0", "--scheduler-file", contact)
        end = time.monotonic() + 60
        while not (contact.exists() and contact.read_text().endswith("}")):
            if time.monotonic() > end:
                self.__exit__()
                raise TimeoutError("the scheduler did not start")
            time.sleep(0.05)
        self.address = json.loads(contact.read_text())["address"]
        return self

    def __exit__(self, *error: object) -> None:
        for process in self.processes:
            process.kill()
            process.wait()

    def add_worker(self, **environment: str) -> subprocess.Popen[bytes]:
        return self._start("worker", self.address, "--nthreads", "1", "--no-nanny", **environment)

    def _start(self, *words: object, **environment: str) -> subprocess.Popen[bytes]:
        quiet = {"stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL}
        environment = os.environ | {"DASK_TEMPORARY_DIRECTORY": str(self.folder)} | environment
        command = [*_DASK, *map(str, words), *_LOCAL]
        self.processes.append(subprocess.Popen(command, cwd=self.folder, env=environment, **quiet))
        return self.processes[-1]
