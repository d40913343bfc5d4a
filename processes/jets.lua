-- Two, three and four jets at a hadron collider, with five light flavours and top loops.
process { name = "jj", reaction = "p p > j j" }
process { name = "jjj", reaction = "p p > j j j" }
process { name = "jjjj", reaction = "p p > j j j j" }
