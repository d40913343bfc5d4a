process { name = "gluons", reaction = "g g > g g g", heavy_loops = false }
process { name = "quarks", reaction = "u u > u u g", heavy_loops = false }
process { name = "hexagons", reaction = "u u~ > d d~ g g", heavy_loops = false }
process { name = "w_and_jets", reaction = "u d~ > e+ ve g g", heavy_loops = false }
amplitude { name = "ordered", legs = "g- g+ g- g+ g+" }
