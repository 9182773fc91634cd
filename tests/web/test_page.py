"""The page in Chromium. Any error in its console, or any request elsewhere, fails a test."""

import shutil

import pytest

from la_pregunta.web.query import Query
from la_pregunta.web.views import content_for

from support import hard_text

pytestmark = [pytest.mark.process, pytest.mark.browser]

PHONE, LAPTOP = {"width": 360, "height": 700}, {"width": 1280, "height": 720}
TABS = ("Truth table", "Steps", "Minimal form", "Picture", "Solutions")


@pytest.fixture(scope="module")
def expect():
    from playwright.sync_api import expect

    expect.set_options(timeout=20_000)
    return expect


@pytest.fixture(scope="module")
def browser():
    from playwright.sync_api import sync_playwright

    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=shutil.which("chromium"))


@pytest.fixture
def page(browser, server):
    context = browser.new_context(permissions=["clipboard-read", "clipboard-write"])
    page, faults = context.new_page(), []
    page.on("pageerror", faults.append)
    page.on("dialog", faults.append)
    page.on("console", lambda message: faults.append(message.text))
    page.on("request", lambda x: x.url.startswith((server[1], "data:")) or faults.append(x.url))
    page.goto(server[1])
    settle(page)
    yield page
    context.close()
    assert not faults


def settle(page):
    page.locator("#tabs button").first.wait_for()
    for part in ("#verdict", "#panel"):
        page.locator(f"{part}:not(.stale)").wait_for(state="attached")


def open_tab(page, name):
    page.get_by_role("tab", name=name).click()
    settle(page)


def click(page, name):
    page.get_by_role("button", name=name, exact=True).click()
    settle(page)


def is_uncovered(part):
    """Whether both ends of it are on the screen, with nothing on top of them."""
    return part.evaluate("""(part) => {
        const { left, right, top, bottom } = part.getBoundingClientRect();
        const at = (x) => document.elementFromPoint(x, (top + bottom) / 2);
        return part.contains(at(left + 2)) && part.contains(at(right - 2));
    }""")


def test_typing_and_symbols(page, expect):
    page.fill("#text", "p")
    page.get_by_role("button", name="or", exact=True).click()
    page.get_by_role("button", name="not", exact=True).click()
    page.keyboard.type("p")
    expect(page.locator("#verdict h2")).to_have_text("Not falsifiable")
    expect(page.locator("#readings")).to_contain_text("p ∨ ¬p")
    expect(page.locator("#verdict .headline")).to_contain_text("tautology")
    expect(page.locator("#panel")).to_contain_text("Tautology")


def test_one_click_takes_the_other_reading(page, expect):
    page.fill("#text", "P -> (PvQ)")
    page.get_by_role("button", name="Read it as logic").click()
    expect(page.locator("#verdict h2")).to_have_text("Not falsifiable")
    expect(page.locator("#notation")).to_have_value("logic")


def test_an_error_is_underlined_in_place(page, expect):
    page.fill("#text", 'a\n"𝒳" ∧ ) ∨ c')
    expect(page.locator("#underlines mark")).to_have_text(")")
    expect(page.locator("#verdict")).to_be_hidden()


@pytest.mark.parametrize(
    ("example", "verdict"),
    [
        ("A truth table", "Falsifiable"),
        ("An argument", "It does not follow"),
        ("Karnaugh map", "Falsifiable"),
        ("A refactored if", "Not equivalent"),
        ("Sudoku", "Satisfiable"),
    ],
)
def test_every_tab_of_an_example_fits_a_phone(page, expect, example, verdict):
    page.set_viewport_size(PHONE)
    click(page, example)
    expect(page.locator("#verdict h2")).to_have_text(verdict)
    expect(page.locator("#verdict .grid td")).to_have_count(81 if example == "Sudoku" else 0)
    for name in TABS:
        open_tab(page, name)
        assert page.inner_text("#panel").strip()
        assert page.evaluate("document.documentElement.scrollWidth") == PHONE["width"]


def test_every_example_shows_its_verdict_and_its_work_on_a_phone(page):
    page.set_viewport_size(PHONE)
    examples = page.locator("#examples button").all_inner_texts()
    assert page.locator("#examples h3").count() == 4
    for example in examples:
        click(page, example)
        assert is_uncovered(page.locator("#verdict .headline")), example
        assert not page.locator(".remark").count(), example
        assert page.locator(".obstacle").count() == (example == "Several cases"), example


def test_every_sample_of_the_help_is_read_without_a_remark(page):
    click(page, "Syntax")
    assert is_uncovered(page.locator("#help h2"))
    page.locator("#help .sample").first.click()
    assert page.input_value("#text") == "¬p" and page.locator("#help").is_hidden()
    for sample in page.locator("#help .sample").all_text_contents():
        content = content_for(Query(sample))
        assert "error" not in content and not content["warnings"], sample


@pytest.mark.parametrize("screen", [PHONE, LAPTOP], ids=["phone", "laptop"])
def test_the_verdict_and_the_result_column_are_in_view(page, screen):
    page.set_viewport_size(screen)
    long = "((p → q) ∧ (q → r) ∧ (r → s) ∧ ¬(s ⊕ p)) → ((p ↔ r) ∨ ¬(q ∧ ¬s))"
    for text, results in ((long, 1), (f"{long}, p ∨ q ∴ r", 1), (f"{long}\n≡ p ∨ (q → ¬p)", 2)):
        page.fill("#text", text)
        settle(page)
        assert is_uncovered(page.locator("#verdict .headline"))
        page.evaluate("scrollBy(0, document.querySelector('.truth').getBoundingClientRect().top)")
        page.evaluate("new Promise(requestAnimationFrame)")
        assert page.locator(".overflowing").count() == 1
        cells = page.locator(".truth tr").nth(1).locator(".formula, .conclusion").all()
        assert [*map(is_uncovered, cells)] == [True] * results
        page.evaluate("scrollTo(0, 0)")


@pytest.mark.parametrize("screen", [PHONE, LAPTOP], ids=["phone", "laptop"])
def test_a_map_of_five_variables_is_whole_and_can_be_downloaded(page, expect, screen):
    page.set_viewport_size(screen)
    page.fill("#text", "F(A,B,C,D,E) = Σm(0, 2, 5, 7, 16, 18, 31)")
    open_tab(page, "Minimal form")
    image = page.locator("#panel .drawing")
    expect(image).to_have_js_property("complete", True)
    assert image.evaluate("image => image.width / image.naturalWidth") > 0.7
    assert page.locator("#panel .frame").evaluate("frame => frame.scrollWidth == frame.clientWidth")
    for form, start in (("SVG", b"<svg"), ("PNG", b"\x89PNG")):
        with page.expect_download() as download:
            click(page, f"Download as {form}")
        assert download.value.suggested_filename == f"karnaugh-map.{form.lower()}"
        assert download.value.path().read_bytes().startswith(start)


def test_choices_last_as_long_as_their_input(page, expect):
    def choices():
        return page.input_value("#question"), page.input_value("#notation")

    click(page, "NULL in SQL")
    page.locator("#text").press_sequentially(" ")
    assert choices() == ("equiv", "sql")
    page.fill("#text", "NOT (age < 18)\nage >= 18")
    assert choices() == ("equiv", "sql")
    page.fill("#text", "p -> q")
    assert choices() == ("", "auto")
    expect(page.locator("#verdict h2")).to_have_text("Falsifiable")
    page.get_by_role("button", name="Keep").click()
    assert choices() == ("equiv", "sql")


def test_clicks_on_outputs_define_a_function(page, expect):
    page.fill("#text", "p ∧ q")
    settle(page)
    click(page, "Edit the outputs")
    expect(page.locator("#text")).to_have_value("F(p, q) = Σm(3)")
    for row in (1, 2, 2):
        page.get_by_role("button", name=f"Output of row {row}").click()
        settle(page)
    click(page, "Add an input")
    expect(page.locator("#text")).to_have_value("F(p, q, A) = Σm(1, 3) + d(2)")
    assert "".join(page.locator(".truth button").all_inner_texts()) == "01X10000"
    page.go_back()
    page.go_back()
    expect(page.locator("#text")).to_have_value("p ∧ q")


def test_the_buttons_of_digital_logic(page, expect):
    page.fill("#text", "AB + A")
    click(page, "not, after a name")
    expect(page.locator("#readings")).to_contain_text("AB + A'")
    page.fill("#text", "")
    click(page, "sum of minterms")
    page.keyboard.type("1, 2")
    expect(page.locator("#readings")).to_contain_text("A'B + AB'")


def test_the_first_wrong_line_is_underlined(page, expect):
    click(page, "Check my steps")
    expect(page.locator("#underlines mark")).to_have_text("≡ (¬p ∧ ¬q) ∨ r")


def test_a_loop_is_drawn(page, expect):
    page.get_by_role("button", name="A loop").click()
    picture = page.locator("#verdict").get_by_alt_text("h and v, drawn where true")
    expect(picture).to_have_js_property("complete", True)
    assert picture.evaluate("image => image.naturalWidth") > 100
    expect(page.locator("#panel .solutions li")).to_have_count(1)


def test_a_further_solution_marks_what_it_changes(page, expect):
    page.fill("#text", "x[1..3] in 1..2; x[1] = 1; x[2] = x[3]")
    open_tab(page, "Solutions")
    expect(page.locator("#panel .solutions li").nth(1).locator(".changed")).to_have_count(2)


@pytest.mark.parametrize("name", ["<img src=x onerror=alert(1)>", "</text><script>f()</script>"])
def test_names_stay_text(page, name):
    page.fill("#text", f'"{name}" & q')
    for tab in TABS:
        open_tab(page, tab)
        if tab == "Steps":
            click(page, "By clauses")
        assert name in page.text_content("#panel") and name in page.inner_text("#verdict")
        assert not page.locator("main script, main img:not(.drawing)").count()


def test_flipping_by_keyboard(page, expect):
    page.fill("#text", "(p -> q) & r")
    page.get_by_role("tab", name="Truth table").focus()
    for key in ("End", "ArrowLeft"):
        page.keyboard.press(key)
    expect(page.locator("#panel")).to_contain_text("formula is false")
    page.get_by_role("switch", name="r").focus()
    for value in ("true", "false"):
        page.keyboard.press("Space")
        expect(page.locator("#panel")).to_contain_text(f"formula is {value}")


def test_copying(page, expect):
    page.fill("#text", "p & q")
    settle(page)
    for form, start in (("Markdown", "| p | q |"), ("LaTeX", "\\begin{tabular}"), ("Text", "p  q")):
        copy = page.get_by_role("button", name=f"Copy as {form}")
        copy.click()
        expect(copy).to_have_text("Copied")
        assert page.evaluate("navigator.clipboard.readText()").startswith(start)


def test_the_address_holds_the_input(page, expect):
    page.fill("#text", "AB + AB' # 100%")
    page.select_option("#notation", "digital")
    open_tab(page, "Minimal form")
    page.wait_for_url("**tab=minimal*")
    page.reload()
    expect(page.locator("#text")).to_have_value("AB + AB' # 100%")
    expect(page.locator(".result")).to_have_text("A")


def test_long_work_can_be_stopped_or_replaced(page, expect):
    page.fill("#text", "")
    page.select_option("#question", "satisfy")
    page.fill("#text", hard_text())
    page.get_by_role("button", name="Stop").click()
    expect(page.locator("#verdict")).to_contain_text("Stopped")
    page.locator("#verdict button").click()
    expect(page.locator("#progress")).to_be_visible()
    page.fill("#text", "p | ~p")
    expect(page.locator("#verdict h2")).to_have_text("Not falsifiable")
    expect(page.locator("#progress")).to_be_hidden()


def test_a_late_answer_never_replaces_a_newer_one(page, expect):
    page.evaluate("""() => {
        const real = fetch;
        window.held = [];
        window.fetch = async (address, { body, ...rest }) => {
            const content = await (await real(address, { ...rest, body, signal: null })).json();
            if (body.includes("slow")) await new Promise((release) => held.push(release));
            return { json: async () => content };
        };
    }""")
    page.fill("#text", "slow")
    while page.evaluate("held.length") < 2:
        page.wait_for_timeout(20)
    page.fill("#text", "p | ~p")
    expect(page.locator("#verdict h2")).to_have_text("Not falsifiable")
    page.evaluate("held.forEach((release) => release())")
    page.wait_for_timeout(100)
    assert "slow" not in page.inner_text("main")


def test_dark_mode(page):
    def brightness():
        colour = page.evaluate("getComputedStyle(document.body).backgroundColor")
        return sum(map(int, colour[4:-1].split(",")))

    light = brightness()
    page.emulate_media(color_scheme="dark")
    assert brightness() < 150 < 600 < light
