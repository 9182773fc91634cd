"""The optional engines are asked for only where they have wheels."""

import pytest
import requirements
from packaging.requirements import Requirement

BOTH = {"pycryptosat", "pyganak"}


@pytest.mark.parametrize(
    ("system", "machine", "python", "expected"),
    [
        ("linux", "x86_64", "3.11", BOTH),
        ("linux", "aarch64", "3.13", BOTH),
        ("linux", "x86_64", "3.14", set()),
        ("linux", "ppc64le", "3.12", set()),
        ("darwin", "arm64", "3.12", BOTH),
        ("darwin", "x86_64", "3.12", {"pycryptosat"}),
        ("win32", "AMD64", "3.12", {"pycryptosat"}),
        ("win32", "ARM64", "3.12", set()),
    ],
)
def test_markers(system, machine, python, expected):
    place = {"sys_platform": system, "platform_machine": machine, "python_version": python}
    engines = map(Requirement, requirements.extra("engines"))
    assert {engine.name for engine in engines if engine.marker.evaluate(place)} == expected


@pytest.mark.parametrize(
    ("system", "machine", "python", "has_wheel"),
    [
        ("linux", "aarch64", "3.14", True),
        ("linux", "ppc64le", "3.12", False),
        ("darwin", "arm64", "3.13", True),
        ("darwin", "x86_64", "3.13", False),
        ("win32", "AMD64", "3.12", True),
        ("win32", "AMD64", "3.13", False),
    ],
)
def test_the_marker_of_approximate(system, machine, python, has_wheel):
    place = {"sys_platform": system, "platform_machine": machine, "python_version": python}
    [counter] = map(Requirement, requirements.extra("approximate"))
    assert counter.marker.evaluate(place) == has_wheel


@pytest.mark.parametrize(
    ("library", "has_engines"),
    [(("glibc", "2.36"), True), (("glibc", "2.31"), False), (("", ""), False)],
)
def test_an_old_c_library_does_without(monkeypatch, library, has_engines):
    monkeypatch.setattr("sys.platform", "linux")
    monkeypatch.setattr("platform.libc_ver", lambda: library)
    names = {Requirement(line).name for line in requirements.for_this_machine()}
    assert "python-sat" in names and (names >= BOTH) == has_engines
