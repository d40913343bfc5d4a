amplitude { name = "gluon", legs = "g+ g+ g- g- g-" }
amplitude { name = "quark", legs = "g+ g+ g- g- g-", loop = "quark", part = "cut" }
