for i, legs in ipairs {
    "u+ g+ g- u~-", "u~+ u- g+ g-", "u+ u~- g+ g-", "u- g+ u~+ g-", "u+ g- g+ g+ u~-", "u+ g- u~- g+ g-",
    "t+ g+ g- t~-", "t- g+ g+ t~-", "t+ g- t~+ g+", "t+ g+ g- g+ t~-", "u+ g- g+ g+ g- g+ g- u~-",
} do
    amplitude { name = "gluon_loop_" .. i, legs = legs }
end

amplitude { name = "quark_loop", legs = "u+ g- g+ g+ u~-", loop = "quark" }
amplitude { name = "two_lines", legs = "u+ d~- d+ u~-" }
amplitude { name = "two_lines_quark_loop", legs = "u+ d~- d+ u~-", loop = "quark" }
