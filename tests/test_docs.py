"""The examples in the README and the manual run, and print what they show."""

import doctest
import re
import shlex

import pytest

import la_pregunta as lp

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


def test_links_lead_somewhere():
    for page in PAGES:
        for target in re.findall(r"\]\(([^)#:]+)[)#]", page.read_text("utf-8")):
            assert (page.parent / target).exists(), f"{page.name}: {target}"


def test_every_public_name_and_solver_is_documented():
    manual = "".join(page.read_text("utf-8") for page in PAGES)
    for name in lp.__all__:
        assert getattr(lp, name) and re.search(rf"[`.]{name}\b", manual), name
    for solver in lp.list_solvers():
        assert f"`{solver['name']}`" in manual
