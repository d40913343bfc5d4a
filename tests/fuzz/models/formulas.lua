extends "heft"
parameter { name = "x", default = 0.5, range = "positive", slha = "NEW 1, OLD 2", aliases = "xx x(1)" }
parameter { name = "y", follows = "1/x", replaces = "x", by = "1/y" }
derived { name = "_z", value = "if_set(x, sin(y)^2, mixing(conj(exp(i*1e-3)), log(pole(mt))**-1.5))" }
scheme { name = "s", input = "y", default = 3 }
requirement { positive = "abs(_z) - 2/3", message = "low" }
particle { name = "s+", antiname = "s-", pdg = 37, spin = 0, charge = 1, mass = "mh", width = "wh" }
group { name = "q", members = "u d 37" }
vertex { particles = "t~ b s+", left = "_z", right = 0.25 }
vertex { particles = "s+ s- h h", coupling = "re(_z)" }
vertex { particles = "g g h", coupling = "x", one_loop = 3 }
