#include "integrate/flavours.h"

#include "model/model.h"

#include <string.h>

static void key_for(const Subprocess *subprocess, int key[MAX_LEGS]) {
    memset(key, 0, MAX_LEGS * sizeof *key);
    for (int leg = 0; leg < subprocess->leg_count; leg++) {
        int place = leg;
        for (; place > subprocess->incoming_count && key[place - 1] > subprocess->pdg[leg]; place--)
            key[place] = key[place - 1];
        key[place] = subprocess->pdg[leg];
    }
}

Catalogue catalogue_of(const Process *process) {
    Catalogue catalogue = {.process = process};
    for (int i = 0; i < process->subprocesses.count; i++) {
        int key[MAX_LEGS];
        key_for(&process->subprocesses.items[i], key);
        intern(&catalogue.keys, key, sizeof key);
    }
    return catalogue;
}

void catalogue_free(Catalogue *catalogue) { interner_free(&catalogue->keys); }

int catalogue_find(const Catalogue *catalogue, const Subprocess *wanted, int *order) {
    int key[MAX_LEGS];
    key_for(wanted, key);
    const int index = interned_number(&catalogue->keys, key, sizeof key);
    unsigned taken = 0;
    for (int leg = 0; index >= 0 && order && leg < wanted->leg_count; leg++) {
        int other = 0;
        while (taken >> other & 1U || wanted->pdg[other] != catalogue->process->subprocesses.items[index].pdg[leg])
            other++;
        taken |= 1U << other;
        order[leg] = other;
    }
    return index;
}

double casimir_of(const Subprocess *subprocess, int leg) {
    const int colour = model_particle(subprocess->model, subprocess->pdg[leg])->colour;
    return colour == 8 ? 3 : colour == 3 ? 4.0 / 3 : 0;
}

bool merge_legs(const Subprocess *real, int emitter, int emitted, int nf, Subprocess *born) {
    const int parent = real->pdg[emitter], parton = real->pdg[emitted];
    const int added = emitter < real->incoming_count ? -parton : parton;
    if (!is_parton(parton, nf) || casimir_of(real, emitter) == 0) return false;
    if (parton != PDG_GLUON && parent != PDG_GLUON && parent != -added) return false;
    *born = *real;
    born->pdg[emitter] = parton == PDG_GLUON ? parent : parent == PDG_GLUON ? added : PDG_GLUON;
    born->leg_count--;
    for (int leg = emitted; leg < born->leg_count; leg++) born->pdg[leg] = born->pdg[leg + 1];
    return true;
}

Subprocess partons_last(const Subprocess *subprocess, int nf) {
    Subprocess sorted = *subprocess;
    int place = subprocess->incoming_count;
    for (int partons = 0; partons < 2; partons++)
        for (int leg = subprocess->incoming_count; leg < subprocess->leg_count; leg++)
            if (is_parton(subprocess->pdg[leg], nf) == partons) sorted.pdg[place++] = subprocess->pdg[leg];
    return sorted;
}

Subprocess mirrored(const Subprocess *subprocess) {
    Subprocess image = *subprocess;
    image.pdg[0] = subprocess->pdg[1];
    image.pdg[1] = subprocess->pdg[0];
    return image;
}
