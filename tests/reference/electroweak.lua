-- Photons, several bosons, the Higgs boson, single and off-shell tops. Their values are in electroweak.txt.
process { name = "ug_au", reaction = "u g > a u" }
process { name = "uux_aa", reaction = "u u~ > a a" }
process { name = "uux_aag", reaction = "u u~ > a a g" }
process { name = "uux_addx", reaction = "u u~ > a d d~" }
process { name = "bbx_wpwm", reaction = "b b~ > w+ w-" }
process { name = "udx_wpz", reaction = "u d~ > w+ z" }
process { name = "uux_zzg", reaction = "u u~ > z z g" }
process { name = "uux_wpwmg", reaction = "u u~ > w+ w- g" }
process { name = "udx_wpwpwm", reaction = "u d~ > w+ w+ w-" }
process { name = "udx_epvea", reaction = "u d~ > e+ ve a", complex_mass_scheme = true }
process { name = "uux_emepg_cms", reaction = "u u~ > e- e+ g", complex_mass_scheme = true }
process { name = "uux_emepemep", reaction = "u u~ > e- e+ e- e+", complex_mass_scheme = true }
process { name = "uux_epvemumvmx", reaction = "u u~ > e+ ve mu- vm~", complex_mass_scheme = true }
process { name = "uc_epvemupvmds_ew", reaction = "u c > e+ ve mu+ vm d s", complex_mass_scheme = true, orders = { qcd = 0, qed = 6 } }
process { name = "bbx_h_mb", reaction = "b b~ > h", nf = 4 }
process { name = "gg_ttxh", reaction = "g g > t t~ h" }
process { name = "ud_duh", reaction = "u d > d u h" }
process { name = "udx_wph", reaction = "u d~ > w+ h" }
process { name = "uux_zhg", reaction = "u u~ > z h g" }
process { name = "ub_dt", reaction = "u b > d t" }
process { name = "usx_epveg_ckm", reaction = "u s~ > e+ ve g", complex_mass_scheme = true, ckm = true }
process { name = "emep_wpwmbbx", reaction = "e- e+ > w+ w- b b~", complex_mass_scheme = true }
process { name = "uux_wpwmbbx", reaction = "u u~ > w+ w- b b~", complex_mass_scheme = true }
