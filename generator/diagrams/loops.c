#include "diagrams/loops.h"

#include "diagrams/coupled.h"

#include <stdlib.h>

/* A loop line between two corners. */
typedef struct {
    LineKind kind;
    int particle;
} Strand;

/* On a closed quark line, one boson alone is split into its vector and axial parts. */
typedef enum { ANY_BOSONS, ONE_BOSON, SEVERAL_BOSONS } BosonCount;

typedef struct {
    Trees *trees;
    Loops *loops;
    bool with_colourless_lines;
    Powers wanted;
    Interner seen; /* loops with bosons, without their flavours */
    LIST(int) place_of_seen;

    Loop loop;
    Strand first;
    BosonCount bosons;
    Powers orders;
} Search;

static const Powers ONE_GLUON = {1, 0};

Loop loop_rotated(const Loop *loop, int first) {
    Loop result = *loop;
    for (int i = 0; i < loop->count; i++) result.corners[i] = loop->corners[(first + i) % loop->count];
    return result;
}

/* Which loops are listed */

/* A mixed loop is kept in the direction of the quark line that ends on the lowest set of legs. */
static bool runs_with_its_quarks(const Loop *loop) {
    const Corner *lowest = NULL;
    for (const Corner *corner = loop->corners; corner < loop->corners + loop->count; corner++)
        if (is_quark_line(corner->vertex->from) != is_quark_line(corner->vertex->to) &&
            (!lowest || corner->legs < lowest->legs))
            lowest = corner;
    return lowest && lowest->vertex->from != LINE_ANTIQUARK && lowest->vertex->to != LINE_ANTIQUARK;
}

static int count_gluon_lines(const Loop *loop) {
    int count = 0;
    for (int i = 0; i < loop->count; i++) count += lines[loop->corners[i].vertex->from].colour == OCTET;
    return count;
}

static int count_bosons(const Loop *loop) {
    int count = 0;
    for (int i = 0; i < loop->count; i++) count += loop->corners[i].vertex->subtree != FIELD_GLUON;
    return count;
}

/* A mass counterterm knows nothing of the gluon's scale. */
static bool is_plain_self_energy(const Search *search) {
    for (int i = 0; i < search->loop.count; i++)
        if (current_at(search->trees, search->loop.corners[i].field)->key.purpose != PHYSICAL) return false;
    return search->loop.count == 2;
}

static bool has_definite_charge_parity(const Search *search) {
    for (int i = 0; i < search->loop.count; i++) {
        const TreeCurrent *field = current_at(search->trees, search->loop.corners[i].field);
        if (field->key.purpose == COUPLED && !field->charge_parity) return false;
    }
    return true;
}

/* Without a gluon it would be an electroweak correction, unless there is no parton at all. */
static bool has_wanted_bosons(const Search *search) {
    const int bosons = count_bosons(&search->loop);
    if (search->loop.count < 3 || (bosons == search->loop.count && search->trees->crossed->parton_count)) return false;
    return search->bosons == ONE_BOSON ? bosons == 1 : bosons > 1;
}

/* Massless flavours with the same couplings make one loop. */
static void add_with_bosons(Search *search, const Loop *loop) {
    int key[2 * MAX_LINES] = {0};
    for (int i = 0; i < loop->count; i++) {
        key[i] = loop->corners[i].field + 1;
        key[MAX_LINES + i] = crossed_mass(search->trees->crossed, loop->corners[i].particle);
    }
    const int number = intern(&search->seen, key, sizeof key);
    if (number == search->place_of_seen.count) {
        PUSH(search->place_of_seen, search->loops->count);
        PUSH(*search->loops, *loop);
    }
    search->loops->items[search->place_of_seen.items[number]].multiplicity++;
}

static void consider(Search *search) {
    Loop loop = search->loop;
    if (loop.kind == LOOP_MIXED && !runs_with_its_quarks(&loop)) return;
    if (loop.kind == LOOP_SHRUNK &&
        !(count_gluon_lines(&loop) == 1 && (loop.count == 3 || is_plain_self_energy(search))))
        return;
    if (loop.kind == LOOP_WITH_BOSONS && !has_wanted_bosons(search)) return;
    loop.has_mirror_image =
        is_closed(&loop) && loop.count >= 3 && (loop.kind != LOOP_WITH_BOSONS || has_definite_charge_parity(search));
    if (loop.has_mirror_image && loop.corners[1].legs > loop.corners[loop.count - 1].legs) return;
    if (loop.kind == LOOP_WITH_BOSONS)
        add_with_bosons(search, &loop);
    else
        PUSH(*search->loops, loop);
}

/* The next corner */

/* Where the search stands. */
typedef struct {
    Strand line;
    unsigned legs, remaining; /* of the next corner, and with those */
} Place;

static void extend(Search *search, Strand line, unsigned remaining);

static void try_corner(Search *search, Place place, Corner corner, int next_particle, Powers added) {
    const Powers before = search->orders, after = orders_sum(before, added);
    if (!corner.vertex || after.qcd > search->wanted.qcd || after.qed > search->wanted.qed) return;
    corner.particle = place.line.particle;
    corner.legs = place.legs;
    search->orders = after;
    search->loop.corners[search->loop.count++] = corner;
    extend(search, (Strand){corner.vertex->to, next_particle}, place.remaining ^ place.legs);
    search->loop.count--;
    search->orders = before;
}

/* A coupled current's orders count its vertex already. Any other meets a vertex of QCD. */
static void try_field(Search *search, Place place, int field, LineKind to, int next_particle) {
    const CurrentKey key = current_at(search->trees, field)->key;
    const Corner corner = {loop_vertex_between(place.line.kind, key.field, to), .field = field, .seagulls = NO_CURRENT};
    try_corner(search, place, corner, next_particle,
               key.purpose == COUPLED ? key.orders : orders_sum(key.orders, ONE_GLUON));
}

static void try_absorptions(Search *search, Place place, Absorptions absorbed, bool changes_particle) {
    for (int i = 0; i < absorbed.count; i++)
        try_field(search, place, absorbed.items[i].current, place.line.kind,
                  changes_particle ? absorbed.items[i].line_after : place.line.particle);
    free(absorbed.items);
}

static int existing(const Trees *trees, CurrentKey key) {
    const int index = trees_find(trees, key);
    return index != NO_CURRENT && current_at(trees, index)->colour_count ? index : NO_CURRENT;
}

/* A second-order line absorbs a gluon field and the seagull terms of the same legs in one step. */
static void try_gauge_field(Search *search, Place place, int current) {
    const Trees *trees = search->trees;
    const CurrentKey key = current_at(trees, current)->key;
    const Corner corner = {
        loop_vertex_of(place.line.kind, FIELD_GLUON),
        .field = existing(trees, (CurrentKey){key.legs, FIELD_GLUON, PHYSICAL, GLUON, 0, key.orders}),
        .seagulls = existing(trees, (CurrentKey){key.legs, FIELD_NUMBER, SEAGULL_TERMS, 0, 0, key.orders})};
    if (current == (corner.field == NO_CURRENT ? corner.seagulls : corner.field))
        try_corner(search, place, corner, 0, orders_sum(key.orders, ONE_GLUON));
}

/* A quark line ends on a spinor, and a colourless vector goes on; or the reverse. */
static void try_colourless_vertices(Search *search, Place place, int current) {
    const Model *model = search->trees->crossed->model;
    const CurrentKey key = current_at(search->trees, current)->key;
    const int own = key.particle > 0, line = place.line.particle;
    for (const Vertex *rule = model->vertices.items; rule < model->vertices.items + model->vertices.count; rule++) {
        const bool is_vector = place.line.kind == LINE_VECTOR;
        if (rule->structure == VVS && is_vector && rule->pdg[2] == key.particle &&
            (rule->pdg[0] == line || rule->pdg[1] == line))
            try_field(search, place, coupled_current(search->trees, COUPLE_SCALAR, current, rule), LINE_VECTOR,
                      model_antiparticle(model, rule->pdg[rule->pdg[0] == line]));
        if (rule->structure != FFV || !is_coloured(search->trees, key.particle) || rule->pdg[own] != key.particle ||
            rule->pdg[is_vector ? 2 : !own] != line)
            continue;
        try_field(search, place, coupled_current(search->trees, own ? COUPLE_COLUMN : COUPLE_ROW, current, rule),
                  !is_vector ? LINE_VECTOR
                  : own      ? LINE_QUARK
                             : LINE_ANTIQUARK,
                  model_antiparticle(model, rule->pdg[is_vector ? !own : 2]));
    }
}

static void try_current(Search *search, Place place, int current) {
    const Trees *trees = search->trees;
    const CurrentKey key = current_at(trees, current)->key;
    const LineKind line = place.line.kind;
    const LoopVertex *vertex = loop_vertex_of(line, key.purpose == SEAGULL_TERMS ? FIELD_GLUON : key.field);
    if (vertex && vertex->quadratic) {
        try_gauge_field(search, place, current);
        return;
    }
    const bool is_physical = is_propagated(trees, current_at(trees, current));
    if (is_physical && search->with_colourless_lines && search->loop.kind == LOOP_MIXED && lines[line].colour != OCTET)
        try_colourless_vertices(search, place, current);
    if (!vertex || line == LINE_VECTOR || !(is_physical || key.purpose == CONTACT) || !is_coloured(trees, key.particle))
        return;
    if (key.field == FIELD_GLUON)
        try_field(search, place, current, line, place.line.particle);
    else if (!is_quark_line(line))
        try_field(search, place, current, vertex->to, key.particle);
    else if (key.particle == -place.line.particle && !is_closed(&search->loop))
        try_field(search, place, current, vertex->to, 0);
}

static void try_bosons(Search *search, Place place) {
    Trees *trees = search->trees;
    const int particle = place.line.particle;
    if (lines[place.line.kind].colour == OCTET) {
        try_absorptions(search, place, absorbed_by_gluon(trees, place.legs, COUPLE_GLUON_TENSOR), false);
    } else if (search->bosons == ONE_BOSON) {
        /* Without the heavy quarks, the axial part of the light ones would be anomalous. */
        const int quark = crossed_mass(trees->crossed, particle) ? particle : 0;
        if (!count_bosons(&search->loop))
            try_absorptions(search, place,
                            absorbed_by_closed_quark(trees, place.legs, quark, trees->crossed->heavy_loops), false);
    } else if (particle && is_quark_line(place.line.kind)) {
        try_absorptions(search, place, absorbed_by_fermion(trees, place.legs, particle), true);
    }
}

static bool may_run(const Search *search, Strand line) {
    const CrossedProcess *crossed = search->trees->crossed;
    return search->loop.kind != LOOP_WITH_BOSONS || crossed->heavy_loops || !crossed_mass(crossed, line.particle);
}

static void extend(Search *search, Strand line, unsigned remaining) {
    const Loop *loop = &search->loop;
    if (!may_run(search, line)) return;
    if (!remaining && line.kind == search->first.kind && line.particle == search->first.particle &&
        orders_equal(search->orders, search->wanted))
        consider(search);
    if (loop->count == (loop->kind == LOOP_SHRUNK ? 3 : MAX_LINES)) return;
    for (unsigned legs = remaining; legs; legs = (legs - 1) & remaining) {
        if (!loop->count && !(legs & 1U)) continue;
        const Place place = {line, legs, remaining};
        const CurrentList *currents = &search->trees->of_legs[legs];
        for (int i = 0; i < currents->count; i++) try_current(search, place, currents->items[i]);
        if (search->orders.qed < search->wanted.qed && currents->count) try_bosons(search, place);
    }
}

/* Where loops start */

static void search_from(Search *search, LoopKind kind, LineKind line, int particle, BosonCount bosons) {
    search->loop = (Loop){.kind = kind};
    search->first = (Strand){line, particle};
    search->bosons = bosons;
    extend(search, search->first, all_legs_of(search->trees));
}

static void find_open_lines(Search *search) {
    const Model *model = search->trees->crossed->model;
    search_from(search, LOOP_MIXED, LINE_GLUON, 0, ANY_BOSONS);
    search_from(search, LOOP_SHRUNK, LINE_POINT_GLUON, 0, ANY_BOSONS);
    for (int i = 0; i < model->particles.count; i++) {
        const Particle *particle = &model->particles.items[i];
        if (is_quark(particle)) {
            search_from(search, LOOP_MIXED, LINE_QUARK, particle->pdg, ANY_BOSONS);
            search_from(search, LOOP_MIXED, LINE_ANTIQUARK, -particle->pdg, ANY_BOSONS);
            search_from(search, LOOP_SHRUNK, LINE_POINT_QUARK, particle->pdg, ANY_BOSONS);
        } else if (search->with_colourless_lines && particle->spin == SPIN_VECTOR && particle->colour == 1) {
            search_from(search, LOOP_MIXED, LINE_VECTOR, particle->pdg, ANY_BOSONS);
            if (particle->anti_name[0]) search_from(search, LOOP_MIXED, LINE_VECTOR, -particle->pdg, ANY_BOSONS);
        }
    }
}

static void find_with_bosons(Search *search) {
    const Model *model = search->trees->crossed->model;
    bool has_light = false;
    for (int i = 0; i < model->particles.count; i++) {
        const Particle *particle = &model->particles.items[i];
        if (!is_quark(particle)) continue;
        /* With one boson, the first massless quark stands for all. */
        if (particle->mass || !has_light) search_from(search, LOOP_WITH_BOSONS, LINE_QUARK, particle->pdg, ONE_BOSON);
        has_light |= !particle->mass;
        search_from(search, LOOP_WITH_BOSONS, LINE_QUARK, particle->pdg, SEVERAL_BOSONS);
    }
}

void loops_find(Trees *trees, bool with_colourless_lines, Loops *loops) {
    const CrossedProcess *crossed = trees->crossed;
    Search search = {trees, loops, with_colourless_lines,
                     .wanted = orders_sum(crossed->orders, (Powers){crossed->is_loop_induced ? 0 : 2, 0})};
    const bool corrects_born = !crossed->is_ordered && !crossed->is_loop_induced;
    if (corrects_born || (crossed->is_ordered && crossed->loop == LOOP_GLUON)) {
        search_from(&search, LOOP_OF_GLUONS, LINE_CLOSED_GLUON, 0, ANY_BOSONS);
        find_open_lines(&search);
    }
    if (corrects_born || (crossed->is_ordered && crossed->loop == LOOP_QUARK))
        search_from(&search, LOOP_OF_QUARKS, LINE_CLOSED_QUARK, 0, ANY_BOSONS);
    if (crossed->is_ordered && crossed->loop == LOOP_SCALAR)
        search_from(&search, LOOP_OF_SCALARS, LINE_SCALAR, 0, ANY_BOSONS);
    if (crossed->orders.qed) find_with_bosons(&search);
    interner_free(&search.seen);
    free(search.place_of_seen.items);
}
