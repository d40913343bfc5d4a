local zprime, quark = "../../examples/models/zprime.lua", "../../examples/models/vector-like-quark.lua"
process { name = "z_jet", reaction = "u u~ > z g" }
process { name = "zp_jet", reaction = "u u~ > zp g", model = zprime }
process { name = "z_leptons", reaction = "d d~ > ve ve~" }
process { name = "zp_leptons", reaction = "d d~ > ve ve~", model = zprime }
process { name = "t_pair", reaction = "u u~ > t t~", heavy_loops = false }
process { name = "tp_pair", reaction = "u u~ > tp tp~", heavy_loops = false, model = quark }
process { name = "t_in_loops", reaction = "u u~ > d d~" }
process { name = "tp_in_loops", reaction = "u u~ > d d~", model = quark }
process { name = "nothing_heavy", reaction = "u u~ > d d~", heavy_loops = false }
process { name = "t_decay", reaction = "t > b w+" }
process { name = "tp_decay", reaction = "tp > b w+", model = quark }
