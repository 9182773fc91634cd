"""The page in Chromium. Any error in its console, or any request elsewhere, fails a test."""

import shutil

import pytest

from support import hard_text

pytestmark = [pytest.mark.process, pytest.mark.browser]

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


def test_typing_and_symbols(page, expect):
    page.fill("#text", "p")
    page.get_by_role("button", name="or", exact=True).click()
    page.get_by_role("button", name="not", exact=True).click()
    page.keyboard.type("p")
    expect(page.locator("#verdict h2")).to_have_text("Not falsifiable")
    expect(page.locator("#readings")).to_contain_text("p | ~p")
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
        ("Homework", "Falsifiable"),
        ("An argument", "It does not follow"),
        ("Digital logic", "Satisfiable"),
        ("Code", "Not equivalent"),
        ("Sudoku", "Satisfiable"),
    ],
)
def test_every_tab_of_an_example_fits_a_phone(page, expect, example, verdict):
    page.set_viewport_size({"width": 360, "height": 700})
    page.get_by_role("button", name=example).click()
    expect(page.locator("#verdict h2")).to_have_text(verdict)
    expect(page.locator("#verdict .grid td")).to_have_count(81 if example == "Sudoku" else 0)
    for name in TABS:
        if (example, name) == ("Sudoku", "Minimal form"):
            continue  # which runs until its limit
        open_tab(page, name)
        assert page.inner_text("#panel").strip()
        assert page.evaluate("document.documentElement.scrollWidth") == 360


def test_a_loop_is_drawn(page, expect):
    page.get_by_role("button", name="A loop").click()
    picture = page.locator("#verdict").get_by_alt_text("h and v, drawn where true")
    expect(picture).to_have_js_property("complete", True)
    assert picture.evaluate("image => image.naturalWidth") > 100
    expect(page.locator("#panel .solutions li")).to_have_count(1)


def test_a_further_solution_marks_what_it_changes(page, expect):
    page.select_option("#question", "satisfy")
    page.fill("#text", "x[1..3] in 1..2; x[1] = 1; x[2] = x[3]")
    open_tab(page, "Solutions")
    expect(page.locator("#panel .solutions li").nth(1).locator(".changed")).to_have_count(2)


@pytest.mark.parametrize("name", ["<img src=x onerror=alert(1)>", "</text><script>f()</script>"])
def test_names_stay_text(page, name):
    page.fill("#text", f'"{name}" & q')
    for tab in TABS:
        open_tab(page, tab)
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
    page.select_option("#notation", "digital")
    page.fill("#text", "AB + AB' # 100%")
    open_tab(page, "Minimal form")
    page.wait_for_url("**tab=minimal*")
    page.reload()
    expect(page.locator("#text")).to_have_value("AB + AB' # 100%")
    expect(page.locator(".result")).to_have_text("A")


def test_long_work_can_be_stopped_or_replaced(page, expect):
    page.select_option("#question", "satisfy")
    page.fill("#text", hard_text())
    page.get_by_role("button", name="Stop").click()
    expect(page.locator("#verdict")).to_contain_text("Stopped")
    page.locator("#verdict button").click()
    expect(page.locator("#progress")).to_be_visible()
    page.fill("#text", "p & ~p")
    expect(page.locator("#verdict h2")).to_have_text("Unsatisfiable")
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
