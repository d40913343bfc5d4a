-- The complete one-loop amplitude of six gluons, ++----. six-gluons.txt holds a point for it.
amplitude { name = "six_gluons", legs = "g+ g+ g- g- g- g-" }
