"""Reactions, arrays and mistakes, on the library of python_test.sh."""
import numpy as np

import cutler_cached as library

POINT = [[500, 0, 0, 500], [500, 0, 0, -500], [500, 300, 0, 400], [500, -300, 0, -400]]
GS4 = (4 * np.pi * 0.118) ** 2


def quark_gluon(t):
    u = -1 - t
    return GS4 * (1 + u * u) * (1 / t**2 - 4 / (9 * u))


def refusal(function, *arguments, kind=ValueError):
    try:
        function(*arguments)
    except kind as error:
        return str(error)
    raise AssertionError(f"{function} took {arguments}")


def assert_close(got, wanted):
    np.testing.assert_allclose(got, wanted, rtol=1e-9)


context = library.Context()

# A reaction or PDG codes choose, in any order of the legs; nothing ambiguous does.
for choice in "u g > u g", "g u > g u", "jets: 2 21 -> 2 21", (21, 2, 21, 2), np.array([2, 21, 2, 21]):
    assert_close(context.process(choice, POINT, 100).born, quark_gluon(-0.1))
assert_close(context.born("u g > g u", POINT), quark_gluon(-0.9))
assert "7 subprocesses" in refusal(context.process, "jets", POINT, 100)
assert "dred and jets" in refusal(context.born, "u d > u d", POINT)
assert_close(context.process("dred", POINT, 100).finite - context.process("jets: u d > u d", POINT, 100).finite, 8 / 3)
assert "no entry" in refusal(context.born, "g g > t t~", POINT)
assert "no entry" in refusal(context.born, "u > g u g", POINT)
assert context.born(np.int64(0), POINT) == context.born(0, POINT)

# Correlations number the legs as the caller does.
for choice, gluon in ("u g > u g", 1), ("g u > g u", 0):
    born = context.born(choice, POINT)
    assert_close(np.diag(context.colour_correlated(choice, np.array(POINT)))[gluon::2], 3 * born)
    assert not np.any(context.spin_correlated(choice, POINT)[1 - gluon])
    assert_close(np.diag(context.spin_tensor(choice, POINT, gluon)) @ [-1, 1, 1, 1], born)
assert "no leg 4" in refusal(context.spin_tensor, "u g > u g", POINT, 4)

# Arrays of any leading shape and layout, with a scale for each point.
cosine = np.linspace(-0.8, 0.8, 6).reshape(2, 3)
points = np.asfortranarray(np.broadcast_to(np.array(POINT, float), (2, 3, 4, 4)))
points[..., 2, 1], points[..., 2, 3] = 500 * np.sqrt(1 - cosine**2), 500 * cosine
points[..., 3, 1:] = -points[..., 2, 1:]
result, fixed = context.process("g u > g u", points, [100, 200, 400]), context.process("g u > g u", points, 100)
assert_close(result.born, quark_gluon((cosine - 1) / 2))
assert_close(result.eps1, fixed.eps1 + fixed.eps2 * np.log([1, 4, 16]))
assert_close(context.born("g u > g u", points, alphas=[0.118, 0.236, 0.059]), result.born * [1, 4, 0.25])
assert_close(context.process("g u > g u", points, 100, alphas=0.236).born, 4 * result.born)
assert (result.status == "ok").all() and result.status.shape == (2, 3)
assert context.colour_correlated("g u > g u", points).shape == (2, 3, 4, 4)
assert context.born("g u > g u", points[0].tolist()) == list(context.born("g u > g u", points[0]))
assert context.born("g u > g u", points[:0, 0]).shape == (0,)
amplitude = context.amplitude("g+ g+ g- g-", points, 100)
assert_close(amplitude.eps2, -4 * amplitude.tree)
assert_close(context.amplitude("mhv", points, [100, 100, 200]).finite[:, :2], amplitude.finite[:, :2])
checked = context.checked_born("g u > g u", points)
assert (abs(checked.born / quark_gluon((cosine - 1) / 2) - 1) < checked.accuracy + 1e-14).all()
assert (checked.accuracy < 1e-10).all()
assert library.entries()[0].incoming_count == 2 and not library.entries()[0].is_loop_induced
assert context.masses("g u > g u") == [0] * 4 and context.parameters()["alphas"] == 0.118

# Mistakes raise.
assert "(2, 3, 3, 4)" in refusal(context.born, "g u > g u", points[..., :3, :])
assert "4 legs" in refusal(context.born, "g u > g u", np.ravel(POINT).tolist())
assert refusal(context.born, "g u > g u", points + 0j, kind=TypeError)
assert refusal(context.process, "g u > g u", points, [100, 200])
assert "2 scales" in refusal(context.process, "g u > g u", [POINT] * 3, [100, 200])
assert "not a process" in refusal(context.born, "mhv", POINT)
assert "in that order" in refusal(library.Context(helicity1=1).born, "g u > g u", POINT)
points[1, 0, 2, 0] += 1
assert "point 3: leg" in refusal(context.process, "g u > g u", points, 100)
assert "point 3: leg" in refusal(context.amplitude, "mhv", points, 100)
lenient = context.process("g u > g u", points, 100, strict=False)
assert lenient.status[1, 0] == "invalid" and np.isnan(lenient.finite).sum() == 1
assert np.isnan(context.born("g u > g u", points, strict=False)).sum() == 1
