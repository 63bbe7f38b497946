"""The MUC-4 figures of docs/accuracy.md. To add a row to a table, add a Variant to its list."""
from __future__ import annotations

import json
import re
from collections import Counter, defaultdict
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Callable, Iterator

from bench import PACKS, Bench, Edit, Scores, recall_precision_f, table, wrapped

DEV, TST = ("dev",), ("tst1", "tst2")
MEASURES = ("all-templates", "role-fillers")
MODELS = "muc4/models.rules"


@dataclass(frozen=True)
class Variant:
    """Unless it turns the learned weights off, it gets weights that are trained with its own settings, which takes a minute or two."""

    name: str
    settings: str = ""  # NAME=VALUE, with spaces between
    edit: Edit | None = None
    on_tst: bool = True

    @property
    def options(self) -> tuple[str, ...]:
        return tuple(part for setting in self.settings.split() for part in ("--set", setting))


def without_models(decisions: str) -> Edit:
    return Edit(MODELS, rf"^model .*\n  if .*\n  decide ({decisions})\b.*\n(  .*\n)*")


PARTS = [
    Variant("Rules alone", "learned-weights=off"),
    Variant("Rules, without spelling correction", "learned-weights=off spelling-correction=off", on_tst=False),
    Variant("Rules, without guessing a category from the ending", "learned-weights=off",
            Edit("english/words/morphology.rules", r"^guess .*: [a-z].*$"), on_tst=False),
    Variant("Rules, with `surname-trigrams`", "learned-weights=off surname-trigrams=on", on_tst=False),
    Variant("Rules and weights, without trees", edit=Edit(MODELS, r"^  trees .*\n"), on_tst=False),
    Variant("Rules and weights, without the models of articles, sentences and parts", edit=without_models("article|sentence|part"), on_tst=False),
    Variant("Rules and weights, without those of dates, places, words and fields", edit=without_models("setting|naming|wording|field"), on_tst=False),
    Variant("Rules and weights, with `relevance-filter`", "relevance-filter=on", on_tst=False),
]

PARSERS = [
    Variant("Cascades", "abduction=off"),
    Variant("Cascades and abduction", "abduction=on"),
    Variant("Chart", "chart-parser=on abduction=off"),
    Variant("Chart and abduction", "chart-parser=on abduction=on"),
]


def files(bench: Bench, sets: tuple[str, ...], kind: str) -> list[Path]:
    return sorted(path for name in sets for path in (bench.shared / "corpora/muc4" / name / kind).iterdir())


def key_options(bench: Bench, sets: tuple[str, ...]) -> list[str | Path]:
    return [part for path in files(bench, sets, "keys") for part in ("--key", path)]


def score(bench: Bench, response: Path, sets: tuple[str, ...]) -> Scores:
    return json.loads(bench.scorer("score-muc4", response, *files(bench, sets, "keys"), "--slots", "--json"))


def extract(bench: Bench, pack: Path, texts: list[Path], options: tuple[str, ...] = ()) -> Path:
    return bench.write(bench.fastus("extract", "--pack", pack, *options, "--output", "muc4", *texts))


@cache
def trained(bench: Bench, options: tuple[str, ...], edit: Edit | None) -> tuple[Path, Path]:
    """A copy of the pack with new weights, and each development message's result by weights that never saw it."""
    pack = bench.copy_of_packs(edit) / "muc4"
    return pack, bench.write(bench.fastus("train", pack, *options, *key_options(bench, DEV), "--output", "muc4", *files(bench, DEV, "texts")))


def cross_validated(bench: Bench) -> Path:
    return trained(bench, (), None)[1]


def both(scores: Scores) -> str:
    return " / ".join(str(scores[measure]["f"]) for measure in MEASURES)


def measured(bench: Bench, variant: Variant) -> list[str]:
    """Its name, and its scores on the development set and on TST1 and TST2."""
    if "learned-weights=off" in variant.settings:
        pack = bench.copy_of_packs(variant.edit) / "muc4"
        response = extract(bench, pack, files(bench, DEV, "texts"), variant.options)
    else:
        pack, response = trained(bench, variant.options, variant.edit)
    fair = both(score(bench, extract(bench, pack, files(bench, TST, "texts"), variant.options), TST)) if variant.on_tst else ""
    return [variant.name, both(score(bench, response, DEV)), fair]


def muc4(bench: Bench) -> None:
    """the headline figures, from the committed weights and by cross-validation"""
    def rows() -> Iterator[tuple[str, Scores]]:
        yield "TST1 and TST2", score(bench, extract(bench, PACKS / "muc4", files(bench, TST, "texts")), TST)
        yield "Development set, cross-validated", score(bench, cross_validated(bench), DEV)
        yield "Development set, by weights trained on it", score(bench, extract(bench, PACKS / "muc4", files(bench, DEV, "texts")), DEV)

    table(["`muc4`", "All templates: recall", "precision", "F", "Role fillers: recall", "precision", "F"],
          ([name, *(figure for measure in MEASURES for figure in recall_precision_f(scores[measure]))] for name, scores in rows()))


def parts(bench: Bench) -> None:
    """what each part adds"""
    table(["All templates / role fillers", "Development", "TST1 and TST2"], (measured(bench, variant) for variant in PARTS))


def parsers(bench: Bench) -> None:
    """the parsers and abduction, with the speed of `violence` on five copies of the development set"""
    @cache
    def seconds(options: tuple[str, ...]) -> float:
        return bench.seconds("extract", "--pack", PACKS / "violence", "--workers", "1", *options, *files(bench, DEV, "texts") * 5)

    table(["", "Development, cross-validated", "TST1 and TST2", "Speed"],
          ([*measured(bench, variant), f"{seconds(()) / seconds(variant.options):.2f}"] for variant in PARSERS))


def confidence(bench: Bench) -> None:
    """how often each confidence is right, in cross-validation and in TST1 and TST2"""
    for printed in (bench.fastus("train", bench.copy_of_packs() / "muc4", *key_options(bench, DEV), *files(bench, DEV, "texts")),
                    bench.fastus("score", "--pack", PACKS / "muc4", "--show", "confidence", *key_options(bench, TST), *files(bench, TST, "texts"))):
        tenths, *columns = zip(*(line.split() for line in printed.split("\n\n")[0].split("\n")[1:]))
        names = ["Templates", "Percent that pair with one of the key's", "Recall with that `--min-confidence`", "Precision"]
        table(["`confidence` from", *tenths], ([name, *column] for name, column in zip(names, columns)))


def errors(bench: Bench) -> None:
    """what goes wrong in cross-validation"""
    response = cross_validated(bench)
    messages: dict[str, Counter[str]] = defaultdict(Counter)
    for message, verdict in re.findall(r"^(DEV\S+) (\w+)$", bench.scorer("score-muc4", response, *files(bench, DEV, "keys"), "--diff"), re.M):
        messages[message][verdict] += 1
    kinds: list[tuple[str, str, Callable[[Counter[str]], bool]]] = [
        ("Paired", "aligned", lambda _: True),
        ("Spurious", "spurious", lambda _: True),
        ("Spurious: the key has no event in the message", "spurious", lambda found: not found["aligned"] + found["missing"]),
        ("Spurious: beside one that pairs", "spurious", lambda found: found["aligned"] > 0),
        ("Missing", "missing", lambda _: True),
        ("Missing: beside one that pairs", "missing", lambda found: found["aligned"] > 0),
        ("Missing: the message gave no template at all", "missing", lambda found: not found["aligned"] + found["spurious"]),
    ]
    table(["Templates", "Count"], ([name, sum(found[verdict] for found in messages.values() if holds(found))] for name, verdict, holds in kinds))
    slots = {slot: row for slot, row in score(bench, response, DEV).items() if slot not in MEASURES}
    table(["Slot", "In the key", "F"], ([slot, row["possible"], row["f"]] for slot, row in sorted(slots.items(), key=lambda each: each[1]["f"])))


def muc4_layout(bench: Bench) -> None:
    """TST1 and TST2 in lower case, and wrapped anew"""
    def rewritten(change: Callable[[str], str]) -> list[Path]:
        pieces = re.split(r"^(TST\d-MUC\d-\d+.*)$", "\n".join(path.read_text("utf-8") for path in files(bench, TST, "texts")), flags=re.M)
        return [bench.write("".join(f"{header}\n\n{change(text.strip(chr(10)))}\n\n" for header, text in zip(pieces[1::2], pieces[2::2])))]

    changes: dict[str, Callable[[str], str]] = {"As written": str, "Lower case": str.lower, "Wrapped at 40 columns": wrapped}
    table(["", "All templates / role fillers"],
          ([name, both(score(bench, extract(bench, PACKS / "muc4", rewritten(change)), TST))] for name, change in changes.items()))


SECTIONS = [muc4, parts, parsers, confidence, errors, muc4_layout]
