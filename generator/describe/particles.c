#include "describe/particles.h"

const char *particle_name(int pdg) { return model_file_particle_name(model_file_standard(), pdg); }

bool particle_code(const char *word, int *pdg, Error *error) {
    return model_file_particle_code(model_file_standard(), word, pdg, error);
}

Family particle_family(int pdg) {
    const ModelParticle *found = model_file_particle(model_file_standard(), pdg);
    if (!found) return FAMILY_UNKNOWN;
    if (found->particle.colour != 1) return pdg == PDG_GLUON ? FAMILY_GLUON : FAMILY_QUARK;
    return found->particle.spin == SPIN_FERMION ? FAMILY_LEPTON : FAMILY_BOSON;
}

int particle_charge(int pdg) {
    const ModelParticle *found = model_file_particle(model_file_standard(), pdg);
    if (!found) return 0;
    return pdg > 0 ? found->particle.charge : -found->particle.charge;
}
