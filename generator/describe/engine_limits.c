#include "describe/born.h"

#include <stdlib.h>

bool check_engine_serves(const Process *process, const Subprocess *subprocess, Error *error) {
    int leptons = 0, bosons = 0, others = 0;
    for (int leg = 0; leg < subprocess->leg_count; leg++) {
        const int code = abs(subprocess->pdg[leg]);
        leptons += code > 10 && code < 17;
        bosons += code == 23 || code == 24;
        others += code == 22 || code > 24;
    }
    const bool is_plain = process_model_file(process) == model_file_standard() && !process->complex_mass_scheme &&
                          !process->ckm && !process->massive_leptons && !process->loop_induced;
    return (is_plain && !others && bosons + leptons / 2 <= 1 && subprocess->alpha_power == bosons + leptons &&
            subprocess->incoming_count == 2 && subprocess->leg_count - leptons / 2 <= MAX_PROCESS_LEGS &&
            (subprocess->leg_count > 3 || abs(subprocess->pdg[2]) > PDG_GLUON)) ||
           FAIL(error, "only QCD with at most one W, Z or lepton pair can be generated");
}
