#include "physics/ring_cost.h"

#include "physics/cycles.h"
#include "physics/ring_colour.h"

enum { WIDEST_VECTOR = 8, COMPLEX_PRODUCT = 8, CALL_OVERHEAD = 1000 };

int station_mass(const Trees *trees, const Station *station) { return channel_mass(trees->channel, station->flavour); }

Slope station_slope(const Trees *trees, const Station *station) {
    if (station->field == NO_CURRENT) return NO_SLOPE;
    return trees->currents.items[station->field].leaf == LEAF_GLUON ? SPATIAL_SLOPE : FULL_SLOPE;
}

static bool has_propagator(const Station *station) { return lines[station->vertex->from].propagator_name != NULL; }

/* A W can turn a massless quark into a massive one. */
static bool changes_mass(const Trees *trees, const Ring *ring) {
    for (int i = 0; i < ring->count; i++) {
        const Station *a = &ring->stations[i], *b = &ring->stations[(i + 1) % ring->count];
        if (a->flavour && b->flavour && station_mass(trees, a) != station_mass(trees, b)) return true;
    }
    return false;
}

LineForm line_form(const Trees *trees, const Ring *ring, int station) {
    if (!has_propagator(&ring->stations[station])) return MASSLESS_LINE;
    if (station_mass(trees, &ring->stations[station])) return MASSIVE_LINE;
    return ring->kind == RING_AXIAL || changes_mass(trees, ring) ? MASSLESS_LINE : CHIRAL_LINE;
}

static int round_up(int count, int multiple) { return (count + multiple - 1) / multiple * multiple; }

/* For one monomial in one column. */
static int vertex_products(int in_size, int out_size, Slope slope, bool closes) {
    const int slopes = slope == NO_SLOPE ? 0 : slope == SPATIAL_SLOPE ? 3 : 4;
    if (closes) return (in_size + (slopes ? in_size + slopes : 0) + 1) / 2;
    return (slopes ? 3 : 1) * in_size + (slopes ? slopes * in_size : out_size);
}

RingCost ring_cost(const Trees *trees, const Sectors *sectors, const Ring *ring) {
    int states[MAX_LINES] = {0}, rest = ring->count == 1 ? 2 : 1;
    for (int i = 0; i < ring->count; i++) {
        states[i] = station_colour_count(trees, &ring->stations[i]) * helicity_count(sectors, ring->stations[i].legs);
        if (i && i == ring->count - 1) states[i] += states[i] % 2;
        if (i) rest *= states[i];
    }
    RingCost cost = {.weights = states[0] * round_up(rest, WIDEST_VECTOR), .states = 1};
    cost.operations = (long long)COMPLEX_PRODUCT * FIELD_SIZE * cost.weights;
    for (int i = 0; i < ring->count; i++) {
        const Station *station = &ring->stations[i];
        const int next = (i + 1) % ring->count, in_size = line_size(station->vertex->from, line_form(trees, ring, i));
        const int out_size = line_size(station->vertex->to, line_form(trees, ring, next));
        const bool closes = i && !next;
        if (has_propagator(station)) {
            cost.operations += 20LL * in_size * COLUMNS * (i ? rest : 2) * monomial_count(cost.degrees);
            cost.degrees = degrees_after(cost.degrees, FULL_SLOPE);
        }
        const int entering = (i ? rest : 2) * in_size * monomial_count(cost.degrees);
        const Slope slope = station->vertex->quadratic ? station_slope(trees, station) : NO_SLOPE;
        cost.operations += (long long)COMPLEX_PRODUCT * COLUMNS * rest * monomial_count(cost.degrees) *
                           vertex_products(in_size, out_size, slope, closes);
        cost.operations += (long long)CALL_OVERHEAD * (i && !closes ? states[i] : rest / 2);
        cost.degrees = degrees_after(cost.degrees, slope);
        if (i) rest /= states[i];
        const int leaving = closes ? 0 : rest * out_size * monomial_count(cost.degrees);
        if (cost.sweep < entering) cost.sweep = entering;
        if (cost.sweep < leaving) cost.sweep = leaving;
        if (i && !closes && cost.states < states[i]) cost.states = states[i];
    }
    return cost;
}

Ring cheapest_rotation(const Trees *trees, const Sectors *sectors, const Ring *ring) {
    Ring best = *ring;
    long long least = ring_cost(trees, sectors, ring).operations;
    for (int first = 1; first < ring->count; first++) {
        const Ring rotated = ring_rotated(ring, first);
        const long long operations = ring_cost(trees, sectors, &rotated).operations;
        if (operations < least) best = rotated, least = operations;
    }
    return best;
}
