-- Every field that release f376fea reads, but for a user's own trees.
amplitude { name = "gluons", legs = "g+ g+ g- g-", loop = "gluon", part = "full" }
amplitude { name = "top_loop", legs = "21+ 21+ 21- 21-", loop = "quark", loop_mass = "t" }
amplitude { name = "primitive", legs = "u+ g+ g- u~-", part = "cut" }

process { name = "tops", reaction = "g g > t t~", nf = 5, heavy_loops = true, scheme = "cdr", colour = "full" }
process { name = "leading", reaction = "U G > U G", heavy_loops = false, scheme = "dred", colour = "leading" }
for name, reaction in pairs { w_jet = "p p > e+ ve j", z_jet = "d d~ > z g", leptons = "1 -1 > 13 -13" } do
    process { name = name, reaction = reaction, nf = 2, heavy_loops = false, helicities = "summed", born_only = name == "w_jet" }
end
