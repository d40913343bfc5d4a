-- A top pair with up to two jets, and with a bottom pair.
process { name = "tt", reaction = "p p > t t~" }
process { name = "ttj", reaction = "p p > t t~ j" }
process { name = "ttjj", reaction = "p p > t t~ j j" }

-- Four light flavours: the bottom quark has the mass mb.
process { name = "ttbb", reaction = "p p > t t~ b b~", nf = 4 }
