#include "plan/routes.h"

#include "diagrams/loop_colour.h"
#include "reduce/cycles.h"

/* Efforts are in vector instructions, with two states to a vector. */
enum { WIDEST_VECTOR = NUMERATOR_ALIGNMENT, CALL_EFFORT = 100, MATRIX_EFFORT = 60, MONOMIAL_EFFORT = 16 };

int corner_mass(const Trees *trees, const Corner *corner) { return crossed_mass(trees->crossed, corner->particle); }

Slope corner_slope(const Trees *trees, const Corner *corner) {
    if (corner->field == NO_CURRENT) return NO_SLOPE;
    return corner->field < trees->leg_count && !trees->crossed->has_any_gauge ? SPATIAL_SLOPE : FULL_SLOPE;
}

static bool has_propagator(const Corner *corner) { return lines[corner->vertex->from].propagator_name != NULL; }

/* A boson can turn a massless quark into a massive one. */
static bool changes_mass(const Trees *trees, const Loop *loop) {
    for (int i = 0; i < loop->count; i++) {
        const Corner *a = &loop->corners[i], *b = &loop->corners[(i + 1) % loop->count];
        if (has_propagator(a) && has_propagator(b) && corner_mass(trees, a) != corner_mass(trees, b)) return true;
    }
    return false;
}

LineForm line_form(const Trees *trees, const Loop *loop, int corner) {
    if (!has_propagator(&loop->corners[corner])) return MASSLESS_LINE;
    if (corner_mass(trees, &loop->corners[corner])) return MASSIVE_LINE;
    if (!trees->keeps_chirality || changes_mass(trees, loop)) return MASSLESS_LINE;
    return is_closed(loop) ? PAIRED_LINE : CHIRAL_LINE;
}

typedef struct {
    Slope slope;
    int in_size, out_size;
    int instructions; /* for one monomial; zero if the step does not exist */
} Step;

typedef struct {
    int count;
    bool is_complex;
    int states[MAX_LINES];
    Step steps[2 * MAX_LINES];
} Walk;

/* A loop of one corner gets an idle second one. */
static Walk walk_of(const Trees *trees, const Sectors *sectors, const Loop *loop) {
    Walk walk = {.count = loop->count == 1 ? 2 : loop->count, .is_complex = !parity_halves(sectors)};
    for (int i = 0; i < walk.count; i++) {
        const int own = i % loop->count;
        const Corner *corner = &loop->corners[own];
        const int in = line_size(corner->vertex->from, line_form(trees, loop, own));
        const int out = line_size(corner->vertex->to, line_form(trees, loop, (i + 1) % loop->count));
        const Slope slope = corner->vertex->quadratic && i == own ? corner_slope(trees, corner) : NO_SLOPE;
        const int products = corner->vertex->quadratic ? in * (slope == FULL_SLOPE ? 7 : 6) : 2 * (in < out ? in : out);
        walk.states[i] = i == own ? corner_colour_count(trees, corner) * helicity_count(sectors, corner->legs) : 1;
        walk.steps[2 * i] =
            has_propagator(corner) ? (Step){FULL_SLOPE, in, in, in == 2 ? 28 : 72} : (Step){NO_SLOPE, in, in, 0};
        walk.steps[2 * i + 1] = (Step){slope, in, out, 4 * products};
    }
    return walk;
}

static void count_work(Route *route, long long instructions, long long overhead) {
    route->operations += 2 * WIDEST_VECTOR * instructions;
    route->effort += instructions + overhead;
}

/* Returns the degrees after it. */
static Degrees count_sweep(Route *route, const Step *step, Degrees before, long long calls, long long vectors) {
    const Degrees after = degrees_after(before, step->slope);
    if (step->instructions)
        count_work(route, vectors * step->instructions * monomial_count(before),
                   calls * (CALL_EFFORT + MATRIX_EFFORT) + vectors * MONOMIAL_EFFORT * monomial_count(after));
    return after;
}

static Degrees count_head(Route *route, const Walk *walk, int rest) {
    Degrees degrees = {0, 0};
    route->weights = walk->states[0] * aligned_size(rest);
    count_work(route, 4 * FIELD_SIZE * route->weights / WIDEST_VECTOR, 4LL * route->weights);
    for (int position = 0; position < route->head_steps; position++) {
        const Step *step = &walk->steps[position];
        const int states = position > 1 && position % 2 ? walk->states[position / 2] : 1;
        degrees = count_sweep(route, step, degrees, position == 1 && walk->states[0] > 1 ? rest / 2 : states,
                              position ? rest / 2 : 1);
        rest /= states;
        const int size = (position ? rest : 2) * step->out_size * monomial_count(degrees);
        if (route->sweep < size) route->sweep = size;
        if (route->states < states) route->states = states;
    }
    return degrees;
}

/* Returns false if the tail is too long. */
static bool count_route(Route *route, const Walk *walk) {
    int rest = 1;
    route->lane_subtree = walk->count - 1;
    for (int i = walk->count - 2; i > 0; i--) {
        if (2 * i + 1 < route->head_steps)
            rest *= walk->states[i];
        else if (walk->states[route->lane_subtree] == 1)
            route->lane_subtree = i;
        else if (walk->states[i] > 1)
            return false;
    }
    const int pairs = (walk->states[route->lane_subtree] + 1) / 2;
    const Degrees head = count_head(route, walk, 2 * pairs * rest);
    Degrees tail = {0, 0};
    for (int position = 2 * walk->count - 1; position >= route->head_steps; position--)
        tail = count_sweep(route, &walk->steps[position], tail, pairs, pairs);
    const long long products = (long long)pairs * monomial_count(head) * monomial_count(tail);
    count_work(route, (walk->is_complex ? 4 : 2) * products * walk->steps[route->head_steps].in_size,
               4 * products + pairs * CALL_EFFORT);
    route->degrees = (Degrees){(uint8_t)(head.rank + tail.rank), (uint8_t)(head.time_rank + tail.time_rank)};
    return tail.rank <= MAX_TAIL_RANK;
}

/* Without a Born to sum against, the states multiply as the line goes round, while the tensor integral loses rank. */
static Route cheapest_lowering(const Trees *trees, const Sectors *sectors, const Loop *loop) {
    Route best = {0};
    for (int first = 0; first < loop->count; first++) {
        const uint8_t rank = (uint8_t)loop->count;
        Route route = {.loop = loop_rotated(loop, first), .weights = 1, .states = 1, .degrees = {rank, rank}};
        const Walk walk = walk_of(trees, sectors, &route.loop);
        route.sweep = MAX_LINE_SIZE * monomial_count(route.degrees);
        for (int i = 0; i < walk.count; i++) {
            const uint8_t left = (uint8_t)(rank - 1 - i);
            const long long monomials = monomial_count((Degrees){left, left}), before = route.weights;
            route.weights *= walk.states[i];
            const Step *steps = &walk.steps[(ptrdiff_t)2 * i];
            count_work(&route,
                       monomials * (before * steps[0].instructions + (long long)route.weights * steps[1].instructions),
                       0);
            const int size = route.weights * (int)monomials * MAX_LINE_SIZE;
            if (route.sweep < size) route.sweep = size;
        }
        if (!best.effort || route.effort < best.effort) best = route;
    }
    return best;
}

Route cheapest_route(const Trees *trees, const Sectors *sectors, const Loop *loop) {
    if (trees->crossed->is_loop_induced) return cheapest_lowering(trees, sectors, loop);
    Route best = {0};
    for (int first = 0; first < loop->count; first++) {
        const Loop rotated = loop_rotated(loop, first);
        const Walk walk = walk_of(trees, sectors, &rotated);
        for (int head_steps = 2; head_steps < 2 * walk.count; head_steps++) {
            Route route = {.loop = rotated, .head_steps = head_steps, .states = 1};
            route.is_paired = sectors->are_paired && line_form(trees, &rotated, 0) == CHIRAL_LINE;
            if (!count_route(&route, &walk)) continue;
            /* Two sectors share the steps, but not the weights, and the matrices are less sparse. */
            if (route.is_paired) route.effort = route.effort * 3 / 5, route.operations /= 2;
            if (!best.effort || route.effort < best.effort) best = route;
        }
    }
    return best;
}
