amplitude { name = "ten", legs = "g- g+ g- g+ g- g+ g- g+ g- g+" }
amplitude { name = "six_quark_loop", legs = "g- g+ g- g+ g- g+", loop = "quark" }
process { name = "tops", reaction = "u u~ > t t~ g" }
