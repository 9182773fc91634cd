"""What the server answers, without a server."""

import json
import re
from html import unescape

import pytest

import la_pregunta as lp
from la_pregunta.web.query import VIEWS, Query, query_of
from la_pregunta.web.views import content_for

from support import ROOT


def ask(text, view="verdict", **fields):
    return json.loads(json.dumps(content_for(Query(text, view, **fields))))


def results(content, part="results"):
    words = (block["paragraph"] for block in content[part])
    return ["".join(text for word in own for text, _ in word["formula"]) for own in words]


def test_a_verdict():
    content = ask("p -> q")
    assert content["assignment"]["values"] == [["p", "true"], ["q", "false"]]
    assert content["readings"] == [["Read as", "p -> q"]] and not content["is_good"]
    assert ask("p -> q; p; ∴ q")["sentence"].startswith("It follows")
    assert ask("p -> q\n~q -> ~p", question="equiv")["is_good"]
    assert "costs 2" in ask("a | b; soft 3: ~a; soft 2: ~b")["sentence"]


@pytest.mark.parametrize(
    ("text", "question", "word"),
    [
        ("p | ~p", "", "tautology"),
        ("p & ~p", "", "contradiction"),
        ("p -> q", "", "contingent"),
        ("p | ~p", "satisfy", "tautology"),
        ("p & ~p", "satisfy", "contradiction"),
        ("p -> q", "satisfy", "contingent"),
        ("p -> q, p |- q", "", "valid"),
        ("p -> q, q |- p", "falsify", "invalid"),
        ("p -> q\nq\np", "entails", "invalid"),
        ("p\np", "equiv", None),
        ("F(A) = Σm(0) + d(1)", "", None),
        ("x[1..2] in 1..2; alldifferent(x)", "", None),
    ],
)
def test_the_word_beside_the_verdict(text, question, word):
    assert (ask(text, question=question)["kind"] or {}).get("word") == word


@pytest.mark.parametrize(
    "text", ["(p ∧ ¬q) ∨ r", "(p and not q) or r", "(p & !q) | r", "AB' + C", "p · q' + r"]
)
def test_formulas_come_back_in_the_symbols_that_were_typed(text):
    assert ask(text)["readings"][0] == ["Read as", text]
    assert ask(text, "table")["columns"][-1][0] == text
    assert ask(text, "picture")["boxes"][0]["label"] == text.split()[-2]
    minimal = ask(text, "minimal")
    assert results(minimal) == [text] and text in unescape(minimal["picture"]["svg"])
    for method in ("laws", "tree", "search"):
        assert text in ask(text, "steps", method=method)["copies"]["text"]


def test_a_claim_about_several_lines_keeps_their_symbols():
    for question, method in (("equiv", "tree"), ("entails", "laws"), ("entails", "search")):
        text = ask("p → q\n¬p ∨ q", "steps", question=question, method=method)["copies"]["text"]
        assert "¬p ∨ q" in text and "~" not in text


def test_the_reading_tells_which_meaning_a_caret_has():
    assert ask("p ^ q")["readings"][0][1] == "p xor q"
    assert ask("p ^ q", notation="logic")["readings"][0][1] == "p & q"


def test_a_puzzle_is_solved_and_the_tabs_that_cannot_help_say_why():
    text = (ROOT / "examples/sudoku.txt").read_text("utf-8")
    verdict = ask(text)
    assert verdict["sentence"].startswith("Satisfiable")
    assert [*verdict["obstacles"]] == ["table", "steps", "minimal", "picture"]
    for view in verdict["obstacles"]:
        assert "a puzzle with 81 unknowns" in ask(text, view)["error"]["text"]
    assert ask(text, question="falsify")["sentence"].startswith("Falsifiable")


@pytest.mark.parametrize("name", ["knights", "money", "map"])
def test_a_puzzle_needs_no_question(name):
    assert ask((ROOT / f"examples/{name}.txt").read_text("utf-8"))["question"] == "satisfy"


def test_work_that_would_take_long_is_refused_with_a_reason(monkeypatch):
    assert "over 50,000 rows" in ask("x, y in 1..999; x * y = 391", "table")["error"]["text"]
    wide = " | ".join(f"x{number}" for number in range(70))
    assert [*ask(wide)["obstacles"]] == ["table", "minimal"]
    monkeypatch.setattr("la_pregunta.web.minimal_view._SECONDS", 0.01)
    assert "was not found in" in ask(" ^ ".join("abcdefghijklmnop"), "minimal")["error"]["text"]


def test_the_method_of_the_steps_suits_the_input():
    def method(text):
        return ask(text, "steps")["chosen"]["method"]

    assert method("p -> q, p |- q") == method("p | ~p") == "tree"
    assert method("x in 1..3; x > 1") == method("2 2\n1 2\n-1 2") == "search"
    assert method("AB + AB'") == method("p -> q\n= ~p | q") == "laws"


def test_a_derivation_marks_what_changed():
    content = ask("r ∧ ¬(p ∨ q)\n≡ r ∧ ¬p ∧ ¬q", "steps")
    _, [formula], [law] = content["blocks"][0]["lines"][1]
    assert "Morgan" in law and [text for text, marked in formula["formula"] if marked] != []
    assert [*content["copies"]] == ["text", "markdown", "latex"]
    assert "not equivalent" in ask("p\n= q", "steps", method="laws")["error"]["text"]


def test_the_forms_of_a_function():
    def form(name):
        return ask("F(A,B,C) = Σm(0,1,2,5,6,7)", "minimal", form=name)

    assert results(form("dnf")) == ["A'B' + AC + BC'"]
    assert results(form("dnf"), "alternatives") == ["A'C' + AB + B'C"]
    assert "A'B' + AC + BC'" in unescape(form("dnf")["picture"]["svg"])
    assert results(form("maxterms"))[1] == "F(A,B,C) = ΠM(3,4)"
    assert any("grid" in block for block in form("primes")["work"])
    for name in ("cnf", "shortest", "minterms", "primes", "nand", "nor", "anf"):
        assert results(form(name)) and all(form(name)["copies"].values())
        assert {"heading": "Result"} not in form(name)["work"]


@pytest.mark.parametrize("gates", ["", "dnf", "cnf", "nand", "nor"])
def test_a_circuit(gates):
    for text in ("A'B + AB'", "S = A ⊕ B; C = AB"):
        assert ask(text, "picture", drawn="gates", gates=gates)["picture"]["svg"].startswith("<svg")


def test_a_map_has_the_inputs_in_the_order_that_is_listed():
    svg = ask("F(C, A, B) = Σm(4, 5) + d(3)", "minimal")["picture"]["svg"]
    assert ">A B</text>" in svg and ": CA'" in unescape(svg)
    assert "".join(re.findall(r'font-size="18"[^>]*>(.)', svg)) == "00X01100"


def test_the_outputs_to_click_are_in_the_order_of_the_listed_inputs():
    definable = ask("G(B, A) = Σm(1) + d(3)", "table")["definable"]
    assert definable == {"name": "G", "inputs": ["B", "A"], "values": "010X", "is_listed": True}
    assert not ask("G(B, A) = Σm(1)  # a remark", "table")["definable"]["is_listed"]
    assert ask("rain & wet", "table")["definable"] is None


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
@pytest.mark.parametrize("question", ["", "falsify", "satisfy", "equiv", "entails"])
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
    assert results(ask(text, "minimal")) == ["p != NULL && p->n > 0"]
    assert ask(text, "table")["variables"] == ["p == NULL", "p->n > 0"]
    for view in ("steps", "picture"):
        assert "error" not in ask(text, view)
    (warning,) = ask("f() && !f()", notation="c", question="satisfy")["warnings"]
    assert "f()" in warning["text"]


@pytest.mark.parametrize(
    ("notation", "text", "ending"),
    [
        ("python", "not (x < 3 or b)\nx >= 3 and not b and x > 1", "They are equivalent."),
        ("c", "!(x < 3)\nx > 2\nx >= 3 || x > 9", "They are equivalent."),
        ("c", "a && b\na && b", "They are equivalent."),
        ("sql", "NOT (age < 18)\nage >= 18 OR age IS NULL", "They differ in 1 row."),
    ],
)
def test_the_table_of_two_conditions_agrees_with_the_verdict(notation, text, ending):
    assert ask(text, "table", question="equiv", notation=notation)["verdict"].endswith(ending)
