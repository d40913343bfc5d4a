local function massless(name, reaction, fields)
    fields = fields or {}
    fields.name, fields.reaction, fields.heavy_loops = name, reaction, false
    process(fields)
end

-- Every class of subprocess up to six legs: by quark lines, and by which of them share a flavour.
for i, reaction in ipairs {
    "g g > g g", "u u~ > g g", "u d > u d", "u u > u u",
    "g g > g g g", "u g > u g g", "u u~ > d d~ g", "u u~ > u u~ g",
    "g g > g g g g", "g g > u u~ g g", "u d > u d g g", "u g > u u u~ g",
    "u u~ > d d~ s s~", "u u > u u d d~", "u u~ > u u~ u u~",
} do
    massless("class_" .. i, reaction)
end

massless("dijets", "p p > j j")
massless("dred_gluons", "g g > g g", { scheme = "dred" })
massless("dred_quarks", "u u~ > d d~ g", { scheme = "dred" })
massless("cdr_quarks", "u u~ > d d~ g")
massless("three_jets", "u g > u g g")
massless("three_jets_sampled", "u g > u g g", { helicities = "sampled" })
massless("three_jets_leading", "u g > u g g", { colour = "leading" })
massless("gluons", "g g > g g g")
massless("gluons_split_outgoing", "g g > g g u u~", { born_only = true })
massless("gluons_split_incoming", "u g > g g g u", { born_only = true })
massless("quarks_split", "u u~ > d d~ s s~", { born_only = true })
