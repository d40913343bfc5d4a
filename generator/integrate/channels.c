#include "integrate/channels.h"

#include "model/model.h"
#include "support/intern.h"

#include <stdlib.h>
#include <string.h>

/* An off-shell line with the tree behind it, as the particle that enters the next vertex. */
typedef struct {
    int pdg, qed;
    Diagram behind;
} Branch;

typedef struct {
    int pdg[3], qed;
} Junction;

typedef struct {
    const Subprocess *subprocess;
    bool is_loop_induced;
    LIST(Junction) junctions; /* in every order of their legs */
    Interner *branches;       /* by set of legs */
} Search;

static void add_junction(Search *search, int a, int b, int c, int qed) {
    const int orders[6][3] = {{a, b, c}, {a, c, b}, {b, a, c}, {b, c, a}, {c, a, b}, {c, b, a}};
    for (int i = 0; i < 6; i++) PUSH(search->junctions, (Junction){{orders[i][0], orders[i][1], orders[i][2]}, qed});
}

/* A closed quark loop acts as a vertex of two gluons or photons and any neutral boson. */
static void list_junctions(Search *search) {
    const Model *model = search->subprocess->model;
    for (int i = 0; i < model->vertices.count; i++) {
        const Vertex *vertex = &model->vertices.items[i];
        if (!vertex->pdg[3]) add_junction(search, vertex->pdg[0], vertex->pdg[1], vertex->pdg[2], vertex->qed);
    }
    for (int i = 0; i < model->particles.count; i++) {
        const Particle *particle = &model->particles.items[i];
        if (particle->colour > 1)
            add_junction(search, model_antiparticle(model, particle->pdg), particle->pdg, PDG_GLUON, 0);
        if (search->is_loop_induced && particle->colour == 1 && particle->spin != SPIN_FERMION &&
            !particle->anti_name[0])
            add_junction(search, PDG_GLUON, PDG_GLUON, particle->pdg, 1);
    }
}

static void add_propagator(Diagram *diagram, Propagator propagator) {
    int place = diagram->count++;
    for (; place > 0 && diagram->propagators[place - 1].legs > propagator.legs; place--)
        diagram->propagators[place] = diagram->propagators[place - 1];
    diagram->propagators[place] = propagator;
}

static void add_behind(const Search *search, const Branch *branch, unsigned legs, Diagram *diagram) {
    for (int i = 0; i < branch->behind.count; i++) add_propagator(diagram, branch->behind.propagators[i]);
    const bool is_massive = model_particle(search->subprocess->model, branch->pdg)->mass != 0;
    if (legs & (legs - 1)) add_propagator(diagram, (Propagator){legs, is_massive ? abs(branch->pdg) : 0});
}

static void join(Search *search, unsigned left, unsigned right) {
    for (int l = 0; l < search->branches[left].keys.count; l++) {
        const Branch *a = search->branches[left].keys.items[l].bytes;
        for (int j = 0; j < search->junctions.count; j++) {
            const Junction *junction = &search->junctions.items[j];
            for (int r = 0; junction->pdg[0] == a->pdg && r < search->branches[right].keys.count; r++) {
                const Branch *b = search->branches[right].keys.items[r].bytes;
                const int qed = a->qed + b->qed + junction->qed;
                if (junction->pdg[1] != b->pdg || qed > search->subprocess->alpha_power) continue;
                Branch joined = {.pdg = model_antiparticle(search->subprocess->model, junction->pdg[2]), .qed = qed};
                add_behind(search, a, left, &joined.behind);
                add_behind(search, b, right, &joined.behind);
                intern(&search->branches[left | right], &joined, sizeof joined);
            }
        }
    }
}

Diagram plain_diagram(int leg_count, int incoming_count) {
    Diagram diagram = {0};
    unsigned legs = incoming_count == 2 ? 1 : 2;
    for (int leg = 2; leg < leg_count - 1; leg++) add_propagator(&diagram, (Propagator){legs |= 1U << leg, 0});
    return diagram;
}

void list_diagrams(const Subprocess *subprocess, bool is_loop_induced, Diagrams *diagrams) {
    const int root = subprocess->incoming_count - 1;
    const unsigned all = ((1U << subprocess->leg_count) - 1) ^ 1U << root;
    Search search = {subprocess, is_loop_induced, .branches = allocate(all + 1, sizeof(Interner))};
    list_junctions(&search);
    for (int leg = 0; leg < subprocess->leg_count; leg++) {
        const int pdg = subprocess->pdg[leg];
        const Branch external = {.pdg = leg < root ? pdg : model_antiparticle(subprocess->model, pdg)};
        if (leg != root) intern(&search.branches[1U << leg], &external, sizeof external);
    }
    for (unsigned legs = 1; legs <= all; legs++)
        for (unsigned left = (legs - 1) & legs; !(legs & ~all) && 2 * left > legs; left = (left - 1) & legs)
            join(&search, left, legs ^ left);
    const int before = diagrams->count;
    for (int i = 0; i < search.branches[all].keys.count; i++) {
        const Branch *whole = search.branches[all].keys.items[i].bytes;
        if (whole->pdg == model_antiparticle(subprocess->model, subprocess->pdg[root]) &&
            whole->qed == subprocess->alpha_power)
            PUSH(*diagrams, whole->behind);
    }
    if (diagrams->count == before) PUSH(*diagrams, plain_diagram(subprocess->leg_count, subprocess->incoming_count));
    for (unsigned legs = 0; legs <= all; legs++) interner_free(&search.branches[legs]);
    free(search.branches);
    free(search.junctions.items);
}
