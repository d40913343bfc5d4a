-- One W or Z. Their values are in vector.txt.
process { name = "udx_epve", reaction = "u d~ > e+ ve", heavy_loops = false }
process { name = "udx_epveg", reaction = "u d~ > e+ ve g", heavy_loops = false }
process { name = "udx_epvegg", reaction = "u d~ > e+ ve g g", heavy_loops = false }
process { name = "udx_epvessx", reaction = "u d~ > e+ ve s s~", heavy_loops = false }
process { name = "uux_epemg", reaction = "u u~ > e+ e- g" }
process { name = "bg_twm", reaction = "b g > t w-" }
process { name = "emep_ttx", reaction = "e- e+ > t t~" }
process { name = "gg_ttxz", reaction = "g g > t t~ z" }
