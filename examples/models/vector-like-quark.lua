-- A heavy quark of charge 2/3 that is a weak singlet in both chiralities. It mixes with the left-handed top, which
-- lets it decay to b w+, t z and t h; the couplings are those of first order in the mixing angle, kappa.
extends "sm"

parameter { name = "mtp", default = 1200 }
parameter { name = "wtp", default = 0 }
parameter { name = "kappa", default = 0.1 }
particle {
    name = "tp", antiname = "tp~", pdg = 8, spin = 1 / 2, colour = 3, charge = 2 / 3,
    mass = "mtp", width = "wtp",
}

vertex { particles = "tp~ tp a", coupling = "-2/3 * e" }
vertex { particles = "tp~ tp z", coupling = "-2/3 * e * sw / cw" }
vertex { particles = "tp~ b w+", left = "kappa * gw / sqrt(2)" }
vertex { particles = "tp~ t z", left = "kappa * gw / (2 * cw)" }
vertex { particles = "tp~ t h", left = "-kappa * mtp / v", right = "-kappa * mt / v" }
