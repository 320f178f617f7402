"""Read a page that a browser has dumped, and print its tags and texts as JSON."""

import json
import sys
from html.parser import HTMLParser
from typing import Any


class Page(HTMLParser):
    def __init__(self) -> None:
        super().__init__()
        self.attributes: set[str] = set()
        self.texts: dict[str, list[str]] = {}  # by tag, and by class
        self.tables: dict[str, list[list[str]]] = {}
        self.table: list[list[str]] = []
        self.filling: list[list[str]] = []

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        values = dict(attrs)
        self.attributes.update(values)
        self.filling = [self.texts.setdefault(tag, [])]
        if "class" in values:
            self.filling.append(self.texts.setdefault(f".{values['class']}", []))
        if tag == "table":
            self.table = self.tables[values["id"] or ""] = []
        elif tag == "tr":
            self.table.append([])
        elif tag in ("td", "th"):
            self.filling.append(self.table[-1])
        for texts in self.filling:
            texts.append("")

    def handle_endtag(self, tag: str) -> None:
        self.filling = []

    def handle_data(self, data: str) -> None:
        for texts in self.filling:
            texts[-1] += data


page = Page()
page.feed(sys.stdin.read())
found: dict[str, Any] = {"attributes": sorted(page.attributes), "texts": page.texts}
json.dump(found | {"tables": page.tables}, sys.stdout)
