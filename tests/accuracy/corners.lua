process { name = "tops", reaction = "g g > t t~" }
process { name = "tops_and_gluon", reaction = "g g > t t~ g" }
process { name = "quarks", reaction = "u u~ > d d~" }
process { name = "splitting", reaction = "u g > u u u~" }
process { name = "leptons", reaction = "u u~ > e- e+" }
process { name = "bosons", reaction = "u d~ > w+ w+ w-" }
process { name = "photon", reaction = "u d~ > w+ a" }
process { name = "decay", reaction = "t > b w+ g" }
process { name = "induced", reaction = "g g > h h", loop_induced = true }
amplitude { name = "ordered", legs = "g- g+ g- g+ g+" }
