#include "diagrams/loops.h"

#include "support/bits.h"

enum { FLAVOURS = 6 };

typedef struct {
    const Trees *trees;
    Loops *loops;
    Loop loop;
    LineKind first_line;
    int first_flavour;
} Search;

static bool is_gluon_line(LineKind line) { return lines[line].colour == OCTET; }

Loop loop_rotated(const Loop *loop, int first) {
    Loop result = *loop;
    for (int i = 0; i < loop->count; i++) result.corners[i] = loop->corners[(first + i) % loop->count];
    return result;
}

/* A mixed loop is kept in the direction of the quark line that ends on the lowest set of legs. */
static bool runs_with_its_quarks(const Loop *loop) {
    const Corner *lowest = NULL;
    for (const Corner *corner = loop->corners; corner < loop->corners + loop->count; corner++)
        if (is_gluon_line(corner->vertex->from) != is_gluon_line(corner->vertex->to) &&
            (!lowest || corner->legs < lowest->legs))
            lowest = corner;
    return lowest && lowest->vertex->from != LINE_ANTIQUARK && lowest->vertex->to != LINE_ANTIQUARK;
}

static bool is_wanted(const Loop *loop) {
    int gluon_lines = 0;
    for (int i = 0; i < loop->count; i++) gluon_lines += is_gluon_line(loop->corners[i].vertex->from);
    if (loop->kind == LOOP_MIXED) return runs_with_its_quarks(loop);
    if (loop->kind == LOOP_SHRUNK) return gluon_lines == 1 && loop->count >= 2;
    if (loop->kind == LOOP_AXIAL && (loop->boson_external == NOT_EXTERNAL || loop->count < 3)) return false;
    return loop->count < 3 || loop->corners[1].legs < loop->corners[loop->count - 1].legs;
}

static void extend(Search *search, LineKind line, int flavour, unsigned remaining);

static void try_corner(Search *search, Corner corner, int boson_external, int next_flavour, unsigned remaining) {
    Loop *loop = &search->loop;
    const int external_before = loop->boson_external;
    if (boson_external != NOT_EXTERNAL) loop->boson_external = boson_external;
    loop->corners[loop->count++] = corner;
    extend(search, corner.vertex->to, next_flavour, remaining ^ corner.legs);
    loop->count--;
    loop->boson_external = external_before;
}

/* A second-order line absorbs a gauge field and the seagull terms of the same legs in one step. */
static void try_gauge_field(Search *search, LineKind line, unsigned legs, int boson_external, unsigned remaining) {
    const Trees *trees = search->trees;
    const FieldKind field = boson_external == NOT_EXTERNAL ? FIELD_GLUON : FIELD_VECTOR;
    Corner corner = {loop_vertex_of(line, field), 0, NO_CURRENT, NO_CURRENT, legs};
    if (!corner.vertex || !corner.vertex->quadratic) return;
    for (int i = 0; i < trees->of_legs[legs].count; i++) {
        const int index = trees->of_legs[legs].items[i];
        const TreeCurrent *current = &trees->currents.items[index];
        if (current->is_seagull && current->external == boson_external) corner.seagulls = index;
        if (current->field == field && current->colour_count &&
            (field == FIELD_GLUON || current->external == boson_external))
            corner.field = index;
    }
    if (corner.field != NO_CURRENT || corner.seagulls != NO_CURRENT)
        try_corner(search, corner, boson_external, 0, remaining);
}

static void try_first_order(Search *search, LineKind line, int flavour, int index, unsigned remaining) {
    const TreeCurrent *current = &search->trees->currents.items[index];
    const LoopVertex *vertex = loop_vertex_of(line, current->field);
    if (!vertex || vertex->quadratic || !current->colour_count || is_on_shell(search->trees, current->legs)) return;
    const Corner corner = {vertex, flavour, index, NO_CURRENT, current->legs};
    if (search->loop.kind == LOOP_AXIAL) {
        if (current->field == FIELD_GLUON || current->external == EXTERNAL_AXIAL_ON_UP)
            try_corner(search, corner, current->field == FIELD_GLUON ? NOT_EXTERNAL : current->external, flavour,
                       remaining);
        return;
    }
    const int after = is_gluon_line(line) ? current->flavour : flavour_after(search->trees->crossed, flavour, current);
    if (after) try_corner(search, corner, NOT_EXTERNAL, is_gluon_line(vertex->to) ? 0 : after, remaining);
}

static void extend(Search *search, LineKind line, int flavour, unsigned remaining) {
    const Loop *loop = &search->loop;
    if (!remaining && line == search->first_line && flavour == search->first_flavour && is_wanted(loop))
        PUSH(*search->loops, *loop);
    if (loop->kind == LOOP_SHRUNK && loop->count == 3) return;
    for (unsigned legs = remaining; legs; legs = (legs - 1) & remaining) {
        if (!loop->count && !(legs & 1U)) continue;
        try_gauge_field(search, line, legs, NOT_EXTERNAL, remaining);
        for (int external = EXTERNAL_VECTOR_ON_DOWN; external <= EXTERNAL_VECTOR_ON_LIGHT; external++)
            try_gauge_field(search, line, legs, external, remaining);
        for (int i = 0; i < search->trees->of_legs[legs].count; i++)
            try_first_order(search, line, flavour, search->trees->of_legs[legs].items[i], remaining);
    }
}

static void search_from(const Trees *trees, Loops *loops, LoopKind kind, LineKind line, int flavour) {
    Search search = {trees, loops, {.kind = kind, .boson_external = NOT_EXTERNAL}, line, flavour};
    extend(&search, line, flavour, (1U << trees->leg_count) - 1);
}

/* The massless flavours have one numerator, and their axial charges cancel in pairs. */
static void find_axial(const Trees *trees, Loops *loops) {
    const CrossedProcess *crossed = trees->crossed;
    if (crossed->boson == NO_BOSON || crossed_has_w(crossed) || !crossed->heavy_loops) return;
    for (int flavour = crossed->nf + (crossed->nf % 2 == 0); flavour <= FLAVOURS; flavour++)
        search_from(trees, loops, LOOP_AXIAL, LINE_QUARK, flavour);
}

void loops_find(const Trees *trees, Loops *loops) {
    const CrossedProcess *crossed = trees->crossed;
    if (!crossed->is_ordered || crossed->loop == LOOP_GLUON) {
        search_from(trees, loops, LOOP_OF_GLUONS, LINE_CLOSED_GLUON, 0);
        search_from(trees, loops, LOOP_MIXED, LINE_GLUON, 0);
        search_from(trees, loops, LOOP_SHRUNK, LINE_POINT_GLUON, 0);
        for (int flavour = 1; flavour <= FLAVOURS; flavour++) {
            search_from(trees, loops, LOOP_MIXED, LINE_QUARK, flavour);
            search_from(trees, loops, LOOP_MIXED, LINE_ANTIQUARK, flavour);
            search_from(trees, loops, LOOP_SHRUNK, LINE_POINT_QUARK, flavour);
        }
    }
    if (!crossed->is_ordered || crossed->loop == LOOP_QUARK)
        search_from(trees, loops, LOOP_OF_QUARKS, LINE_CLOSED_QUARK, 0);
    if (crossed->is_ordered && crossed->loop == LOOP_SCALAR) search_from(trees, loops, LOOP_OF_SCALARS, LINE_SCALAR, 0);
    find_axial(trees, loops);
}
