-- A heavy neutral vector boson with a left and a right coupling to each kind of fermion, alike in all generations.
-- The defaults are those of B - L with a gauge coupling of 0.3.
extends "sm"

parameter { name = "mzp", default = 3000 }
parameter { name = "wzp", default = 60 }
particle { name = "zp", pdg = 32, spin = 1, mass = "mzp", width = "wzp" }

local kinds = {
    u = { default = 0.1, pairs = { "u~ u", "c~ c", "t~ t" } },
    d = { default = 0.1, pairs = { "d~ d", "s~ s", "b~ b" } },
    e = { default = -0.3, pairs = { "e+ e-", "mu+ mu-", "ta+ ta-" } },
    v = { default = -0.3, pairs = { "ve~ ve", "vm~ vm", "vt~ vt" } },
}
for letter, kind in pairs(kinds) do
    local left, right = "gl_" .. letter, "gr_" .. letter
    parameter { name = left, default = kind.default }
    parameter { name = right, default = kind.default }
    for _, pair in ipairs(kind.pairs) do
        vertex { particles = pair .. " zp", left = left, right = right }
    end
end
