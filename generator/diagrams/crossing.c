#include "diagrams/crossing.h"

#include <stdlib.h>
#include <string.h>

enum { FLAVOURS = 6 };

const Particle *crossed_particle(const CrossedProcess *crossed, int leg) {
    return model_particle(crossed->model, crossed->pdg[leg]);
}

int crossed_mass(const CrossedProcess *crossed, int pdg) { return pdg ? model_particle(crossed->model, pdg)->mass : 0; }

int crossed_light_flavours(const CrossedProcess *crossed) {
    int count = 0;
    for (int i = 0; i < crossed->model->particles.count; i++)
        count += is_quark(&crossed->model->particles.items[i]) && !crossed->model->particles.items[i].mass;
    return count;
}

unsigned crossed_heavy_loops(const CrossedProcess *crossed) {
    if (crossed->is_ordered) return crossed->loop_flavour ? 1U << crossed->loop_flavour : 0;
    unsigned masses = 0;
    for (int i = 0; i < crossed->model->particles.count && crossed->heavy_loops; i++)
        if (is_quark(&crossed->model->particles.items[i])) masses |= 1U << crossed->model->particles.items[i].mass;
    return masses & ~1U;
}

bool crossed_keeps_chirality(const CrossedProcess *crossed) {
    for (int i = 0; i < crossed->model->vertices.count && crossed->orders.qed; i++) {
        const Vertex *vertex = &crossed->model->vertices.items[i];
        if (vertex->structure != FFV && vertex->structure != FFS) continue;
        const int massless = !crossed_mass(crossed, vertex->pdg[0]) + !crossed_mass(crossed, vertex->pdg[1]);
        if (vertex->structure == FFS ? massless > 0 : massless == 1 && vertex->coupling[1] != NO_COUPLING) return false;
    }
    return true;
}

/* Renaming flavours */

typedef LIST(int) Codes;

static bool contains(const Codes *codes, int pdg) {
    for (int i = 0; i < codes->count; i++)
        if (codes->items[i] == pdg) return true;
    return false;
}

/* The incoming particles that the colourless legs can merge into. */
static Codes colourless_offspring(const CrossedProcess *crossed) {
    Codes made = {0};
    for (int leg = crossed->parton_count; leg < crossed->leg_count; leg++)
        PUSH(made, model_antiparticle(crossed->model, crossed->pdg[leg]));
    for (int known = 0; known < made.count;) {
        known = made.count;
        for (int i = 0; i < crossed->model->vertices.count; i++) {
            const int *pdg = crossed->model->vertices.items[i].pdg;
            int missing = 0;
            for (int k = 0; k < MAX_VERTEX_LEGS && pdg[k]; k++) missing += !contains(&made, pdg[k]);
            for (int k = 0; k < MAX_VERTEX_LEGS && pdg[k] && missing < 2; k++) {
                const int result = model_antiparticle(crossed->model, pdg[k]);
                if (missing == !contains(&made, pdg[k]) && !contains(&made, result)) PUSH(made, result);
            }
        }
    }
    return made;
}

typedef struct {
    const CrossedProcess *crossed;
    LIST(const Vertex *) vertices; /* on quark lines, as far as they can occur */
    int name[FLAVOURS + 1];
    int best_key[MAX_LEGS], best_pdg[MAX_LEGS], best_leg[MAX_LEGS];
} Renaming;

static void list_quark_vertices(Renaming *renaming) {
    const CrossedProcess *crossed = renaming->crossed;
    const bool has_exchange = crossed->orders.qed > crossed->leg_count - crossed->parton_count;
    Codes bosons = colourless_offspring(crossed);
    for (int i = 0; i < crossed->model->vertices.count; i++) {
        const Vertex *vertex = &crossed->model->vertices.items[i];
        if (is_quark(model_particle(crossed->model, vertex->pdg[0])) &&
            (has_exchange || contains(&bosons, vertex->pdg[2])))
            PUSH(renaming->vertices, vertex);
    }
    free(bosons.items);
}

static int renamed(const int *name, int pdg) { return abs(pdg) > FLAVOURS ? pdg : pdg < 0 ? -name[-pdg] : name[pdg]; }

static bool has_image(const Renaming *renaming, const Vertex *vertex) {
    Vertex image = *vertex;
    for (int k = 0; k < 2; k++) image.pdg[k] = renamed(renaming->name, vertex->pdg[k]);
    for (int i = 0; i < renaming->vertices.count; i++) {
        const Vertex *other = renaming->vertices.items[i];
        if (memcmp(other->pdg, image.pdg, sizeof image.pdg) == 0 &&
            memcmp(other->coupling, image.coupling, sizeof image.coupling) == 0)
            return true;
    }
    return false;
}

static bool is_symmetry(const Renaming *renaming) {
    for (int i = 0; i < renaming->vertices.count; i++)
        if (!has_image(renaming, renaming->vertices.items[i])) return false;
    return true;
}

static bool comes_before(const int *a, const int *b) {
    for (int i = 0; i < MAX_LEGS; i++)
        if (a[i] != b[i]) return a[i] < b[i];
    return false;
}

/* Sorts the partons and the other legs under the names in hand, and keeps the least such list. */
static void consider_names(Renaming *renaming) {
    const CrossedProcess *crossed = renaming->crossed;
    int key[MAX_LEGS] = {0}, pdg[MAX_LEGS] = {0}, leg[MAX_LEGS] = {0};
    for (int i = 0; i < crossed->leg_count; i++) {
        const int code = renamed(renaming->name, crossed->pdg[i]), own_key = 2 * abs(code) + (code < 0);
        int at = i;
        for (; at > 0 && at != crossed->parton_count && key[at - 1] > own_key; at--)
            key[at] = key[at - 1], pdg[at] = pdg[at - 1], leg[at] = leg[at - 1];
        key[at] = own_key, pdg[at] = code, leg[at] = i;
    }
    if ((renaming->best_key[0] && !comes_before(key, renaming->best_key)) || !is_symmetry(renaming)) return;
    memcpy(renaming->best_key, key, sizeof key);
    memcpy(renaming->best_pdg, pdg, sizeof pdg);
    memcpy(renaming->best_leg, leg, sizeof leg);
}

static bool is_light_quark(const Model *model, int pdg) {
    const Particle *particle = model_particle(model, pdg);
    return particle && is_quark(particle) && !particle->mass;
}

/* Tries every way to name the massless flavours from `flavour` on. */
static void try_names(Renaming *renaming, int flavour, unsigned taken) {
    const Model *model = renaming->crossed->model;
    if (flavour > FLAVOURS) consider_names(renaming);
    for (int choice = 1; choice <= FLAVOURS && flavour <= FLAVOURS; choice++) {
        if (taken >> choice & 1U) continue;
        if (choice != flavour && !(is_light_quark(model, flavour) && is_light_quark(model, choice))) continue;
        renaming->name[flavour] = choice;
        try_names(renaming, flavour + 1, taken | 1U << choice);
    }
}

CrossedProcess crossed_of_subprocess(const Process *process, const Subprocess *subprocess, int leg_of[MAX_LEGS]) {
    const Model *model = subprocess->model;
    CrossedProcess crossed = {.model = model,
                              .orders = {subprocess->alphas_power, subprocess->alpha_power},
                              .is_loop_induced = process->loop_induced,
                              .is_polarised = process->polarised};
    int original[MAX_LEGS] = {0};
    for (int colourless = 0; colourless < 2; colourless++)
        for (int leg = 0; leg < subprocess->leg_count; leg++) {
            const int pdg = subprocess->pdg[leg];
            if ((model_particle(model, pdg)->colour == 1) != colourless) continue;
            crossed.pdg[crossed.leg_count] = leg < subprocess->incoming_count ? model_antiparticle(model, pdg) : pdg;
            original[crossed.leg_count++] = leg;
            crossed.parton_count += !colourless;
        }
    crossed.born_only = !process->loop_induced && (process->born_only || !crossed.parton_count);
    if (!crossed.born_only) crossed.heavy_loops = process->heavy_loops;
    crossed.heavy_loops = crossed_heavy_loops(&crossed) != 0;
    if (!crossed.born_only && !process->loop_induced) {
        crossed.is_dred = process->scheme == SCHEME_DRED;
        crossed.leading_colour = process->leading_colour;
        crossed.is_sampled = process->sampled_helicities;
        crossed.has_any_gauge = process->ward_identities;
    }
    Renaming renaming = {.crossed = &crossed};
    list_quark_vertices(&renaming);
    try_names(&renaming, 1, 0);
    free((void *)renaming.vertices.items);
    memcpy(crossed.pdg, renaming.best_pdg, sizeof crossed.pdg);
    for (int leg = 0; leg < crossed.leg_count; leg++) leg_of[leg] = original[renaming.best_leg[leg]];
    return crossed;
}

CrossedProcess crossed_of_amplitude(const Amplitude *amplitude, int leg_of[MAX_LEGS]) {
    CrossedProcess crossed = {.model = amplitude->model,
                              .leg_count = amplitude->leg_count,
                              .parton_count = amplitude->leg_count,
                              .orders = {amplitude->leg_count - 2, 0},
                              .is_ordered = true,
                              .loop = (int)amplitude->loop,
                              .loop_flavour = amplitude->loop_flavour};
    for (int leg = 0; leg < amplitude->leg_count; leg++) {
        crossed.pdg[leg] = amplitude->pdg[leg];
        crossed.helicity[leg] = amplitude->helicity[leg];
        leg_of[leg] = leg;
    }
    return crossed;
}
