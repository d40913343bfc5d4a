-- An off-shell Z with up to three jets. z, zj, zjj and zjjj decay to charged leptons, and include the photon;
-- znu, znuj, znujj and znujjj decay to neutrinos.
for jets = 0, 3 do
  process { name = "z" .. ("j"):rep(jets), reaction = "p p > e- e+" .. (" j"):rep(jets) }
  process { name = "znu" .. ("j"):rep(jets), reaction = "p p > ve ve~" .. (" j"):rep(jets) }
end
