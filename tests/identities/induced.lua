local function induced(name, reaction, fields)
    fields = fields or {}
    fields.name, fields.reaction, fields.loop_induced = name, reaction, true
    process(fields)
end

for name, reaction in pairs { higgs = "g g > h", gluon = "g g > h g", quark = "u g > h u", decay = "h > g g" } do
    induced("loop_" .. name, reaction)
    process { name = "limit_" .. name, reaction = reaction, model = "heft", heavy_loops = false, born_only = true }
end
induced("with_bottom", "g g > h", { nf = 4 })
induced("with_width", "g g > h", { complex_mass_scheme = true })
induced("pair", "g g > h h")
induced("electrons", "g g > h e- e+")
induced("neutrinos", "g g > h ve ve~")
induced("split", "g g > h u u~")
process { name = "form_factor", reaction = "g g > h", model = "heft", heavy_loops = false }
