"""The `web` command."""

from __future__ import annotations

import os
import socket
import sys
import threading
import webbrowser
from importlib.util import find_spec

from la_pregunta.cli import status
from la_pregunta.cli.arguments import Arguments
from la_pregunta.cli.console import emit
from la_pregunta.errors import UsageError

USUAL_PORT = 8642  # a fixed one, so that bookmarks keep working
_CLOSING_SECONDS = 1


def web(arguments: Arguments) -> int:
    if not (find_spec("starlette") and find_spec("uvicorn")):
        raise UsageError('the page needs Starlette and uvicorn: pip install "la-pregunta[web]"')
    from uvicorn import Config, Server

    from la_pregunta.web.server import application
    from la_pregunta.web.workers import Workers

    listener, workers = _listener(arguments.integer("port")), Workers()
    config = Config(
        application(workers.answer),
        log_level="critical",
        lifespan="off",
        ws="none",
        proxy_headers=False,
        timeout_graceful_shutdown=_CLOSING_SECONDS,
    )
    address = f"http://127.0.0.1:{listener.getsockname()[1]}/"
    emit([f"The page is at {address} until you press Ctrl-C.\n"])
    if not arguments.has("no-browser") and _has_screen():
        threading.Thread(target=webbrowser.open, args=(address,), daemon=True).start()
    try:
        Server(config).run([listener])
    finally:
        workers.stop()
    return status.YES


def _listener(port: int | None) -> socket.socket:
    if port is not None and not 0 <= port < 1 << 16:
        raise UsageError("--port takes a number from 0 to 65535")
    # With the protocol named, asyncio sends small answers at once.
    listener = socket.socket(socket.AF_INET, socket.SOCK_STREAM, socket.IPPROTO_TCP)
    if sys.platform != "win32":  # where it would let two programs share the port
        listener.setsockopt(socket.SOL_SOCKET, socket.SO_REUSEADDR, 1)
    try:
        listener.bind(("127.0.0.1", USUAL_PORT if port is None else port))
        listener.listen()
    except OSError as error:
        listener.close()
        if port is None:
            return _listener(0)
        raise UsageError(f"cannot listen on port {port}: {error.strerror}") from None
    return listener


def _has_screen() -> bool:
    """Whether a graphical browser can open. A text browser would take over the terminal."""
    return sys.platform != "linux" or any(map(os.getenv, ("DISPLAY", "WAYLAND_DISPLAY", "BROWSER")))
