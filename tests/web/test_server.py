"""The command's own server, on a free port of this machine."""

import json
import sys
import time
from http.client import HTTPConnection
from pathlib import Path
from urllib.parse import urlsplit

import pytest

from la_pregunta.web.workers import MOST_AT_ONCE

from support import children_of, hard_text, is_running, wait_for

pytestmark = [pytest.mark.process, pytest.mark.xdist_group("web")]


def send(server, path="/ask", query=None, **headers):
    connection = HTTPConnection(urlsplit(server[1]).netloc, timeout=60)
    headers = {"Content-Type": "application/json"} | headers
    connection.request("POST" if query else "GET", path, query and json.dumps(query), headers)
    return connection


def fetch(*arguments, **headers):
    connection = send(*arguments, **headers)
    with connection.getresponse() as response:
        result = response.status, response.read().decode(), response.headers
    connection.close()
    return result


def test_the_page_and_its_policy(server):
    status, text, headers = fetch(server, "/")
    assert status == 200 and "<title>la-pregunta" in text
    policy = headers["Content-Security-Policy"]
    assert "default-src 'none'" in policy and "unsafe" not in policy
    assert "Falsifiable" in fetch(server, "/ask", {"text": "p"})[1]


@pytest.mark.parametrize("path", ["/../server.py", "/%2e%2e%2fserver.py", "/server.py"])
def test_only_the_pages_files_are_served(server, path):
    assert fetch(server, path)[0] == 404


@pytest.mark.parametrize(
    ("headers", "status"),
    [
        ({"Host": "example.test"}, 403),
        ({"Origin": "http://example.test"}, 403),
        ({"Origin": "http://127.0.0.1:1"}, 403),
        ({"Origin": "null"}, 403),
        ({"Content-Type": "text/plain"}, 415),
    ],
)
def test_other_sites_are_refused(server, headers, status):
    assert fetch(server, "/ask", {"text": "p"}, **headers)[0] == status


@pytest.mark.parametrize("size", [100_001, 3_000_000])
def test_the_size_limit(server, size):
    status, text, _ = fetch(server, "/ask", {"text": "p" * size})
    assert status == 413 and "100,000 characters" in text


def test_a_taken_port(server, cli):
    status, _, errors = cli("web", "--port", urlsplit(server[1]).port)
    assert status == 2 and "cannot listen" in errors


@pytest.mark.skipif(sys.platform != "linux", reason="looks at /proc")
def test_it_listens_on_loopback_alone(server):
    port = f":{urlsplit(server[1]).port:04X}"
    rows = [row.split() for row in Path(f"/proc/{server[0].pid}/net/tcp").read_text().splitlines()]
    assert {row[1] for row in rows if row[1].endswith(port) and row[3] == "0A"} == {
        f"0100007F{port}"
    }


@pytest.mark.skipif(sys.platform != "linux", reason="looks at /proc")
def test_busy_workers_refuse_more_and_end_when_the_browser_hangs_up(server):
    hard = {"text": hard_text(), "question": "satisfy"}
    connections = [send(server, "/ask", hard) for _ in range(MOST_AT_ONCE)]
    wait_for(lambda: len(children_of(server[0].pid)) == MOST_AT_ONCE)
    workers = children_of(server[0].pid)
    status, text, _ = fetch(server, "/ask", {"text": "p"})
    assert status == 503 and "stop one" in text
    start = time.monotonic()
    for connection in connections:
        connection.close()
    wait_for(lambda: not any(map(is_running, workers)))
    assert time.monotonic() - start < 20  # so it was not their own limit
    assert fetch(server, "/ask", {"text": "p"})[0] == 200
