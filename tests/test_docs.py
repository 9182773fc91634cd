"""The examples in the README and the manual run, and print what they show."""

import doctest
import re
import shlex

import pytest

import la_pregunta as lp
from la_pregunta.cli.arguments import Arguments

from support import ROOT

PAGES = [ROOT / "README.md", ROOT / "CHANGELOG.md", *sorted((ROOT / "docs").glob("*.md"))]
CHECKER = doctest.OutputChecker()


def blocks(page, language):
    return re.findall(rf"^```{language}\n(.*?)^```", page.read_text("utf-8"), re.M | re.S)


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_examples(page, cli, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for block in blocks(page, "console"):
        for line, shown in re.findall(r"^\$ (.*)\n((?:[^$].*\n|\n)*)", block, re.M):
            program, *words = shlex.split(line)
            if program == "cat":
                (tmp_path / words[0]).write_text(shown, "utf-8")
            else:
                assert program == "la-pregunta"
                _, output, errors = cli(*words)
                assert CHECKER.check_output(shown, errors + output, doctest.ELLIPSIS), output
    python = "\n".join(blocks(page, "pycon"))
    session = doctest.DocTestParser().get_doctest(python, {}, page.name, str(page), 0)
    assert doctest.DocTestRunner(optionflags=doctest.ELLIPSIS).run(session).failed == 0


def test_the_commands_that_a_student_starts_with(cli):
    page = (ROOT / "docs" / "showing-work.md").read_text("utf-8")
    commands = re.findall(r'^\|[^|]+\| `([^`]+")`', page.partition("\n## ")[0], re.M)
    assert len(commands) >= 7
    for command in commands:
        status, output, _ = cli(*shlex.split(command))
        assert status == 0 and output, command


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_only_setting_up_is_shown_without_being_run(page):
    """A shell block installs or starts a server, which the tests of those things do."""
    kinds = set(re.findall(r"^```(\w+)", page.read_text("utf-8"), re.M))
    assert kinds <= {"console", "pycon", "sh", "mermaid"}
    targets = (ROOT / "Makefile").read_text("utf-8").partition(".PHONY:")[2].partition("\n\n")[0]
    for line in "".join(blocks(page, "sh")).splitlines():
        program, *words = shlex.split(line, comments=True)
        assert program in ("make", "pip", "dask", "export", "la-pregunta")
        if program == "make":
            assert words[0] in targets.split()
        if program == "la-pregunta":
            assert Arguments(words).has("scheduler") or words == ["web"]


def anchors(page):
    headings = re.findall(r"^#+ (.*)", page.read_text("utf-8"), re.M)
    return [re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings]


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    prose = re.sub(r"```.*?```|`[^`\n]*`", "", page.read_text("utf-8"), flags=re.S)
    for name, anchor in re.findall(r"\]\(([^)#:]*)(?:#([^)]+))?\)", prose):
        target = page.parent / name if name else page
        assert target.exists(), name
        assert not anchor or anchor in anchors(target), f"{name}#{anchor}"


def test_every_public_name_and_solver_is_documented():
    manual = "".join(page.read_text("utf-8") for page in PAGES)
    for name in lp.__all__:
        assert getattr(lp, name) and re.search(rf"[`.]{name}\b", manual), name
    for solver in lp.list_solvers():
        assert f"`{solver['name']}`" in manual
