"""A script written against release f376fea. It prints what it is told as lines of JSON."""
import json

from cutler_LIBRARY import Context, entries, find_process

point = [[500, 0, 0, 500], [500, 0, 0, -500], [500, 180, 240, 400], [500, -180, -240, -400]]
with Context(accuracy=1e-8) as context:
    context.set(alphas=0.1)
    amplitude = context.amplitude("gluons", point, mu=120)
    process = context.process("leading", point, mu=120)
    print(json.dumps({
        "alphas": context.get("alphas"),
        "ratio": (amplitude.finite / amplitude.tree).real,
        "batch": len(context.amplitudes("gluons", [point, point], mu=120)),
        "process": [process.born, process.eps2, process.eps1, process.finite],
        "born": context.born("leptons", point),
        "colour_correlated": context.colour_correlated("leading", point),
        "entries": [entry.reaction for entry in entries()],
    }))
