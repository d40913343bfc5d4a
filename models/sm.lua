-- The Standard Model in unitary gauge, with the signs of Denner, Fortsch. Phys. 41 (1993) 307.
-- docs/models.md describes the format. The gluon's vertices follow from colour, and conjugates are added.

parameter { name = "alphas", default = 0.118, range = "positive", slha = "SMINPUTS 3", aliases = "as alpha_s alpha_qcd" }

-- Whichever of gf, aewm1 and alpha was set last fixes the other two.
parameter {
    name = "gf", range = "positive", slha = "SMINPUTS 2", aliases = "gmu g_mu gfermi",
    follows = "pi * alpha / (sqrt(2) * abs(mw^2 * sw2))",
    replaces = "alpha", by = "sqrt(2) * gf * abs(mw^2 * sw2) / pi",
}
parameter {
    name = "aewm1", range = "positive", slha = "SMINPUTS 1",
    follows = "1 / alpha", replaces = "alpha", by = "1 / aewm1",
}
parameter { name = "alpha", default = 1 / 132.507, range = "positive", aliases = "aew alpha_qed alpha_ew" }
scheme { name = "gmu", input = "gf", default = 1.1663787e-5 }
scheme { name = "alpha0", input = "alpha", default = 1 / 137.035999084 }
scheme { name = "alphamz", input = "alpha", default = 1 / 127.951 }

parameter { name = "mt", default = 173, aliases = "mtop" }
parameter { name = "mb", default = 4.75 }
parameter { name = "mc", default = 1.5 }
parameter { name = "ms", default = 0.095 }
parameter { name = "mu", default = 0.0022 }
parameter { name = "md", default = 0.0047 }
parameter { name = "wt", default = 0, aliases = "wtop" }
parameter { name = "wb", default = 0 }
parameter { name = "mw", default = 80.41900244575616 }
parameter { name = "mz", default = 91.188, slha = "SMINPUTS 4" }
parameter { name = "ww", default = 2.0476 }
parameter { name = "wz", default = 2.441404 }
parameter { name = "mh", default = 125 }
parameter { name = "wh", default = 0.00407 }
parameter { name = "me", default = 0.00051099895 }
parameter { name = "mmu", default = 0.1056583755, aliases = "mm" }
parameter { name = "mtau", default = 1.77686, aliases = "mta" }

-- The squared sine of the weak angle. Setting it parts it from the masses, as some event generators do; that spoils
-- the gauge cancellations between several bosons.
parameter { name = "sin2w", follows = "re(1 - mw^2 / mz^2)", range = "positive" }

derived { name = "gs", value = "sqrt(4 * pi * alphas)" }
derived { name = "e", value = "sqrt(4 * pi * alpha)" }
derived { name = "sw2", value = "1 - cw2" }
derived { name = "cw2", value = "if_set(sin2w, 1 - sin2w, mw^2 / mz^2)" }
derived { name = "gw", value = "e / sw" }
derived { name = "sw", value = "sqrt(sw2)" }
derived { name = "cw", value = "if_set(sin2w, sqrt(1 - sin2w), mw / mz)" }
derived { name = "v", value = "2 * mw * sw / e" }
requirement {
    positive = "pole(mz) - pole(mw)",
    message = "mw must be less than mz, since the weak angle is 1 - mw^2/mz^2",
}

particle { name = "g", pdg = 21, spin = 1, colour = 8, other_names = "gluon" }

-- Name, antiname, PDG code, mass, width, Yukawa mass, and what people who mean it may write.
local fermions = {
    { "d", "d~", 1, "md", false, "ymdo", "down", "dbar dx db" },
    { "u", "u~", 2, "mu", false, "ymup", "up q", "ubar ux ub q~ qbar" },
    { "s", "s~", 3, "ms", false, "yms", "strange", "sbar sx" },
    { "c", "c~", 4, "mc", false, "ymc", "charm", "cbar cx" },
    { "b", "b~", 5, "mb", "wb", "ymb", "bottom", "bbar bx" },
    { "t", "t~", 6, "mt", "wt", "ymt", "top", "tbar tx" },
    { "e-", "e+", 11, "me", false, "yme", "e electron", "positron" },
    { "ve", "ve~", 12, false, false, false, "nu nue nu_e" },
    { "mu-", "mu+", 13, "mmu", false, "ymm", "muon" },
    { "vm", "vm~", 14, false, false, false, "numu nu_mu" },
    { "ta-", "ta+", 15, "mtau", false, "ymtau", "tau" },
    { "vt", "vt~", 16, false, false, false, "nutau nu_tau" },
}
for _, row in ipairs(fermions) do
    local name, antiname, pdg, mass, width, yukawa, others, other_antinames = table.unpack(row, 1, 8)
    local is_quark, is_up = pdg <= 6, pdg % 2 == 0
    local thirds = (is_quark and -1 or -3) + (is_up and 3 or 0)
    local charge, isospin = "(" .. thirds .. "/3)", is_up and "1/2" or "-1/2"
    local pair = antiname .. " " .. name
    particle {
        name = name, antiname = antiname, pdg = pdg, spin = 1 / 2, colour = is_quark and 3 or 1, charge = thirds / 3,
        mass = mass or nil, width = width or nil, light = mass and not is_quark,
        other_names = others, other_antinames = other_antinames,
    }
    if thirds ~= 0 then vertex { particles = pair .. " a", coupling = "-e * " .. charge } end
    vertex {
        particles = pair .. " z",
        left = "e * (" .. isospin .. " - " .. charge .. " * sw2) / (sw * cw)",
        right = "-e * " .. charge .. " * sw / cw",
    }
    if yukawa then
        parameter {
            name = yukawa, follows = mass, range = "not negative", slha = "YUKAWA " .. pdg,
            aliases = "yuk(" .. pdg .. ")",
        }
        vertex { particles = pair .. " h", coupling = "-" .. yukawa .. " / v", yukawa = true }
    end
end

particle { name = "a", pdg = 22, spin = 1, other_names = "gamma photon" }
particle { name = "z", pdg = 23, spin = 1, mass = "mz", width = "wz", other_names = "z0" }
particle { name = "w+", antiname = "w-", pdg = 24, spin = 1, charge = 1, mass = "mw", width = "ww", other_names = "w" }
particle { name = "h", pdg = 25, spin = 0, mass = "mh", width = "wh", other_names = "higgs h0" }

group { name = "l+", members = "e+ mu+" }
group { name = "l-", members = "e- mu-" }
group { name = "vl", members = "ve vm vt" }
group { name = "vl~", members = "ve~ vm~ vt~" }

-- The CKM matrix is unitary to all orders in Wolfenstein's parameters (hep-ph/0406184), with the values of PDG 2024.
-- An element that is set is real, unless its imaginary part is set too.
parameter { name = "ckm_lambda", default = 0.22501, slha = "WOLFENSTEIN 1, VCKMIN 1", aliases = "lamws" }
parameter { name = "ckm_a", default = 0.826, slha = "WOLFENSTEIN 2, VCKMIN 2", aliases = "aws" }
parameter { name = "ckm_rho", default = 0.1591, slha = "WOLFENSTEIN 3, VCKMIN 3", aliases = "rhows" }
parameter { name = "ckm_eta", default = 0.3523, slha = "WOLFENSTEIN 4, VCKMIN 4", aliases = "etaws" }
derived { name = "_apex", value = "ckm_rho + i * ckm_eta" }
derived { name = "_s12", value = "ckm_lambda" }
derived { name = "_s23", value = "ckm_a * ckm_lambda^2" }
derived { name = "_s13_phase", value = "_s12 * _s23 * _apex * _c23 / (_c12 * (1 - _s23^2 * _apex))" }
derived { name = "_c12", value = "sqrt(1 - _s12^2)" }
derived { name = "_c23", value = "sqrt(1 - _s23^2)" }
derived { name = "_c13", value = "sqrt(1 - abs(_s13_phase)^2)" }
local standard = {
    { "_c12 * _c13", "_s12 * _c13", "conj(_s13_phase)" },
    { "-_s12 * _c23 - _c12 * _s23 * _s13_phase", "_c12 * _c23 - _s12 * _s23 * _s13_phase", "_s23 * _c13" },
    { "_s12 * _s23 - _c12 * _c23 * _s13_phase", "-_c12 * _s23 - _s12 * _c23 * _s13_phase", "_c23 * _c13" },
}
for row, up in ipairs { "u", "c", "t" } do
    for column, down in ipairs { "d", "s", "b" } do
        local name, unit = "v" .. up .. down, row == column and 1 or 0
        local element = string.format("mixing(%s, %d)", standard[row][column], unit)
        parameter { name = name, follows = "re(" .. element .. ")", aliases = "vckm" .. down .. up }
        parameter { name = name .. "_im", follows = string.format("if_set(%s, 0, im(%s))", name, element) }
        vertex {
            particles = up .. "~ " .. down .. " w+",
            left = string.format("gw / sqrt(2) * mixing(%s + i * %s_im, %d)", name, name, unit),
        }
    end
end
for _, pair in ipairs { "ve~ e-", "vm~ mu-", "vt~ ta-" } do
    vertex { particles = pair .. " w+", left = "gw / sqrt(2)" }
end

vertex { particles = "a w+ w-", coupling = "e" }
vertex { particles = "z w+ w-", coupling = "-gw * cw" }
vertex { particles = "w+ w+ w- w-", coupling = "gw^2" }
vertex { particles = "w+ w- z z", coupling = "-gw^2 * cw2" }
vertex { particles = "w+ w- a z", coupling = "e * gw * cw" }
vertex { particles = "w+ w- a a", coupling = "-e^2" }
vertex { particles = "w+ w- h", coupling = "gw * mw" }
vertex { particles = "z z h", coupling = "gw * mw / cw2" }
vertex { particles = "w+ w- h h", coupling = "gw^2 / 2" }
vertex { particles = "z z h h", coupling = "gw^2 / (2 * cw2)" }
vertex { particles = "h h h", coupling = "-3 * mh^2 / v" }
vertex { particles = "h h h h", coupling = "-3 * mh^2 / v^2" }
