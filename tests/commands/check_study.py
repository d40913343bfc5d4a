"""Checks that the files of a study are well formed, and agree with each other and with eval."""
import csv
import json
import math
import re
import statistics
import subprocess
import sys
from pathlib import Path
from xml.etree import ElementTree

cutler, lua, folder, events = sys.argv[1], sys.argv[2], Path(sys.argv[3]), int(sys.argv[4])


def parse(text):
    return json.loads(text, parse_constant=lambda word: sys.exit(f"{word} is not JSON"))


def evaluate(name, *options):
    command = [cutler, "eval", lua, "--points", folder / f"{name}-worst.txt", "--json", *options]
    results = map(parse, subprocess.run(command, check=True, capture_output=True, text=True).stdout.splitlines())
    return [result for result in results if result["name"] == name]


page = (folder / "index.html").read_text(encoding="utf-8")
assert not re.search(r"<script|<link|<img|url\(", page)
assert all((folder / link).exists() for link in re.findall(r'href="([^#"]+)"', page))

studies = parse((folder / "study.json").read_text())["studies"]
assert [study["name"] for study in studies] == ["gluon", "quark"]
for study in studies:
    name, target = study["name"], study["target"]
    for plot in ("errors", "estimates"):
        svg = (folder / f"{name}-{plot}.svg").read_text(encoding="utf-8")
        assert ElementTree.fromstring(svg).tag.endswith("svg") and svg in page and "nan" not in svg

    rows = list(csv.DictReader((folder / f"{name}-events.csv").open()))
    assert [int(row["event"]) for row in rows] == list(range(1, events + 1))
    rescued = [row for row in rows if row["status"] == "rescued"]
    assert 0 < len(rescued) == study["rescued"] < events == study["ok"] + study["rescued"]
    assert all(float(row["estimate_before"]) >= target for row in rescued)
    assert study["good_past_ten_targets"] == study["unchecked"] == 0
    for stage in ("before", "after"):
        errors, summary = [float(row[f"finite_{stage}"]) for row in rows], study[stage]["finite"]
        assert sum(summary["histogram"]) == events
        assert math.isclose(summary["worst"], max(errors), rel_tol=0.01)
        assert math.isclose(summary["median"], statistics.median_low(errors), rel_tol=0.02)
    assert study["before"]["finite"]["worst"] > study["after"]["finite"]["worst"] > 0

    # The worst points are the study's own: eval finds errors of the same size in them.
    plain, precise = evaluate(name, "--set", "max_precision=1"), evaluate(name, "--set", "min_precision=2")
    errors = [math.dist(a["finite"], b["finite"]) / max(math.hypot(*b["finite"]), math.hypot(*b["tree"]))
              for a, b in zip(plain, precise)]
    assert len(errors) == 30 and 0.01 < max(errors) / study["before"]["finite"]["worst"] < 100
