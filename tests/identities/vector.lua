-- Every class of W + 3 jets: one quark line, or a second that shares a flavour with neither end of the first, or with one.
for i, reaction in ipairs { "u d~ > e+ ve g g g", "u s > e+ ve d s g", "u u > e+ ve d u g", "d g > e- ve~ u d d~" } do
    process { name = "class_" .. i, reaction = reaction, heavy_loops = false }
end

process { name = "small_drell_yan", reaction = "d d~ > e+ e-" }
process { name = "small_on_shell", reaction = "u g > w+ d" }
process { name = "small_neutrinos", reaction = "u u~ > ve ve~ g" }
process { name = "small_tops", reaction = "e+ e- > t t~" }
process { name = "small_single_top", reaction = "g b > t w-" }
process { name = "small_two_masses", reaction = "g b > t w-", nf = 4 }
process { name = "small_top_and_bottom", reaction = "e+ ve > t b~ g" }
process { name = "small_tops_and_z", reaction = "u u~ > t t~ z" }
process { name = "small_lone_w", reaction = "u d~ > w+" }
process { name = "small_jet", reaction = "u d~ > e+ ve g" }
process { name = "split_jet", reaction = "u d~ > e+ ve s s~", born_only = true }
process { name = "doublet", reaction = "e+ e- > d d~ g", nf = 4 }
process { name = "no_doublet", reaction = "e+ e- > d d~ g", nf = 4, heavy_loops = false }
