#include "physics/rings.h"

#include "physics/cuts.h"

enum { FLAVOURS = 6 };

typedef struct {
    const Trees *trees;
    Rings *rings;
    Ring ring;
    LineKind first_line;
    int first_flavour;
} Search;

static bool is_gluon_line(LineKind line) { return lines[line].colour_like == FIELD_GLUON; }

Ring ring_rotated(const Ring *ring, int first) {
    Ring result = *ring;
    for (int i = 0; i < ring->count; i++) result.stations[i] = ring->stations[(first + i) % ring->count];
    return result;
}

/* A mixed ring is kept in the direction of the quark line that ends on the lowest set of legs. */
static bool runs_with_its_quarks(const Ring *ring) {
    const Station *lowest = NULL;
    for (const Station *station = ring->stations; station < ring->stations + ring->count; station++)
        if (is_gluon_line(station->vertex->from) != is_gluon_line(station->vertex->to) &&
            (!lowest || station->legs < lowest->legs))
            lowest = station;
    return lowest && lowest->vertex->from != LINE_ANTIQUARK && lowest->vertex->to != LINE_ANTIQUARK;
}

static bool is_wanted(const Ring *ring) {
    int gluon_lines = 0;
    for (int i = 0; i < ring->count; i++) gluon_lines += is_gluon_line(ring->stations[i].vertex->from);
    if (ring->kind == RING_MIXED) return runs_with_its_quarks(ring);
    if (ring->kind == RING_SHRUNK) return gluon_lines == 1 && ring->count >= 2;
    if (ring->kind == RING_AXIAL && (ring->boson_leaf == NOT_A_LEAF || ring->count < 3)) return false;
    return ring->count < 3 || ring->stations[1].legs < ring->stations[ring->count - 1].legs;
}

static void extend(Search *search, LineKind line, int flavour, unsigned remaining);

static void try_station(Search *search, Station station, int boson_leaf, int next_flavour, unsigned remaining) {
    Ring *ring = &search->ring;
    const int leaf_before = ring->boson_leaf;
    if (boson_leaf != NOT_A_LEAF) ring->boson_leaf = boson_leaf;
    ring->stations[ring->count++] = station;
    extend(search, station.vertex->to, next_flavour, remaining ^ station.legs);
    ring->count--;
    ring->boson_leaf = leaf_before;
}

/* A second-order line absorbs a gauge field and the seagull terms of the same legs in one step. */
static void try_gauge_field(Search *search, LineKind line, unsigned legs, int boson_leaf, unsigned remaining) {
    const Trees *trees = search->trees;
    const FieldKind field = boson_leaf == NOT_A_LEAF ? FIELD_GLUON : FIELD_VECTOR;
    Station station = {loop_vertex_of(line, field), 0, NO_CURRENT, NO_CURRENT, legs};
    if (!station.vertex || !station.vertex->quadratic) return;
    for (int i = 0; i < trees->of_legs[legs].count; i++) {
        const int index = trees->of_legs[legs].items[i];
        const TreeCurrent *current = &trees->currents.items[index];
        if (current->is_seagull && current->leaf == boson_leaf) station.seagulls = index;
        if (current->field == field && current->colour_count && (field == FIELD_GLUON || current->leaf == boson_leaf))
            station.field = index;
    }
    if (station.field != NO_CURRENT || station.seagulls != NO_CURRENT)
        try_station(search, station, boson_leaf, 0, remaining);
}

static void try_first_order(Search *search, LineKind line, int flavour, int index, unsigned remaining) {
    const TreeCurrent *current = &search->trees->currents.items[index];
    const LoopVertex *vertex = loop_vertex_of(line, current->field);
    if (!vertex || vertex->quadratic || !current->colour_count || is_on_shell(search->trees, current->legs)) return;
    const Station station = {vertex, flavour, index, NO_CURRENT, current->legs};
    if (search->ring.kind == RING_AXIAL) {
        if (current->field == FIELD_GLUON || current->leaf == LEAF_AXIAL_ON_UP)
            try_station(search, station, current->field == FIELD_GLUON ? NOT_A_LEAF : current->leaf, flavour,
                        remaining);
        return;
    }
    const int after = is_gluon_line(line) ? current->flavour : flavour_after(search->trees->channel, flavour, current);
    if (after) try_station(search, station, NOT_A_LEAF, is_gluon_line(vertex->to) ? 0 : after, remaining);
}

static void extend(Search *search, LineKind line, int flavour, unsigned remaining) {
    const Ring *ring = &search->ring;
    if (!remaining && line == search->first_line && flavour == search->first_flavour && is_wanted(ring))
        PUSH(*search->rings, *ring);
    if (ring->kind == RING_SHRUNK && ring->count == 3) return;
    for (unsigned legs = remaining; legs; legs = (legs - 1) & remaining) {
        if (!ring->count && !(legs & 1U)) continue;
        try_gauge_field(search, line, legs, NOT_A_LEAF, remaining);
        for (int leaf = LEAF_VECTOR_ON_DOWN; leaf <= LEAF_VECTOR_ON_LIGHT; leaf++)
            try_gauge_field(search, line, legs, leaf, remaining);
        for (int i = 0; i < search->trees->of_legs[legs].count; i++)
            try_first_order(search, line, flavour, search->trees->of_legs[legs].items[i], remaining);
    }
}

static void search_from(const Trees *trees, Rings *rings, RingKind kind, LineKind line, int flavour) {
    Search search = {trees, rings, {.kind = kind, .boson_leaf = NOT_A_LEAF}, line, flavour};
    extend(&search, line, flavour, (1U << trees->leg_count) - 1);
}

/* The massless flavours have one numerator, and their axial charges cancel in pairs. */
static void find_axial(const Trees *trees, Rings *rings) {
    const Channel *channel = trees->channel;
    if (channel->boson == NO_BOSON || channel_has_w(channel) || !channel->heavy_loops) return;
    for (int flavour = channel->nf + (channel->nf % 2 == 0); flavour <= FLAVOURS; flavour++)
        search_from(trees, rings, RING_AXIAL, LINE_QUARK, flavour);
}

void rings_find(const Trees *trees, Rings *rings) {
    const Channel *channel = trees->channel;
    if (!channel->is_ordered || channel->loop == LOOP_GLUON) {
        search_from(trees, rings, RING_OF_GLUONS, LINE_CLOSED_GLUON, 0);
        search_from(trees, rings, RING_MIXED, LINE_GLUON, 0);
        search_from(trees, rings, RING_SHRUNK, LINE_POINT_GLUON, 0);
        for (int flavour = 1; flavour <= FLAVOURS; flavour++) {
            search_from(trees, rings, RING_MIXED, LINE_QUARK, flavour);
            search_from(trees, rings, RING_MIXED, LINE_ANTIQUARK, flavour);
            search_from(trees, rings, RING_SHRUNK, LINE_POINT_QUARK, flavour);
        }
    }
    if (!channel->is_ordered || channel->loop == LOOP_QUARK)
        search_from(trees, rings, RING_OF_QUARKS, LINE_CLOSED_QUARK, 0);
    if (channel->is_ordered && channel->loop == LOOP_SCALAR) search_from(trees, rings, RING_OF_SCALARS, LINE_SCALAR, 0);
    find_axial(trees, rings);
}
