process { name = "jets", reaction = "u p > j j", nf = 2, heavy_loops = false }
process { name = "tops", reaction = "u u~ > t t~" }
