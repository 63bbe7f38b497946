"""The figures of docs/business.md."""
from __future__ import annotations

from bench import ROOT, Bench, Corpus, Record, recall_precision_f, records, table

# The slots that were labelled. One that no keyed story fills still counts against a pack that fills it.
LABELLED = {
    "bonds": "issuer kind amount currency announcementDate placementDate interestDate maturity averageDuration globalRate firstRate",
    "succession": "incoming outgoing post organization",
    "results": "subject measure period value change previous",
}


def keyed(pack: str, stories: dict[str, Record]) -> Corpus:
    """A key of tests/keys, with the words in place of their offsets."""
    keys = records((ROOT / "tests/keys" / f"{pack}.jsonl").read_text("utf-8"))
    return Corpus([stories[key["id"]] for key in keys], [
        {"id": key["id"], "match": "exact", "slots": {
            slot: [[stories[key["id"]]["text"][start:end] for start, end in fill] for fill in key["slots"].get(slot, [])] for slot in LABELLED[pack].split()}}
        for key in keys])


def business(bench: Bench) -> None:
    """the four business packs"""
    deals = bench.corpus("acquisitions/reuters")
    stories = {story["id"]: story for story in records(bench.fastus("read", bench.shared / "corpora/reuters21578"))}
    sets = [("acquisitions", "all", deals), ("acquisitions", "read", deals.where(lambda place: place % 5 != 4)),
            ("acquisitions", "unread", deals.where(lambda place: place % 5 == 4)),
            *((pack, "model-labelled", keyed(pack, stories)) for pack in LABELLED)]
    scored = [(f"`{pack}`", f"{len(corpus.gold)}, {kind}", bench.score(corpus, "extract", pack)) for pack, kind, corpus in sets]
    table(["Pack", "Stories", "Recall", "Precision", "F"], ([pack, kind, *recall_precision_f(scores["all"])] for pack, kind, scores in scored))
    table(["Pack", "Stories", "F by slot, with the fills in the key"], (
        [pack, kind, ", ".join(f"{slot} {row['f']:.0f} ({row['key']})" for slot, row in sorted(scores.items(), key=lambda each: -each[1]["f"]) if slot != "all")]
        for pack, kind, scores in scored[2:]))
    quiet = bench.corpus("violence/sport-and-tech")
    table(["Pack", f"Of {len(quiet.gold)} stories on sport and technology, with a template"],
          ([f"`{pack}`", bench.score(quiet, "extract", pack)["all"]["alarms"]] for pack in ("acquisitions", *LABELLED)))


SECTIONS = [business]
