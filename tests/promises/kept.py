"""usage: kept.py RELEASE_FOLDER FOLDER

Each JSON file of the release must have a counterpart with all its fields and values. New fields are allowed.
"""
import json
import sys
from pathlib import Path

# These tell how a version works or how well, so they keep their form and may change their values.
MAY_CHANGE = {
    "accuracy", "precision", "terms", "cuts", "additions", "multiplications", "generator_version", "conventions", "lua",
    "description", "ok", "rescued", "before", "after", "log10_bins", "us_per_point", "us_batch", "us_single",
    "yards_batch", "yards_single", "points", "speedup",
}
TOLERANCE = 1e-9


def is_number(value):
    return type(value) in (int, float)


def breaks(old, new, place, may_change=False, scale=0):
    if is_number(old) and is_number(new):
        if not may_change and not abs(new - old) <= TOLERANCE * max(abs(old), scale):
            yield f"{place}: was {old}, is {new}"
    elif type(old) is not type(new):
        yield f"{place}: was {old!r}, is {new!r}"
    elif isinstance(old, dict):
        for key, value in old.items():
            if key in new:
                yield from breaks(value, new[key], f"{place}.{key}", may_change or key in MAY_CHANGE)
            else:
                yield f"{place}.{key} is gone"
    elif isinstance(old, list):
        if (old and not new) or (len(old) != len(new) and not may_change):
            yield f"{place}: had {len(old)} items, has {len(new)}"
        largest = max((abs(item) for item in old if is_number(item)), default=0)
        for i, (was, now) in enumerate(zip(old[:1] if may_change else old, new)):
            yield from breaks(was, now, f"{place}[{i}]", may_change, largest)
    elif old != new and not may_change:
        yield f"{place}: was {old!r}, is {new!r}"


def values_in(path):
    text, values = path.read_text().strip(), []
    while text:
        value, end = json.JSONDecoder().raw_decode(text)
        values.append(value)
        text = text[end:].lstrip()
    assert values, f"{path} is empty"
    return values


release, today = map(Path, sys.argv[1:])
files = sorted(release.glob("*.json"))
assert files
sys.exit("\n".join(line for file in files for line in breaks(values_in(file), values_in(today / file.name), file.name)) or 0)
