"""The figures for today's news in docs/accuracy.md."""
from __future__ import annotations

from bench import Bench, Corpus, table, wrapped

KEYED = {"Gun Violence Database": "violence/gvdb", "WikiEvents": "violence/wikievents"}


def news(bench: Bench) -> None:
    """`violence` on today's news"""
    def overall(corpus: Corpus) -> dict[str, float]:
        return bench.score(corpus, "extract", "violence")["all"]

    def layouts(corpus: Corpus) -> list[Corpus]:
        return [corpus, corpus.rewritten(str.lower), corpus.rewritten(str.upper), corpus.rewritten(wrapped, ["text"])]

    table(["F", "As written", "Lower case", "Capitals", "Wrapped at 40 columns"],
          ([name, *(overall(each)["f"] for each in layouts(bench.corpus(path)))] for name, path in KEYED.items()))
    quiet, cases = overall(bench.corpus("violence/sport-and-tech")), overall(bench.corpus("../cases/violence"))
    table(["Set", "Measure", "Result"], [
        [f"BBC sport and technology, {quiet['articles']} articles", "Articles with any template", f"{quiet['percent']}%"],
        [f"{cases['key']} cases", "Right", cases["response"]]])


SECTIONS = [news]
