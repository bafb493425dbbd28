"""The page, in Debian's Chromium."""

import shutil

import pytest

from encoder import MODIFY
from pictures import paint, sea
from web_map import s101_map, serving

pytestmark = pytest.mark.integration

MARKUP = "<img src=x onerror=\"document.title='run'\"></script>"
# The colour of the uppermost tile a little way from the middle of the map.
COLOUR = """
    const box = document.getElementById('map').getBoundingClientRect();
    const x = box.left + box.width / 2 + 45, y = box.top + box.height / 2 + 45;
    const tile = [...document.querySelectorAll('.leaflet-tile-loaded')].findLast(tile => {
        const own = tile.getBoundingClientRect();
        return own.left <= x && x < own.right && own.top <= y && y < own.bottom;
    });
    if (!tile) return '';
    const own = tile.getBoundingClientRect(), pen = new OffscreenCanvas(1, 1).getContext('2d');
    pen.drawImage(tile, Math.floor(own.left - x), Math.floor(own.top - y));
    const [red, green, blue] = pen.getImageData(0, 0, 1, 1).data;
    return '#' + (1 << 24 | red << 16 | green << 8 | blue).toString(16).slice(1);
"""


class Page:
    def __init__(self, driver):
        self.driver = driver

    def find(self, selector):
        return self.driver.find_element("css selector", selector)

    def until(self, test):
        from selenium.webdriver.support.wait import WebDriverWait

        WebDriverWait(self.driver, 120, 0.1).until(lambda _: test())

    def shows(self, colour):
        self.until(lambda: self.driver.execute_script(COLOUR) == colour)

    def reads(self, selector, words):
        self.until(lambda: words in self.find(selector).text)
        return self.find(selector).text


@pytest.fixture(scope="module")
def page():
    from selenium import webdriver

    options = webdriver.ChromeOptions()
    options.binary_location = shutil.which("chromium")
    for switch in ("headless", "no-sandbox", "disable-dev-shm-usage", "window-size=1100,800"):
        options.add_argument(f"--{switch}")
    options.add_argument("--allow-file-access-from-files")  # for the test to read a folder's tiles
    options.add_argument("--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1")
    service = webdriver.chrome.service.Service(shutil.which("chromedriver"))
    with webdriver.Chrome(service=service, options=options) as driver:
        yield Page(driver)


@pytest.fixture
def chart(tmp_path):
    """Its folder's name, a name in it and a warning are all markup."""
    cell = sea(depth=7)
    cell.feature("Wreck", cell.point(0, 0), featureName={"name": MARKUP}, valueOfSounding="<b>deep")
    folder = tmp_path / "<i>charts"
    cell.next_update().next_update().write(folder)
    return cell.write(folder).parent


def test_the_web_map(page, chart):
    from selenium.webdriver import ActionChains
    from selenium.webdriver.support.select import Select

    with serving(chart) as server:
        page.driver.get(server.url)
        page.shows(paint("DEPMD"))
        assert (
            "Not for navigation" in page.find("header").text
            and "OUTDATED" in page.find("#status").text
        )
        assert "<i>charts" in page.reads("#warnings", "update 1")

        page.find("#map").click()
        picked = page.reads("#picked", "Wreck")
        assert all(
            words in picked for words in (MARKUP, "<b>deep", "101AA00TEST, edition 1", "Depth Area")
        )
        assert page.driver.title == "<i>charts" and not page.driver.find_elements(
            "css selector", "aside img, b, i"
        )

        Select(page.find("[name=palette]")).select_by_visible_text("Night")
        page.shows(paint("DEPMD", "NIGHT"))
        page.find("[name=safety]").send_keys("0\t")
        page.shows(paint("DEPMS", "NIGHT"))
        Select(page.find("[name=mode]")).select_by_visible_text("Base")
        Select(page.find("[name=text]")).select_by_visible_text("None")
        query = "palette=NIGHT&mode=DisplayBase&text=NO&safety="
        assert f"{server.url}tiles/{{z}}/{{x}}/{{y}}.png?{query}" in page.find("#address").text

        # At the equator, zoom 14 is 1:36,112.
        assert page.find("#scale").text == "1:36,100"
        page.find(".leaflet-control-zoom-in").click()
        page.reads("#scale", "1:18,100")
        drag = ActionChains(page.driver).click_and_hold(page.find("#map"))
        drag.move_by_offset(20, 0).move_by_offset(80, 0).release().perform()
        page.until(lambda: page.driver.execute_script("return map.getCenter().lng") < -0.003)
        assert page.driver.get_log("browser") == []
    page.find("#map").click()
    assert page.reads("#problem", "fetch")


def test_an_open_page_shows_an_update_that_arrives(page, tmp_path):
    cell = sea(depth=7)
    with serving(cell.write(tmp_path)) as server:
        page.driver.get(server.url)
        page.shows(paint("DEPMD"))
        update = cell.next_update()
        update.modify(cell.water).attributes([("depthRangeMinimumValue", 1, 0, MODIFY, "1")])
        update.write(tmp_path)
        page.shows(paint("DEPVS"))


def test_a_folder_shows_itself_and_enlarges_what_has_no_deeper_tile(page, chart, tmp_path):
    sea("101AA00FAR", (0.03, 0.03, 0.031, 0.031), scale=8000).write(chart)
    assert s101_map("tiles", chart, tmp_path / "site").returncode == 0
    page.driver.get((tmp_path / "site/index.html").as_uri())
    assert (
        "update 1" in page.find("#warnings").text and not page.find("[name=palette]").is_enabled()
    )
    page.driver.execute_script("map.setView([0.01, 0.01], 17, {animate: false})")
    page.shows(paint("DEPMD"))
    assert not (tmp_path / "site/17/65539").exists()
