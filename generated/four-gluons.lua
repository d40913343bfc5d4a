amplitude { name = "four_gluons", legs = "g+ g+ g- g-", part = "cut" }
