-- A gluon beside each kind of loop: of gluons, on massless and massive quark lines, and closed with or without bosons.
for i, reaction in ipairs {
    "g g > g g g", "u u~ > g g", "u u~ > d d~ g", "g g > t t~", "u u~ > e+ e- g", "u u~ > a a g", "u u~ > z h g",
    "b g > t w-", "t > b w+ g",
} do
    process { name = "ward_" .. i, reaction = reaction, ward_identities = true }
end
process { name = "ward_heft", reaction = "g g > h g", model = "heft", heavy_loops = false, ward_identities = true }
