-- An off-shell W that decays to leptons, with up to three jets: wp, wpj, wpjj, wpjjj and wm, wmj, wmjj, wmjjj.
for jets = 0, 3 do
  process { name = "wp" .. ("j"):rep(jets), reaction = "p p > e+ ve" .. (" j"):rep(jets) }
  process { name = "wm" .. ("j"):rep(jets), reaction = "p p > e- ve~" .. (" j"):rep(jets) }
end
