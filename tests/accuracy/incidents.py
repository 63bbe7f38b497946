"""The figures for dates and places of incidents in docs/accuracy.md."""
from __future__ import annotations

import json
from functools import cache
from pathlib import Path

import parts
from bench import PACKS, Bench, Scores, table

FIELDS = ("date", "place", "country", "coordinates")


@cache
def folder_of_parts(bench: Bench) -> Path:
    folder = bench.scratch / "parts"
    parts.write_parts(bench.shared, folder)
    return folder


def score(bench: Bench, name: str, part: str) -> Scores:
    """By score-incidents, for the read or the unread part of world or gun-violence."""
    articles, gold = (folder_of_parts(bench) / part / f"{name}.{kind}.jsonl" for kind in ("articles", "gold"))
    output = bench.write(bench.fastus("extract", "--pack", PACKS / "violence", articles))
    return json.loads(bench.scorer("score-incidents", output, gold, "--json"))


def place_names(bench: Bench, name: str, part: str) -> Scores:
    """By score-gold, for a part of lgl or tr-news."""
    articles, gold = (folder_of_parts(bench) / part / f"{name}.{kind}.jsonl" for kind in ("articles", "gold"))
    output = bench.write(bench.fastus("annotate", "--pack", PACKS / "english", articles))
    return json.loads(bench.scorer("score-gold", output, gold, "--json"))


def incidents(bench: Bench) -> None:
    """the dates and places of `violence`'s templates"""
    def row(name: str, part: str) -> list[object]:
        scores = score(bench, name, part)
        return [f"`{name}`", part, scores["incidents"]["f"], scores["country"]["of"], *(scores[field]["percent"] for field in FIELDS)]

    table(["Set", "Part", "Incidents: F", "Paired", *FIELDS],
          (row(name, part) for name in ("world", "gun-violence") for part in ("read", "unread")))


SECTIONS = [incidents]
