-- A name spells the legs in order, and then their helicities. The first quark's is +; parity gives the rest.
local function primitives(quark, antiquark_helicities)
    local sign = { p = "+", m = "-" }
    for _, bar in ipairs(antiquark_helicities) do
        for _, gluons in ipairs { "pp", "pm", "mp", "mm" } do
            local q, a, b = quark .. "+", "g" .. sign[gluons:sub(1, 1)], "g" .. sign[gluons:sub(2, 2)]
            local r = quark .. "~" .. sign[bar]
            local function add(order, legs, loop)
                amplitude { name = quark .. "_" .. order .. "_" .. gluons .. bar, legs = table.concat(legs, " "), loop = loop }
            end
            add("qggq", { q, a, b, r }, "gluon")
            add("qgqg", { q, a, r, b }, "gluon")
            add("qqgg", { q, r, a, b }, "gluon")
            add("closed", { q, a, b, r }, "quark")
        end
    end
    process { name = quark .. "_pair", reaction = "g g > " .. quark .. " " .. quark .. "~", heavy_loops = false, scheme = "dred" }
end

primitives("u", { "m" })
primitives("t", { "p", "m" })

for name, legs in pairs { equal = "u+ d~- d+ u~-", opposite = "u+ d~+ d- u~-" } do
    amplitude { name = name .. "_gluon", legs = legs }
    amplitude { name = name .. "_quark", legs = legs, loop = "quark" }
end
process { name = "two_lines", reaction = "u u~ > d d~", heavy_loops = false, scheme = "dred", colour = "leading" }
