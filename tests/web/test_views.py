"""What the server answers, without a server."""

import json

import pytest

import la_pregunta as lp
from la_pregunta.web.query import VIEWS, Query, query_of
from la_pregunta.web.views import content_for

from support import ROOT


def ask(text, view="verdict", **fields):
    return json.loads(json.dumps(content_for(Query(text, view, **fields))))


def test_a_verdict():
    content = ask("p -> q")
    assert content["assignment"]["values"] == [["p", "true"], ["q", "false"]]
    assert content["readings"] == [["Read as", "p -> q"]] and not content["is_good"]
    assert ask("p -> q; p; ∴ q")["sentence"].startswith("It follows")
    assert ask("p -> q\n~q -> ~p", question="equiv")["is_good"]
    assert "costs 2" in ask("a | b; soft 3: ~a; soft 2: ~b")["sentence"]


def test_a_warning_offers_the_other_reading():
    (warning,) = ask("P -> (PvQ)")["warnings"]
    assert warning["notations"] == ["logic", "standard"] and "--" not in warning["text"]
    assert ask("P -> (PvQ)", notation="logic")["is_good"]


def test_an_error_has_its_place():
    error = ask("a &\nb | | c")["error"]
    assert (error["line"], error["column"]) == (2, 5)


@pytest.mark.parametrize("view", VIEWS)
def test_text_is_never_a_path(view, file):
    path = file("secret & word", "rules.txt")
    assert "secret" not in json.dumps(ask(str(path), view))


@pytest.mark.parametrize("view", VIEWS)
@pytest.mark.parametrize("question", ["", "satisfy", "equiv", "entails"])
def test_every_view_of_odd_inputs(view, question):
    texts = ["true", "", "a\nb", "p, q |- r", "x > 1 && y", "a; soft 2: b", "c in {r, g}; c = r"]
    texts += ["F(A,B) = Σm(1) + d(2)", "\ud800", (ROOT / "examples/knights.txt").read_text("utf-8")]
    for text in texts:
        assert (
            "internal" not in ask(text, view, question=question).get("error", {"text": ""})["text"]
        )


def test_a_long_table_is_cut_but_its_verdict_is_whole():
    content = ask(" | ".join("abcdefghijkl"), "table")
    assert len(content["rows"]) == 512 and not content["is_whole"] and not content["copies"]
    assert "true in 4,095 rows" in content["verdict"]


def test_values_flow_up_the_picture():
    def values(*flipped):
        boxes = ask("(p -> q) & r", "picture", flipped=flipped)["boxes"]
        return {box["label"]: box["value"] for box in boxes}

    assert values() == {"&": False, "->": True, "p": False, "q": False, "r": False}
    assert values("r")["&"] and not values("r", "p")["&"]


def test_solutions_or_why_there_is_none():
    assert ask(" | ".join("abcdefgh"), "solutions")["count"] == "255"
    assert ask("p -> q; q; ∴ p", "solutions")["noun"] == "counterexample"
    assert ask("a\nb\n~a", "solutions")["conflict"][1:3] == ["  line 1: a", "  line 3: ~a"]


def test_the_time_limit(monkeypatch):
    monkeypatch.setattr("la_pregunta.web.reading.SECONDS", 0)
    text = "q[1..30] in 1..30; alldifferent(q); alldifferent(q[i] + i for i in 1..30)"
    assert "the page stops after" in ask(text, question="satisfy")["error"]["text"]


@pytest.mark.parametrize(
    "body",
    [
        b"",
        b"[]",
        b'{"text": 1}',
        b'{"view": "x"}',
        b'{"file": "a"}',
        b'{"notation": "x"}',
        b"[" * 10**5,
    ],
    ids=range(7),
)
def test_bad_queries(body):
    with pytest.raises(lp.UsageError):
        query_of(body)


def test_a_condition_from_a_program():
    text = "p != NULL && (p->n > 0 || p == NULL)"
    assert ask("p != NULL")["assignment"]["values"] == [["p", "NULL"]]
    assert ask(text, "minimal")["formula"] == "p != NULL && p->n > 0"
    assert ask(text, "table")["variables"] == ["p == NULL", "p->n > 0"]
    for view in ("steps", "picture"):
        assert "error" not in ask(text, view)
    (warning,) = ask("f() && !f()", notation="c", question="satisfy")["warnings"]
    assert "f()" in warning["text"]
