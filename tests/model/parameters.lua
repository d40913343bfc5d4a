local functions = [[
extends "sm"
parameter { name = "x", default = 0.7 }
derived { name = "circle", value = "sin(x)^2 + cos(x)**2 - 1 + 1e-40" }
derived { name = "tangent", value = "tan(10 * x)" }
derived { name = "power", value = "-x^-1.25 + 2^3^2 - x^(3/2)" }
derived { name = "tenths", value = "(0.1 + 0.2) * 10 - 3" }
derived { name = "angle", value = "im(log(conj(exp(i * x))))" }
vertex { particles = "h h h", coupling = "sqrt(x)" }
]]
process { name = "mixed", reaction = "u b~ > e+ ve", born_only = true, ckm = true }
process { name = "plain", reaction = "u d~ > e+ ve", born_only = true }
process { name = "fermi", reaction = "u d~ > e+ ve", born_only = true, ew_scheme = "gmu" }
process { name = "thomson", reaction = "u d~ > e+ ve", born_only = true, ew_scheme = "alpha0" }
process { name = "running", reaction = "u d~ > e+ ve", born_only = true, ew_scheme = "alphamz" }
process { name = "functions", reaction = "u d~ > e+ ve", born_only = true, model_source = functions }
process { name = "fermi_complex", reaction = "u d~ > e+ ve", born_only = true, complex_mass_scheme = true }
process { name = "taus", reaction = "h > ta+ ta-", massive_leptons = "ta" }
process { name = "bottoms", reaction = "h > b b~", nf = 4, born_only = true }
process { name = "top", reaction = "t > b w+", born_only = true }
