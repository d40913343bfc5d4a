// Clusters random partons with cutler's algorithms and with FastJet's, and counts the events whose jets differ.
extern "C" {
#include "integrate/jets.h"
}

#include <cstdio>
#include <fastjet/ClusterSequence.hh>
#include <random>

static bool agree(JetAlgorithm algorithm, std::mt19937 &engine, int &merged) {
    std::uniform_real_distribution<double> uniform;
    const bool is_durham = algorithm == JETS_DURHAM;
    const JetDefinition definition = {
        algorithm, 0.3 + uniform(engine),         is_durham ? 0 : 20 * uniform(engine), is_durham ? INFINITY : 1.2,
        INFINITY,  0.002 + 0.05 * uniform(engine)};
    const int count = 1 + static_cast<int>(engine() % 8);
    std::vector<fastjet::PseudoJet> particles;
    Momentum partons[MAX_PARTONS], jets[MAX_PARTONS];
    double energy = 0;
    for (int i = 0; i < count; i++) {
        const auto p = fastjet::PtYPhiM(1 + 60 * uniform(engine), 3 * uniform(engine) - 1.5, 4 * uniform(engine) + 1);
        particles.push_back(p);
        partons[i] = {p.e(), p.px(), p.py(), p.pz()};
        energy += p.e();
    }
    const auto theirs = algorithm == JETS_KT        ? fastjet::kt_algorithm
                        : algorithm == JETS_ANTI_KT ? fastjet::antikt_algorithm
                                                    : fastjet::cambridge_algorithm;
    const fastjet::ClusterSequence sequence(particles, is_durham ? fastjet::JetDefinition(fastjet::ee_kt_algorithm)
                                                                 : fastjet::JetDefinition(theirs, definition.radius));
    const auto expected =
        is_durham ? sorted_by_E(sequence.exclusive_jets_ycut(definition.ycut))
                  : sorted_by_pt(fastjet::SelectorAbsRapMax(1.2)(sequence.inclusive_jets(definition.min_pt)));
    if (find_jets(&definition, partons, count, energy, jets) != static_cast<int>(expected.size())) return false;
    for (size_t i = 0; i < expected.size(); i++) {
        const auto &jet = expected[i];
        const Momentum gap = minus(jets[i], {jet.e(), jet.px(), jet.py(), jet.pz()});
        if (!(gap.e * gap.e + space_dot(gap, gap) < 1e-18)) return false;
        merged += jet.constituents().size() > 2;
    }
    return true;
}

int main() {
    std::mt19937 engine(1);
    int events = 0, differing = 0, merged = 0;
    for (const JetAlgorithm algorithm : {JETS_ANTI_KT, JETS_KT, JETS_CAMBRIDGE, JETS_DURHAM})
        for (int i = 0; i < 2000; i++, events++) differing += !agree(algorithm, engine, merged);
    std::printf("%d events, %d differ; %d jets have three partons or more\n", events, differing, merged);
    return differing > 0 || merged < 500;
}
