"""A person at the gunwale of a simulated boat, who works the operator's page by touch."""

from playwright.async_api import expect

from tests.daq.web.phone import SCREEN
from tests.support import until

MOST_PROMPTS = 100
MOST_TICKS = 4000
HANDLING_TICKS = 30
LEAST_TARGET_PX = 48
# Playwright's own tap costs several times as much, since it waits for frames.
_CENTRE_OF = """(label) => {
    const isIt = (each) => (each.ariaLabel ?? each.textContent) === label && each.offsetParent;
    const target = [...document.querySelectorAll("button:enabled, input")].findLast(isIt);
    if (!target) return null;
    target.scrollIntoView({ block: "nearest" });
    const { x, y, width, height } = target.getBoundingClientRect();
    return [x + width / 2, y + height / 2, Math.min(width, height)];
}"""


class Thumb:
    def __init__(self, page, dock):
        self.page, self.dock, self.service = page, dock, dock.service

    @property
    def prompt(self):
        return self.service.session.guide.prompt

    def box(self, field):
        return self.page.get_by_label(field.label, exact=True)

    async def tap(self, label):
        place = await self.page.evaluate(_CENTRE_OF, label)
        if place is None:
            found = await self.page.wait_for_function(_CENTRE_OF, arg=label, polling=20)
            place = await found.json_value()
        x, y, size_px = place
        assert size_px >= LEAST_TARGET_PX, label
        await self.page.touchscreen.tap(x, y)

    async def press(self, figure):
        """On the number pad."""
        size, _, side = figure.partition(" ")
        for key in size.removeprefix("-"):
            await self.tap(key)
        if side or size.startswith("-"):
            await self.tap(side.title() or "±")

    async def type(self, field, text):
        await self.tap(field.label)
        if field.kind == "number":
            await self.press(text)
        else:
            await self.page.keyboard.insert_text(text)

    async def photograph(self, label, data):
        async with self.page.expect_file_chooser() as opening:
            await self.tap(label)
        file = {"name": "image.jpg", "mimeType": "image/jpeg", "buffer": data}
        await (await opening.value).set_files(file)
        await expect(self.page.locator("#message")).to_contain_text("Saved a photograph")

    async def wait_for_the_boat(self):
        def is_ready():
            session, now_s = self.service.session, self.service.recorder.clock()
            if self.prompt.topic == "release":
                return self.dock.hints().get("full") == "yes"
            if self.prompt.timer and self.prompt.timer.left_s(now_s):
                return False
            return all(gauge.reading for gauge in session.gauges(now_s).values())

        for _ in range(1 if self.prompt.fields else HANDLING_TICKS):
            await self.dock.tick()
        for _ in range(MOST_TICKS // 5):
            if is_ready():
                return
            for _ in range(5):
                await self.dock.tick()
        raise AssertionError(f"she never settles at {self.prompt.title}")

    async def confirm(self):
        guide = self.service.session.guide
        await self.tap(self.prompt.confirm)
        await until(lambda: self.service.session.guide.latest_answer != guide.latest_answer)
        # The page keeps its place beside its draft.
        is_shown = "(seq) => JSON.parse(localStorage['heelrig draft']).place.latest === seq"
        seq = self.service.session.guide.latest_answer
        await self.page.wait_for_function(is_shown, arg=seq, polling=20)

    async def answer(self):
        await self.wait_for_the_boat()
        hints = self.dock.hints()
        for field in self.prompt.fields:
            hint = hints.get(field.name)
            if field.kind == "tick" and hint != "":
                await self.tap(field.label)
            elif field.kind == "choice" and hint:
                await self.tap(next(each.label for each in field.choices if each.value == hint))
            elif hint:
                await self.type(field, hint)
        await self.confirm()

    async def answer_until(self, arrived):
        for _ in range(MOST_PROMPTS):
            if arrived(self.prompt):
                return
            await self.answer()
        raise AssertionError(f"the test goes round in circles at {self.prompt.title}")

    async def sees_all_that_matters(self):
        for part in ("#heel .figure", "#instruction .instruction"):
            await expect(self.page.locator(part)).to_be_in_viewport(ratio=0.99)
        assert await self.page.evaluate("document.documentElement.scrollWidth") == SCREEN["width"]
