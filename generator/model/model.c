#include "model/model.h"

const Particle *model_particle(const Model *model, int pdg) {
    for (int i = 0; i < model->particles.count; i++) {
        const Particle *particle = &model->particles.items[i];
        if (pdg == particle->pdg || pdg == -particle->pdg) return particle;
    }
    return NULL;
}

int model_antiparticle(const Model *model, int pdg) {
    const Particle *particle = model_particle(model, pdg);
    return particle && particle->anti_name[0] ? -pdg : pdg;
}

const char *model_particle_name(const Model *model, int pdg) {
    const Particle *particle = model_particle(model, pdg);
    if (!particle || (pdg < 0 && !particle->anti_name[0])) return NULL;
    return pdg > 0 ? particle->name : particle->anti_name;
}
