"""The figures of docs/language.md."""
from __future__ import annotations

import os
import re
from typing import Callable, Iterator

from bench import PACKS, ROOT, Bench, Corpus, Edit, recall_precision_f, run, table

NAME_TYPES = ["person", "location", "organization", "date", "money", "percent"]


def split(corpus: Corpus, stretch: int) -> tuple[Corpus, Corpus]:
    """The part that the rules were written from, and every fourth stretch of so many articles, which was never read."""
    unread: Callable[[int], bool] = lambda place: place // stretch % 4 == 3
    return corpus.where(lambda place: not unread(place)), corpus.where(unread)


def capitals(text: str) -> str:
    """A letter whose capital is two letters stays, so that the key's offsets hold."""
    return "".join(letter.upper() if len(letter.upper()) == 1 else letter for letter in text)


def names(bench: Bench) -> None:
    """names and noun groups"""
    def row(name: str, corpus: Corpus, stretch: int) -> list[object]:
        read, unread, whole = (bench.score(part, "annotate", "english")["all"] for part in (*split(corpus, stretch), corpus))
        return [name, read["f"], *recall_precision_f(unread), whole["f"]]

    ieer = bench.corpus("names/ieer")
    sets = [("Names in NIST IE-ER 1999", ieer, 1), ("The same articles in capitals", ieer.rewritten(capitals), 1),
            ("Noun groups in CoNLL-2000", bench.corpus("groups/conll2000"), 100)]
    table(["Set", "Read: F", "Unread: recall", "precision", "F", "Whole set: F"], (row(*each) for each in sets))
    by_type = bench.score(split(ieer, 1)[1], "annotate", "english")
    table(["Unread names", *NAME_TYPES], ([name, *(by_type[kind][figure] for kind in NAME_TYPES)] for name, figure in (("In the key", "key"), ("F", "f"))))
    deictic = bench.copy_of_packs(Edit("english/pack.rules", r"^(report name date .*) !Deictic$", r"\1")) / "english"
    print(f"With dates such as 'yesterday' as names, the whole set's F is {bench.score(ieer, 'annotate', deictic)['all']['f']}.\n")


def clauses(bench: Bench) -> None:
    """subjects and objects in English, by both parsers, and in Italian"""
    def rows() -> Iterator[list[object]]:
        ewt = bench.corpus("arguments/ud-english-ewt")
        for name, part in zip(("Read", "Unread", "Whole set"), (*split(ewt, 10), ewt)):
            usual, chart = (bench.score(part, "annotate", "english", "--parser", parser)["all"] for parser in ("cascade", "chart"))
            yield [name, usual["key"], usual["precision"], usual["recall"], usual["f"], chart["f"]]

    table(["Arguments in EWT", "In the key", "Precision", "Recall", "F", "F with `--parser chart`"], rows())
    italian = bench.score(bench.corpus("arguments/ud-italian-isdt"), "annotate", "italian")["all"]
    table(["Arguments in ISDT", "In the key", "Precision", "Recall", "F"], [["`italian`", *(italian[figure] for figure in ("key", "precision", "recall", "f"))]])


def attachment(bench: Bench) -> None:
    """prepositional phrases, by case frames that are counted again"""
    cases = bench.shared / "corpora/attachments"
    print(bench.fastus("train-frames", bench.copy_of_packs() / "english", cases / "training", "--test", cases / "devset"))


def chart(bench: Bench) -> None:
    """how much the chart parses whole, which a test counts, and what it costs"""
    os.environ["FASTUS_SHARED"] = str(bench.shared)
    printed = run("dotnet", "test", ROOT / "tests/FastusStream.Engine.Tests", "--configuration", "Release",
                  "--filter", "Most_triggered", "--logger", "console;verbosity=detailed")
    print(re.findall(r"\d+ sentences: .*", printed)[0], "\n")
    texts = [bench.shared / "corpora/muc4/dev/texts"] * 4
    usual, charted = (bench.seconds("annotate", "--pack", PACKS / "english", "--parser", parser, *texts) for parser in ("cascade", "chart"))
    print(f"`annotate` takes {charted / usual:.1f} times the processor time with the chart.\n")


SECTIONS = [names, clauses, attachment, chart]
