-- Three jets at LEP. It needs no PDF.
cross_section {
    name = "three_jets", reaction = "e+ e- > j j j", energy = 91.188,
    jets = { algorithm = "durham", ycut = 0.01 },
    histograms = {
        { name = "thrust", value = "1 - thrust", edges = { 0.02, 0.06, 0.1, 0.14, 0.18, 0.22, 0.26, 0.3, 0.34 } },
        { name = "third", value = "e(j3)", edges = { 4, 8, 12, 16, 20, 24, 28, 32 } },
    },
}
