-- The Higgs boson in the heavy-top limit: L = -(coupling gs^2 / 4) h G G, with the sign of the top loop that it
-- stands for, and the matching factor 1 + 11 alphas / (4 pi).
extends "sm"

vertex { particles = "g g h", coupling = "-1 / (12 * pi^2 * v)", one_loop = 11 }
