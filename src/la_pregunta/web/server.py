"""Serves the page's files and answers its queries, to this machine's own browser alone."""

from __future__ import annotations

import asyncio
from collections.abc import Callable
from importlib.resources import files

from starlette.applications import Starlette
from starlette.concurrency import run_in_threadpool
from starlette.datastructures import Headers, MutableHeaders
from starlette.requests import ClientDisconnect, Request
from starlette.responses import JSONResponse, Response
from starlette.routing import Route
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from la_pregunta.deadline import Deadline
from la_pregunta.errors import LimitError, UsageError
from la_pregunta.web.query import MOST_CHARACTERS, TOO_LONG, Query, query_of
from la_pregunta.web.workers import GRACE_SECONDS, BusyError, WorkerError

_MOST_BYTES = 13 * MOST_CHARACTERS  # JSON may spend twelve on one character
_TYPES = {"html": "text/html", "css": "text/css", "js": "text/javascript", "svg": "image/svg+xml"}
_HEADERS = {
    "Content-Security-Policy": (
        "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self' data:; "
        "connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'; "
        "require-trusted-types-for 'script'"
    ),
    "X-Content-Type-Options": "nosniff",
    "Referrer-Policy": "same-origin",
    "Cross-Origin-Resource-Policy": "same-origin",
    "Cache-Control": "no-store",
}
_STATUSES = {UsageError: 400, LimitError: 413, WorkerError: 500, BusyError: 503}


def application(answer: Callable[[Query, Deadline], str]) -> ASGIApp:
    """The ASGI application. `answer` gives the JSON for a query, and gives up at the deadline."""
    page = {file.name: file.read_bytes() for file in files(__package__).joinpath("page").iterdir()}

    async def file(request: Request) -> Response:
        name = request.path_params.get("name", "index.html")
        if name not in page:
            return _refusal(404, "there is no such page")
        return Response(page[name], media_type=_TYPES.get(name.rpartition(".")[2]))

    async def ask(request: Request) -> Response:
        if request.headers.get("content-type", "").partition(";")[0] != "application/json":
            return _refusal(415, "a query is sent as application/json")
        try:
            query, deadline = query_of(await _body_of(request)), Deadline()
            # After the body, the only message left is that the browser has hung up.
            hanging_up = asyncio.ensure_future(request.receive())
            hanging_up.add_done_callback(lambda _: deadline.end_within(GRACE_SECONDS))
            try:
                content = await run_in_threadpool(answer, query, deadline)
            finally:
                hanging_up.cancel()
        except ClientDisconnect:
            return _refusal(400, "the query was cut short")
        except (UsageError, LimitError, WorkerError, BusyError) as error:
            status = next(code for kind, code in _STATUSES.items() if isinstance(error, kind))
            return _refusal(status, str(error))
        return Response(content, media_type="application/json")

    routes = [Route("/ask", ask, methods=["POST"]), Route("/", file), Route("/{name}", file)]
    return _guarded(Starlette(routes=routes))


async def _body_of(request: Request) -> bytes:
    body = bytearray()
    async for piece in request.stream():
        if len(body) <= _MOST_BYTES:  # the rest is read, or the browser would miss the refusal
            body += piece
    if len(body) > _MOST_BYTES:
        raise LimitError(TOO_LONG)
    return bytes(body)


def _refusal(status: int, text: str) -> Response:
    return JSONResponse({"error": {"text": text, "notations": []}, "warnings": []}, status)


def _guarded(inner: ASGIApp) -> ASGIApp:
    """Refuses requests from other sites, which could reach a loopback port through a browser."""

    async def guarded(scope: Scope, receive: Receive, send: Send) -> None:
        async def send_with_headers(message: Message) -> None:
            if message["type"] == "http.response.start":
                MutableHeaders(scope=message).update(_HEADERS)
            await send(message)

        headers, port = Headers(scope=scope), scope["server"][1]
        host, suffix = headers.get("host"), f":{port}" * (port != 80)
        is_own_host = host in (f"127.0.0.1{suffix}", f"localhost{suffix}")
        if is_own_host and headers.get("origin") in (None, f"http://{host}"):
            await inner(scope, receive, send_with_headers)
        else:
            refusal = _refusal(403, "this server answers only its own page, on this machine")
            await refusal(scope, receive, send_with_headers)

    return guarded
