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


def by_id(article: Article) -> bool:
    """For a corpus with no dates."""
    return hashlib.sha256(article["id"].encode()).digest()[0] % 4 == 0


# Periods keep the reports of one incident on one side.
IS_UNREAD: dict[str, Callable[[Article], bool]] = {
    "incidents/world": lambda article: article["published"].startswith("2016-03") or article["published"] >= "2026-06-17",
    "incidents/gun-violence": lambda article: article["published"] >= "2017-02-14",
    "incidents/tolls": by_id,
    "incidents/kinds": by_id,
    "places/lgl": by_id,
    "places/tr-news": by_id,
}


def write_parts(shared: Path, folder: Path) -> None:
    """Writes read/NAME.articles.jsonl and read/NAME.gold.jsonl, and the same under unread/."""
    for name, is_unread in IS_UNREAD.items():
        lines = {kind: (shared / "corpora" / f"{name}.{kind}.jsonl").read_text("utf-8-sig").split("\n") for kind in ("articles", "gold")}
        articles = [json.loads(line) for line in lines["articles"] if line.strip()]
        part_of = {article["id"]: "unread" if is_unread(article) else "read" for article in articles}
        for part in ("read", "unread"):
            (folder / part).mkdir(parents=True, exist_ok=True)
            for kind, of_kind in lines.items():
                kept = [line for line in of_kind if line.strip() and part_of[json.loads(line)["id"]] == part]
                (folder / part / f"{Path(name).name}.{kind}.jsonl").write_text("".join(f"{line}\n" for line in kept), "utf-8")


if __name__ == "__main__":
    if len(sys.argv) not in (2, 3):
        sys.exit(__doc__)
    write_parts(Path(sys.argv[2]) if len(sys.argv) == 3 else Path(__file__).resolve().parents[3] / "shared", Path(sys.argv[1]))
