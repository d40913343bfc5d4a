-- The three amplitudes of Ellis, Giele and Kunszt (arXiv:0708.2398): ++--, ++--- and ++----.
-- cut_ppmm, cut_ppmmm and cut_ppmmmm are the cut-constructible parts that the paper computes; full_... are complete.
for _, part in ipairs { "cut", "full" } do
  for minus = 2, 4 do
    amplitude { name = part .. "_pp" .. ("m"):rep(minus), legs = "g+ g+" .. (" g-"):rep(minus), part = part }
  end
end

-- Alternating helicities, of which the fewest cuts vanish.
amplitude { name = "full_mpmpmp", legs = "g- g+ g- g+ g- g+" }
