"""A floor under the score on every corpus: floors.json has each as it was last recorded, and none may fall by more than a point."""
from __future__ import annotations

import json
import sys
from pathlib import Path
from typing import Iterator

import business
import incidents
import muc4
from bench import PACKS, Bench, records

FILE = Path(__file__).with_name("floors.json")
LARGEST_DROP = 1.0

# The command and the pack that score-gold's F is taken with.
GOLD_SETS = {
    "violence/gvdb": ("extract", "violence"),
    "violence/wikievents": ("extract", "violence"),
    "../cases/violence": ("extract", "violence"),
    "acquisitions/reuters": ("extract", "acquisitions"),
    "names/ieer": ("annotate", "english"),
    "groups/conll2000": ("annotate", "english"),
    "arguments/ud-english-ewt": ("annotate", "english"),
    "arguments/ud-italian-isdt": ("annotate", "italian"),
}


def scores(bench: Bench) -> Iterator[tuple[str, float]]:
    """Each is out of 100, and higher is better. Nothing is trained."""
    texts = muc4.files(bench, muc4.TST, "texts")
    fair = muc4.score(bench, muc4.extract(bench, PACKS / "muc4", texts), muc4.TST)
    yield from ((f"muc4 tst1+tst2 {measure}", fair[measure]["f"]) for measure in muc4.MEASURES)

    for name, (command, pack) in GOLD_SETS.items():
        yield name.removeprefix("../"), bench.score(bench.corpus(name), command, pack)["all"]["f"]
    alarms = bench.score(bench.corpus("violence/sport-and-tech"), "extract", "violence")["all"]["percent"]
    yield "violence/sport-and-tech without a template", round(100 - alarms, 1)

    stories = {story["id"]: story for story in records(bench.fastus("read", bench.shared / "corpora/reuters21578"))}
    yield from ((f"keys/{pack}", bench.score(business.keyed(pack, stories), "extract", pack)["all"]["f"]) for pack in business.LABELLED)

    # The read parts, so that a failure can be looked into.
    for name in ("lgl", "tr-news"):
        yield f"places/{name} read", incidents.place_names(bench, name, "read")["all"]["f"]

    # The models were trained on the read parts of these, so the scores are high, and only guard against a change of code or rules.
    for name in ("world", "gun-violence"):
        rows = incidents.score(bench, name, "read")
        yield from ((f"incidents/{name} read {measure}", rows[measure]["f"]) for measure in ("rows", "incidents"))
        yield from ((f"incidents/{name} read {field}", rows[field]["percent"]) for field in incidents.FIELDS)
    yield "incidents/tolls read", incidents.score(bench, "tolls", "read")["all"]["f"]
    yield "incidents/kinds read", incidents.score(bench, "kinds", "read")["all"]["percent"]
    yield "cases/rows", incidents.cases(bench)["rows"]["f"]


def record(bench: Bench) -> None:
    FILE.write_text(json.dumps(dict(scores(bench)), indent=2) + "\n", "utf-8")


def check(bench: Bench) -> None:
    floors, now = json.loads(FILE.read_text("utf-8")), dict(scores(bench))
    fallen = [name for name, floor in floors.items() if round(floor - now.get(name, 0), 1) > LARGEST_DROP]
    for name, floor in floors.items():
        print(f"{'FALLEN' if name in fallen else 'held  '} {name}: {now.get(name)}, recorded as {floor}")
    if fallen or now.keys() - floors.keys():
        sys.exit(f"Fallen by more than a point: {fallen}. Not recorded: {sorted(now.keys() - floors.keys())}.")
