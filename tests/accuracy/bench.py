"""Runs the tool and the scorers, and prints tables."""
from __future__ import annotations

import json
import os
import re
import shutil
import subprocess
import sys
import tempfile
import textwrap
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Callable, Iterable, Sequence

ROOT = Path(__file__).resolve().parents[2]
PACKS = ROOT / "config/packs"

Record = dict[str, Any]
Scores = dict[str, dict[str, float]]  # a scorer's rows, each with recall, precision, f and its counts


def run(*command: str | Path) -> str:
    """The command's standard output. A user's settings must not change a figure, so it gets none."""
    clean = {name: value for name, value in os.environ.items() if not name.startswith("FASTUS_") or name == "FASTUS_SHARED"}
    done = subprocess.run(command, capture_output=True, encoding="utf-8", env=clean)
    if done.returncode:
        sys.exit(f"{' '.join(map(str, command))} ended with {done.returncode}:\n{done.stderr or done.stdout[-2000:]}")
    return done.stdout


def records(lines: str) -> list[Record]:
    return [json.loads(line) for line in lines.split("\n") if line.strip()]


def wrapped(text: str) -> str:
    """The same paragraphs, at 40 columns."""
    paragraphs = re.split(r"\n\s*\n" if "\n\n" in text else r"\n", text)
    return "\n\n".join(textwrap.fill(" ".join(each.split()), 40, break_on_hyphens=False, break_long_words=False) for each in paragraphs)


def table(heading: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    """Each row is printed as soon as it is known."""
    print("|", " | ".join(heading), "|\n|" + "---|" * len(heading))
    for row in rows:
        print("|", " | ".join(map(str, row)), "|", flush=True)
    print()


def recall_precision_f(row: dict[str, float]) -> list[float]:
    return [row["recall"], row["precision"], row["f"]]


@dataclass(frozen=True)
class Edit:
    """A change to a copy of the packs, where no setting makes it."""

    file: str
    pattern: str
    replacement: str = ""


@dataclass(frozen=True)
class Corpus:
    """Articles, and the key to each in score-gold's form."""

    articles: list[Record]
    gold: list[Record]

    def where(self, wanted: Callable[[int], bool]) -> Corpus:
        """The articles whose places, counted from 0, pass."""
        gold = [key for place, key in enumerate(self.gold) if wanted(place)]
        ids = {key["id"] for key in gold}
        return Corpus([article for article in self.articles if article["id"] in ids], gold)

    def rewritten(self, change: Callable[[str], str], fields: Sequence[str] = ("title", "text")) -> Corpus:
        return Corpus([article | {name: change(article[name]) for name in fields if article.get(name)} for article in self.articles], self.gold)


@dataclass(frozen=True, eq=False)
class Bench:
    tool: list[str]
    shared: Path
    scratch: Path

    def fastus(self, *arguments: str | Path) -> str:
        return run(*self.tool, *arguments)

    def scorer(self, name: str, *arguments: str | Path) -> str:
        return run(sys.executable, self.shared / "tools" / name, *arguments)

    def write(self, text: str, name: str = "file", folder: Path | None = None) -> Path:
        path = (folder or Path(tempfile.mkdtemp(dir=self.scratch))) / name
        path.write_text(text, "utf-8")
        return path

    def copy_of_packs(self, edit: Edit | None = None) -> Path:
        packs = Path(shutil.copytree(PACKS, Path(tempfile.mkdtemp(dir=self.scratch)) / "packs"))
        if edit:
            text, count = re.subn(edit.pattern, edit.replacement, (packs / edit.file).read_text("utf-8"), flags=re.M)
            if not count:
                sys.exit(f"{edit.file} no longer has {edit.pattern}")
            (packs / edit.file).write_text(text, "utf-8")
        return packs

    def corpus(self, name: str) -> Corpus:
        """Such as names/ieer."""
        articles, gold = (records((self.shared / "corpora" / f"{name}.{kind}.jsonl").read_text("utf-8-sig")) for kind in ("articles", "gold"))
        return Corpus(articles, gold)

    def score(self, corpus: Corpus, command: str, pack: str | Path, *options: str) -> Scores:
        """Runs `extract` or `annotate`, and then score-gold. A pack's name stands for its folder in the checkout."""
        articles = self.write("\n".join(map(json.dumps, corpus.articles)), "set.articles.jsonl")
        gold = self.write("\n".join(map(json.dumps, corpus.gold)), "set.gold.jsonl", articles.parent)
        return json.loads(self.scorer("score-gold", self.write(self.fastus(command, "--pack", PACKS / pack, *options, articles)), gold, "--json"))

    def seconds(self, *arguments: str | Path) -> float:
        """The processor time of one call, start-up included."""
        before = os.times()
        self.fastus(*arguments)
        return sum(os.times()[2:4]) - sum(before[2:4])


Section = Callable[[Bench], None]
