"""Calls every part of the Python wrapper, on the libraries of shipping_test.sh."""
import math

import cutler_gggg
import cutler_mhv

POINT = [[500, 0, 0, 500], [500, 0, 0, -500], [500, 300, 0, 400], [500, -300, 0, -400]]
OFF_SHELL = [[500, 0, 0, 400]] + POINT[1:]


def close(a, b):
    return abs(a - b) <= 1e-9 * abs(b)


def refusal(function, *arguments, **keywords):
    try:
        function(*arguments, **keywords)
    except ValueError as error:
        return str(error)
    raise AssertionError(f"{function} took {arguments}")


entry, = cutler_gggg.entries()
assert entry == ("gggg", "g g > g g", "process", (21,) * 4, 5, 2, 0, True), entry
assert cutler_gggg.find_process([21] * 4)[0] == 0
assert "no subprocess" in refusal(cutler_gggg.find_process, [1, -1, 21, 21])

with cutler_gggg.Context(alphas=0.1) as context:
    assert context.get("alphas") == 0.1
    s, t, u = 1, -0.1, -0.9
    born = (4 * math.pi * 0.1) ** 2 * 9 / 4 * (3 - t * u / s**2 - s * u / t**2 - s * t / u**2)
    virtual = context.process("gggg", POINT, mu=100)
    assert close(context.born(0, POINT), born) and close(virtual.born, born) and close(virtual.eps2, -12)
    assert virtual.status == "ok"
    colour = context.colour_correlated(0, POINT)
    assert close(colour[2][2], 3 * born) and close(sum(colour[2]) + born, born)
    assert abs(sum(context.spin_correlated(0, POINT)[2])) < 1e-9 * born
    tensor = context.spin_tensor(0, POINT, 2)
    assert close(tensor[1][1] + tensor[2][2] + tensor[3][3] - tensor[0][0], born)
    assert "shell" in refusal(context.process, 0, OFF_SHELL, 100)
    assert "4 legs" in refusal(context.born, 0, POINT[:3])
    assert "no entry" in refusal(context.born, "nothing", POINT)
    assert refusal(context.set, nonsense=1) and refusal(context.get, "nonsense")
    assert "process" in refusal(context.amplitude, 0, POINT, 100)
assert "closed" in refusal(context.born, 0, POINT)

context = cutler_mhv.Context()
results = context.amplitudes("mhv", [POINT, OFF_SHELL, POINT], mu=100)
assert [result.status for result in results] == ["ok", "invalid", "ok"]
assert close(results[2].eps2, -4 * results[0].tree)
terms = context.terms(0, POINT, mu=100)
assert close(sum(term.coefficient * term.integral[2] for term in terms), results[0].cut)
assert all(sum(term.corners) == 15 for term in terms)
