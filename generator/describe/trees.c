#include "describe/trees.h"

#include "support/intern.h"

#include <stdlib.h>
#include <string.h>

/* A tree's power of gs follows from its legs, its power of e, and its number of vertices of two gluons and a scalar.
 * An order's bit is OPERATOR_COUNTS times the second plus the third. */
enum { OPERATOR_COUNTS = 6, MAX_SET = MAX_LEGS + 2 };

/* A line is a particle (2 i) or antiparticle (2 i + 1) of the model or, beyond those, two legs of a quartic vertex. */
typedef struct {
    int first, second, joined, shift;
} Fusion;

typedef struct {
    int line;
    OrderSet orders;
} Current;

typedef LIST(Current) Currents;

/* Incoming particles, as rising lines. */
typedef struct {
    uint8_t count, line[MAX_SET];
} ParticleSet;

struct TreeSearch {
    const Model *model;
    int line_count;
    LIST(Fusion) fusions; /* by their first line */
    int *first_fusion;
    Interner sets;
    LIST(Currents) currents; /* of each set */
};

AmplitudeOrder order_of_bit(int bit, int leg_count) {
    const int qed = bit / OPERATOR_COUNTS;
    return (AmplitudeOrder){leg_count - 2 - qed + 2 * (bit % OPERATOR_COUNTS), qed};
}

static int line_of(const TreeSearch *search, int pdg) {
    return 2 * (int)(model_particle(search->model, pdg) - search->model->particles.items) + (pdg < 0);
}

static const Particle *particle_on(const TreeSearch *search, int line) {
    return &search->model->particles.items[line / 2];
}

static int opposite(const TreeSearch *search, int line) {
    return particle_on(search, line)->anti_name[0] ? line ^ 1 : line;
}

static void add_vertex(TreeSearch *search, const int pdg[MAX_VERTEX_LEGS], int shift) {
    const int count = pdg[3] ? 4 : 3;
    for (int out = 0; out < count; out++) {
        const int first = line_of(search, pdg[(out + 1) % count]), second = line_of(search, pdg[(out + 2) % count]);
        const int joined = opposite(search, line_of(search, pdg[out]));
        if (count == 3) {
            PUSH(search->fusions, (Fusion){first, second, joined, shift});
        } else {
            const int pair = search->line_count++, third = line_of(search, pdg[(out + 3) % count]);
            PUSH(search->fusions, (Fusion){first, second, pair, 0});
            PUSH(search->fusions, (Fusion){pair, third, joined, shift});
        }
    }
}

static int by_first_line(const void *a, const void *b) {
    return ((const Fusion *)a)->first - ((const Fusion *)b)->first;
}

/* Vertices with more gluons than these allow no further order. */
TreeSearch *tree_search_new(const Model *model) {
    TreeSearch *search = allocate(1, sizeof *search);
    *search = (TreeSearch){.model = model, .line_count = 2 * model->particles.count};
    add_vertex(search, (const int[]){PDG_GLUON, PDG_GLUON, PDG_GLUON, 0}, 0);
    for (int i = 0; i < model->particles.count; i++) {
        const Particle *particle = &model->particles.items[i];
        if (particle->colour == 3) add_vertex(search, (const int[]){-particle->pdg, particle->pdg, PDG_GLUON, 0}, 0);
    }
    for (int i = 0; i < model->vertices.count; i++) {
        const Vertex *vertex = &model->vertices.items[i];
        add_vertex(search, vertex->pdg, OPERATOR_COUNTS * vertex->qed + (vertex->structure == GGS));
    }
    qsort(search->fusions.items, (size_t)search->fusions.count, sizeof(Fusion), by_first_line);
    search->first_fusion = allocate((size_t)search->line_count + 1, sizeof(int));
    for (int i = 0; i < search->fusions.count; i++) search->first_fusion[search->fusions.items[i].first + 1]++;
    for (int line = 0; line < search->line_count; line++) search->first_fusion[line + 1] += search->first_fusion[line];
    return search;
}

void tree_search_free(TreeSearch *search) {
    for (int i = 0; i < search->currents.count; i++) free(search->currents.items[i].items);
    free(search->currents.items);
    free(search->fusions.items);
    free(search->first_fusion);
    interner_free(&search->sets);
    free(search);
}

static void insert(ParticleSet *set, int line) {
    int at = set->count++;
    for (; at > 0 && set->line[at - 1] > line; at--) set->line[at] = set->line[at - 1];
    set->line[at] = (uint8_t)line;
}

/* False for a choice that only repeats another with identical particles swapped. */
static bool split(const ParticleSet *set, unsigned chosen, ParticleSet parts[2]) {
    parts[0] = parts[1] = (ParticleSet){0};
    for (int i = 0; i < set->count; i++) {
        if (i > 0 && set->line[i] == set->line[i - 1] && (chosen >> (i - 1) & 3U) == 2) return false;
        ParticleSet *part = &parts[!(chosen >> i & 1U)];
        part->line[part->count++] = set->line[i];
    }
    return true;
}

static OrderSet orders_on(Currents currents, int line) {
    for (int i = 0; i < currents.count; i++)
        if (currents.items[i].line == line) return currents.items[i].orders;
    return 0;
}

static void add_orders(Currents *currents, int line, OrderSet orders) {
    for (int i = 0; i < currents->count; i++) {
        if (currents->items[i].line != line) continue;
        currents->items[i].orders |= orders;
        return;
    }
    PUSH(*currents, (Current){line, orders});
}

static void fuse(const TreeSearch *search, Current first, Currents seconds, Currents *joined) {
    for (int i = search->first_fusion[first.line]; i < search->first_fusion[first.line + 1]; i++) {
        const Fusion *fusion = &search->fusions.items[i];
        OrderSet product = 0;
        for (OrderSet rest = orders_on(seconds, fusion->second); rest; rest &= rest - 1)
            product |= first.orders << __builtin_ctzll(rest);
        if (product) add_orders(joined, fusion->joined, product << fusion->shift);
    }
}

static int net_quarks(const TreeSearch *search, const ParticleSet *set) {
    int net = 0;
    for (int i = 0; i < set->count; i++)
        if (particle_on(search, set->line[i])->colour == 3) net += set->line[i] % 2 ? -1 : 1;
    return net;
}

static Currents currents_of(TreeSearch *search, const ParticleSet *set) {
    Currents currents = {0};
    if (abs(net_quarks(search, set)) > 1) return currents;
    const int number = intern(&search->sets, set, sizeof *set);
    if (number < search->currents.count) return search->currents.items[number];
    PUSH(search->currents, currents);
    if (set->count == 1) add_orders(&currents, set->line[0], 1);
    for (unsigned chosen = 1; chosen + 1 < 1U << set->count; chosen++) {
        ParticleSet parts[2];
        if (!split(set, chosen, parts)) continue;
        const Currents firsts = currents_of(search, &parts[0]);
        const Currents seconds = firsts.count ? currents_of(search, &parts[1]) : firsts;
        for (int i = 0; seconds.count && i < firsts.count; i++) fuse(search, firsts.items[i], seconds, &currents);
    }
    search->currents.items[number] = currents;
    return currents;
}

/* Of the trees that join the set to one more incoming particle. */
static OrderSet closing_orders(TreeSearch *search, const ParticleSet *set, int line) {
    return orders_on(currents_of(search, set), opposite(search, line));
}

/* Empty if charge is not conserved. */
static ParticleSet all_incoming(const TreeSearch *search, const Subprocess *subprocess) {
    ParticleSet set = {0};
    int charge = 0;
    for (int leg = 0; leg < subprocess->leg_count; leg++) {
        const int given = line_of(search, subprocess->pdg[leg]);
        const int line = leg < subprocess->incoming_count ? given : opposite(search, given);
        charge += particle_on(search, line)->charge * (line % 2 ? -1 : 1);
        insert(&set, line);
    }
    return charge || net_quarks(search, &set) ? (ParticleSet){0} : set;
}

OrderSet tree_orders(TreeSearch *search, const Subprocess *subprocess) {
    ParticleSet set = all_incoming(search, subprocess);
    if (set.count == 0) return 0;
    const int last = set.line[--set.count];
    set.line[set.count] = 0;
    return closing_orders(search, &set, last) & (((OrderSet)1 << ORDER_BITS) - 1);
}

static int colourless_count(const TreeSearch *search, const ParticleSet *set) {
    int count = 0;
    for (int i = 0; i < set->count; i++) count += particle_on(search, set->line[i])->colour == 1;
    return count;
}

/* Whether it closes with one power of e for each colourless leg. */
static bool closes_plainly(TreeSearch *search, const ParticleSet *set, int line) {
    return closing_orders(search, set, line) >> (OPERATOR_COUNTS * colourless_count(search, set)) & 1U;
}

/* One gluon alone on a loop has no colour, and more than two can be joined into two. */
static bool makes_two_gluons(TreeSearch *search, const ParticleSet *set) {
    const int gluon = line_of(search, PDG_GLUON);
    for (unsigned chosen = 1; chosen + 1 < 1U << set->count; chosen++) {
        ParticleSet parts[2];
        if (split(set, chosen, parts) && closes_plainly(search, &parts[0], gluon) &&
            closes_plainly(search, &parts[1], gluon))
            return true;
    }
    return false;
}

static bool makes_a_boson(TreeSearch *search, const ParticleSet *set) {
    const Currents currents = currents_of(search, set);
    for (int i = 0; i < currents.count; i++)
        if (currents.items[i].line < 2 * search->model->particles.count &&
            particle_on(search, currents.items[i].line)->spin != SPIN_FERMION)
            return true;
    return false;
}

/* Without gluons a loop needs at least three bosons: on two it is a self-energy. */
static bool makes_bosons(TreeSearch *search, const ParticleSet *set, int least) {
    if (least <= 1 && makes_a_boson(search, set)) return true;
    for (unsigned chosen = 1; chosen + 1 < 1U << set->count; chosen += 2) {
        ParticleSet parts[2];
        if (split(set, chosen, parts) && makes_a_boson(search, &parts[0]) && makes_bosons(search, &parts[1], least - 1))
            return true;
    }
    return false;
}

static bool returns_a_quark(TreeSearch *search, const ParticleSet *colourless, int heaviest) {
    for (int i = 0; i < search->model->particles.count; i++) {
        const Particle *quark = &search->model->particles.items[i];
        if (quark->colour != 3 || quark->pdg > heaviest) continue;
        ParticleSet set = *colourless;
        insert(&set, 2 * i);
        if (closes_plainly(search, &set, 2 * i + 1)) return true;
    }
    return false;
}

bool has_quark_loop(TreeSearch *search, const Subprocess *subprocess, int heaviest) {
    const ParticleSet set = all_incoming(search, subprocess);
    for (unsigned chosen = 1; chosen < 1U << set.count; chosen++) {
        ParticleSet parts[2];
        if (split(&set, chosen, parts) && colourless_count(search, &parts[0]) == parts[0].count &&
            (parts[1].count ? makes_two_gluons(search, &parts[1]) : makes_bosons(search, &parts[0], 3)) &&
            returns_a_quark(search, &parts[0], heaviest))
            return true;
    }
    return false;
}
