-- A model's path starts from the folder of the description.
process { name = "resonance", reaction = "u u~ > e+ e-", model = "zprime.lua" }
process { name = "pair", reaction = "g g > tp tp~", model = "vector-like-quark.lua" }
process { name = "decay", reaction = "tp > b w+", model = "vector-like-quark.lua" }
