-- A name spells its helicities with p and m.
local function gluons(prefix, helicities, fields)
    fields.name = prefix .. helicities
    fields.legs = helicities:gsub("p", "g+ "):gsub("m", "g- ")
    amplitude(fields)
end

for n = 4, 6 do
    for choice = 0, (1 << n) - 1 do
        local helicities = ""
        for leg = 0, n - 1 do helicities = helicities .. (choice >> leg & 1 == 1 and "m" or "p") end
        gluons("cut_", helicities, { part = "cut" })
    end
end

for _, helicities in ipairs { "pppp", "mppp", "ppmm", "pmpm", "ppppp", "mpmpp", "pmpmm", "pppppp" } do
    gluons("full_", helicities, {})
end
for _, helicities in ipairs { "pppp", "ppmm", "mpmpp" } do gluons("quark_", helicities, { loop = "quark" }) end
gluons("rational_", "mpmpp", { part = "rational" })
gluons("top_", "pppp", { loop = "quark", loop_mass = "t" })
gluons("scalar_", "pppp", { loop = "scalar" })
gluons("stop_", "pppp", { loop = "scalar", loop_mass = "t" })
gluons("top_", "ppmm", { loop = "quark", loop_mass = "t" })
