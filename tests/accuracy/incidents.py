"""The figures for rows in docs/accuracy.md, and the training of the models that make them."""
from __future__ import annotations

import json
import shutil
from collections import Counter
from functools import cache
from pathlib import Path
from typing import Iterator

import parts
from bench import PACKS, Bench, Scores, table

FIELDS = ("date", "place", "country", "coordinates")
ROW_FIELDS = ("date", "place", "kind", "killed", "injured", "actor")
TRAINED_ON = ("world", "world-wire", "gun-violence", "tolls", "kinds")
BANDS = ((0.0, 0.6), (0.6, 0.7), (0.7, 0.8), (0.8, 0.9), (0.9, 1.01))


@cache
def folder_of_parts(bench: Bench) -> Path:
    folder = bench.scratch / "parts"
    parts.write_parts(bench.shared, folder)
    return folder


def files(bench: Bench, name: str, part: str) -> tuple[Path, Path]:
    folder = folder_of_parts(bench) / part
    return folder / f"{name}.articles.jsonl", folder / f"{name}.gold.jsonl"


@cache
def extracted(bench: Bench, name: str, part: str) -> Path:
    packs = ("violence", "unrest", "disasters") if name == "kinds" else ("violence",)
    options = [each for pack in packs for each in ("--pack", PACKS / pack)]
    return bench.write(bench.fastus("extract", *options, files(bench, name, part)[0]))


def score(bench: Bench, name: str, part: str) -> Scores:
    """By score-incidents, for the read or the unread part of a set."""
    return json.loads(bench.scorer("score-incidents", extracted(bench, name, part), files(bench, name, part)[1], "--json"))


def cases(bench: Bench) -> Scores:
    output = bench.write(bench.fastus("extract", "--pack", PACKS / "violence", bench.shared / "cases/rows.articles.jsonl"))
    return json.loads(bench.scorer("score-incidents", output, bench.shared / "cases/rows.gold.jsonl", "--json"))


def train(bench: Bench, packs: Path) -> Path:
    """Writes the weights of news and violence in that folder of packs. Returns each article's result by weights that never saw it."""
    articles, keys = (list(each) for each in zip(*(files(bench, name, "read") for name in TRAINED_ON)))
    articles.append(parts.KEYS / "invented.articles.jsonl")
    keys += [parts.KEYS / name for name in ("invented.gold.jsonl", "world.passages.jsonl", "gun-violence.passages.jsonl")]
    options = [each for key in keys for each in ("--key", key)]
    return bench.write(bench.fastus("train", packs / "violence", "--imports", *options, "--output", "jsonl", *articles))


def place_names(bench: Bench, name: str, part: str) -> Scores:
    """By score-gold, for a part of lgl or tr-news."""
    articles, gold = (folder_of_parts(bench) / part / f"{name}.{kind}.jsonl" for kind in ("articles", "gold"))
    output = bench.write(bench.fastus("annotate", "--pack", PACKS / "english", articles))
    return json.loads(bench.scorer("score-gold", output, gold, "--json"))


def rows(bench: Bench) -> None:
    """`violence`'s rows, on the unread parts and by cross-validation on the rest"""
    held_out = train(bench, Path(shutil.copytree(PACKS, bench.scratch / "packs-for-rows")))

    def both(name: str) -> Iterator[tuple[str, Scores]]:
        yield "unread", score(bench, name, "unread")
        yield "cross-validated", json.loads(bench.scorer("score-incidents", held_out, files(bench, name, "read")[1], "--json"))

    def row(name: str, part: str, scores: Scores) -> list[object]:
        fields = (scores.get(field, {}).get("percent", "") for field in ROW_FIELDS)
        return [f"`{name}`", part, scores["rows"]["key"], scores["rows"]["f"], scores["incidents"]["f"], *fields, scores["deaths"]["ratio"]]

    table(["Set", "Part", "Incidents", "Rows: F", "Found: F", *ROW_FIELDS, "Deaths"],
          (row(name, *each) for name in ("world", "world-wire", "gun-violence") for each in both(name)))
    table(["Set", "Part", "Score"], [*(["`tolls`", part, scores["all"]["f"]] for part, scores in both("tolls")),
                                     ["`kinds`", "unread", score(bench, "kinds", "unread")["all"]["percent"]],
                                     ["`cases/rows`", "", cases(bench)["rows"]["f"]]])


def row_confidence(bench: Bench) -> None:
    """how often a current row of each confidence is a real incident, on the unread parts"""
    tenths: Counter[tuple[float, str]] = Counter()
    saved = bench.scratch / "score.json"
    for name in ("world", "world-wire", "gun-violence"):
        articles, gold = files(bench, name, "unread")
        bench.fastus("score", "--pack", PACKS / "violence", "--key", gold, "--save", saved, articles)
        for tenth, tally in json.loads(saved.read_text("utf-8"))["confidences"].items():
            tenths.update({(float(tenth), "rows"): tally["actual"], (float(tenth), "paired"): tally["credit"]})

    def total(band: tuple[float, float], what: str) -> float:
        return sum(count for (tenth, kind), count in tenths.items() if kind == what and band[0] <= tenth < band[1])

    table(["Confidence from", "Rows", "Percent that pair"],
          ([band[0], total(band, "rows"), round(100 * total(band, "paired") / (total(band, "rows") or 1))] for band in BANDS))


SECTIONS = [rows, row_confidence]
