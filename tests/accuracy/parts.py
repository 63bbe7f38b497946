"""Which quarter of each corpus of incidents and places is only ever scored. Run it to write both parts to a folder.

    python3 tests/accuracy/parts.py FOLDER [SHARED]
"""
from __future__ import annotations

import hashlib
import json
import sys
from pathlib import Path
from typing import Any, Callable

Article = dict[str, Any]

KEYS = Path(__file__).resolve().parents[1] / "keys/incidents"


def by_id(article: Article) -> bool:
    """For a corpus with no dates."""
    return hashlib.sha256(article["id"].encode()).digest()[0] % 4 == 0


def in_unread_world(article: Article) -> bool:
    return article["published"].startswith("2016-03") or article["published"] >= "2026-06-17"


# Periods keep the reports of one incident on one side.
IS_UNREAD: dict[str, Callable[[Article], bool]] = {
    "incidents/world": in_unread_world,
    "world-wire": lambda article: in_unread_world(article) or article["published"].startswith(("2023-12", "2024-10")),
    "incidents/gun-violence": lambda article: article["published"] >= "2017-02-14",
    "incidents/tolls": by_id,
    "incidents/kinds": by_id,
    "places/lgl": by_id,
    "places/tr-news": by_id,
}


def lines_of(shared: Path, name: str) -> dict[str, list[str]]:
    """A corpus's articles and its key. Of world-wire, these are the articles that the project has a key for."""
    def read(*files: Path) -> list[str]:
        return [line for file in files for line in file.read_text("utf-8-sig").split("\n") if line.strip()]

    if name != "world-wire":
        return {kind: read(shared / "corpora" / f"{name}.{kind}.jsonl") for kind in ("articles", "gold")}
    gold = read(KEYS / "world-wire.gold.jsonl")
    labelled = {json.loads(line)["id"] for line in gold}
    articles = read(*sorted((shared / "corpora" / name).glob("*.jsonl")))
    return {"articles": [line for line in articles if json.loads(line)["id"] in labelled], "gold": gold}


def write_parts(shared: Path, folder: Path) -> None:
    """Writes read/NAME.articles.jsonl and read/NAME.gold.jsonl, and the same under unread/."""
    for name, is_unread in IS_UNREAD.items():
        lines = lines_of(shared, name)
        articles = [json.loads(line) for line in lines["articles"]]
        part_of = {article["id"]: "unread" if is_unread(article) else "read" for article in articles}
        for part in ("read", "unread"):
            (folder / part).mkdir(parents=True, exist_ok=True)
            for kind, of_kind in lines.items():
                kept = [line for line in of_kind if part_of[json.loads(line)["id"]] == part]
                (folder / part / f"{Path(name).name}.{kind}.jsonl").write_text("".join(f"{line}\n" for line in kept), "utf-8")


if __name__ == "__main__":
    if len(sys.argv) not in (2, 3):
        sys.exit(__doc__)
    write_parts(Path(sys.argv[2]) if len(sys.argv) == 3 else Path(__file__).resolve().parents[3] / "shared", Path(sys.argv[1]))
