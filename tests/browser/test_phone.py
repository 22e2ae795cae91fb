"""An explorer on a phone, beyond the one drag that test_lessons.py gives each."""

from playwright.sync_api import expect

from browser import looking
from browser.driving import assert_accessible, changes_picture, visit

SHOWN = ".ml-control:not([data-away])"


def test_graphs_scenarios_more_controls_and_complaints_keep_the_picture_in_view(chromium, voila):
    with chromium.new_context(
        viewport=looking.PHONE, has_touch=True, is_mobile=True, device_scale_factor=3
    ) as phone:
        visit(page := phone.new_page(), voila, "widgets/apps/manaus_year.ipynb")
        explorer, place = page.locator(".ml-explorer"), page.locator(".ml-pager span")
        picture, button = explorer.locator("img.ml-picture"), explorer.get_by_role("button")

        headings = set()
        for number in (1, 2):
            graphs = button.filter(has_text=f"More graphs ({number}/2)")
            graphs.wait_for()
            picture.tap(position={"x": 200, "y": 100})
            headings.add(page.locator(".ml-tip").inner_text())
            changes_picture(explorer, graphs.tap)
        assert len(headings) == 2

        changes_picture(explorer, explorer.locator(".ml-row button").nth(1).tap)
        looking.assert_in_view(explorer, SHOWN)
        button.filter(has_text="Keep this curve").tap()
        expect(explorer.locator(".ml-kept")).to_be_visible()
        looking.assert_in_view(explorer, SHOWN)

        button.filter(has_text="More controls").tap()
        expect(place).to_have_text("Control 4 of 6")
        looking.assert_in_view(explorer, SHOWN)
        explorer.get_by_role("spinbutton").fill("-1000")
        explorer.get_by_role("spinbutton").press("Enter")
        expect(explorer.locator(f"{SHOWN} .ml-problem")).to_be_in_viewport(ratio=1)
        looking.assert_in_view(explorer, SHOWN)
        assert_accessible(page)
        button.filter(has_text="More controls").tap()
        expect(place).to_have_text("Control 1 of 3")
        explorer.get_by_role("button", name="Previous control").tap()
        expect(place).to_have_text("Control 3 of 3")

        page.emulate_media(media="print")
        expect(explorer.get_by_role("spinbutton")).to_have_count(3)
        page.goto("about:blank")
