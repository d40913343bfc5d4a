-- Each amplitude twice: from the trees in berends_giele.c, and from cutler's own.
for _, amplitudes in ipairs { { "adjacent", "g+ g+ g- g- g- g-" }, { "alternating", "g- g+ g- g+ g- g+" } } do
    local name, legs = table.unpack(amplitudes)
    amplitude { name = name .. "_mine", legs = legs, tree_function = "berends_giele", tree_source = "berends_giele.c" }
    amplitude { name = name .. "_builtin", legs = legs, part = "cut" }
end
