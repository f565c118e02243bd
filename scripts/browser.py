"""Drives headless Chromium over its debugging pipe, for `test-browser`."""
import base64
import json
import os
import shutil
import subprocess
import sys
from pathlib import Path
from typing import Any

RUNS = Path(sys.argv[1])
SHOTS = Path(sys.argv[2]) if len(sys.argv) > 2 else None
VISIBLE = "[...document.querySelectorAll('tr[data-status]')].filter(row => row.checkVisibility())"


class Browser:
    def __init__(self) -> None:
        flags = "--headless --disable-gpu --disable-quic --no-first-run --disable-background-networking"
        flags += " --disable-component-update --disable-sync --remote-debugging-pipe"
        flags += " --no-sandbox" * (os.geteuid() == 0)
        program = [shutil.which("chromium") or "chromium", *flags.split(), f"--user-data-dir={RUNS}/profile"]
        # Chromium reads commands from descriptor 3, and answers on 4.
        command = ["sh", "-c", 'exec "$@" 3<&0 4>&1 </dev/null >/dev/null 2>&1', "sh", *program]
        self.process = subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, bufsize=0)
        self.unread, self.count = b"", 0
        self.events: list[dict[str, Any]] = []
        self.session: dict[str, str] = {}
        target = self.call("Target.createTarget", url="about:blank")
        self.session = self.call("Target.attachToTarget", flatten=True, **target)
        for domain in ("Page", "Runtime", "Log", "Network"):
            self.call(f"{domain}.enable")

    def receive(self) -> dict[str, Any]:
        while b"\0" not in self.unread:
            assert self.process.stdout
            self.unread += self.process.stdout.read(1 << 20) or sys.exit("Chromium has ended")
        message, self.unread = self.unread.split(b"\0", 1)
        return json.loads(message)

    def call(self, method: str, **params: Any) -> Any:
        self.count += 1
        assert self.process.stdin
        self.process.stdin.write(json.dumps({"id": self.count, "method": method, "params": params} | self.session).encode() + b"\0")
        while (message := self.receive()).get("id") != self.count:
            self.events.append(message)
        return message["result"]

    def open(self, run: str, width: int = 1200, scheme: str = "light") -> None:
        self.call("Emulation.setDeviceMetricsOverride", width=width, height=900, deviceScaleFactor=1, mobile=False)
        self.call("Emulation.setEmulatedMedia", features=[{"name": "prefers-color-scheme", "value": scheme}])
        seen = len(self.events)
        self.call("Page.navigate", url=(RUNS / run / "index.html").as_uri())
        while not any(event.get("method") == "Page.loadEventFired" for event in self.events[seen:]):
            self.events.append(self.receive())

    def value(self, expression: str) -> Any:
        answer = self.call("Runtime.evaluate", expression=expression, returnByValue=True)
        assert "exceptionDetails" not in answer, answer
        return answer["result"].get("value")

    def click(self, selector: str) -> None:
        element = f"document.querySelector({json.dumps(selector)})"
        box = self.value(f"{element}.scrollIntoView({{block: 'center'}}); {element}.getClientRects()[0].toJSON()")
        for kind in ("mousePressed", "mouseReleased"):
            self.call("Input.dispatchMouseEvent", type=kind, x=box["x"] + 4, y=box["y"] + 8, button="left", clickCount=1)

    def shoot(self, name: str) -> None:
        if SHOTS:
            (SHOTS / f"{name}.png").write_bytes(base64.b64decode(self.call("Page.captureScreenshot")["data"]))


def check_filter(browser: Browser, word: str) -> None:
    everything = browser.value(f"{VISIBLE}.length")
    browser.click("input")
    browser.call("Input.insertText", text=word)
    shown = browser.value(f"{VISIBLE}.map(row => row.textContent)")
    assert 0 < len(shown) < everything and all(word in text.lower() for text in shown), shown


def check_sort(browser: Browser, column: int) -> None:
    numbers = f"[...document.querySelector('tbody').rows].map(row => +row.cells[{column}].dataset.value)"
    for descending in (False, True):
        browser.click(f"th:nth-child({column + 1}) button")
        values = browser.value(numbers)
        assert len(set(values)) > 1 and values == sorted(values, reverse=descending), values


def check_fold(browser: Browser, fold: str, content: str) -> None:
    is_visible = f"document.querySelector('{fold} {content}').checkVisibility()"
    assert not browser.value(is_visible)
    browser.click(f"{fold} summary")
    assert browser.value(is_visible)


def check(browser: Browser) -> None:
    browser.open("clean")
    browser.shoot("clean")
    check_sort(browser, 6)
    check_fold(browser, ".evidence:nth-of-type(6)", "svg")
    browser.shoot("evidence")
    check_filter(browser, "simulation")

    browser.open("surprises", scheme="dark")
    browser.shoot("surprises")
    check_fold(browser, "article details", ".step")
    browser.shoot("traces")
    browser.value("const s = document.querySelector('select'); s.value = 'refuted'; s.dispatchEvent(new Event('input', {bubbles: true}))")
    assert set(browser.value(f"{VISIBLE}.map(row => row.dataset.status)")) == {"refuted"}

    browser.open("mutants")
    browser.shoot("mutants")
    check_sort(browser, 3)
    check_filter(browser, "stlc")

    browser.call("Emulation.setScriptExecutionDisabled", value=True)
    for run in ("clean", "mutants", "surprises"):
        browser.open(run, width=380)
        assert browser.value(f"{VISIBLE}.length") > 30 and not browser.value("document.querySelector('input').checkVisibility()")
        assert browser.value("document.documentElement.scrollWidth") <= 380, f"{run} is wider than a phone"
    browser.shoot("phone")

    for event in browser.events:
        assert event["method"] not in ("Runtime.exceptionThrown", "Runtime.consoleAPICalled", "Log.entryAdded"), event
        if event["method"] == "Network.requestWillBeSent":
            url = event["params"]["request"]["url"]
            assert url.startswith("data:") or url.endswith("/index.html"), f"the page loads {url}"


chromium = Browser()
try:
    check(chromium)
finally:
    chromium.session = {}
    chromium.call("Browser.close")
    chromium.process.wait()
