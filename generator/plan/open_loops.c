#include "plan/open_loops.h"

#include "diagrams/loop_colour.h"
#include "plan/routes.h"

#include <math.h>
#include <stdlib.h>

enum { NOT_A_CYCLE = -1 };

/* One numerator that a loop adds to. */
typedef struct {
    int mass; /* of a closed line */
    double factor;
    int cycle, local; /* one or the other */
    Orientation orientation;
} Destination;

typedef struct {
    Loop loop;
    bool is_paired;
    int lane_subtree, shape, order;
    int32_t colours;
    int destination_count;
    Destination destinations[MASS_COUNT];
} Draft;

typedef struct {
    OpenLoopList *open_loops;
    Trees *trees;
    const Sectors *sectors;
    ColourSum *sum;
    Pool *pool;
    CutList *cuts;
    double *row;
    ColourBasis basis;
    Numbers row_of; /* each basis element's row of the matrix, or -1 if it does not interfere with the Born */
    Numbers matrix;
    LIST(Draft) drafts;
} Builder;

static Cycle cycle_of(const Builder *builder, const Loop *loop, int closed_mass) {
    Cycle cycle = {.line_count = loop->count};
    for (int i = 0; i < loop->count; i++) {
        cycle.corner[i] = (uint16_t)loop->corners[i].legs;
        cycle.mass[i] = (uint8_t)(closed_mass ? closed_mass : corner_mass(builder->trees, &loop->corners[i]));
    }
    return cycle;
}

static void add_destination(const Builder *builder, Draft *draft, int mass, double factor) {
    const Cycle cycle = cycle_of(builder, &draft->loop, mass);
    if (factor != 0 && !cycle_is_scaleless(builder->cuts, &cycle))
        draft->destinations[draft->destination_count++] = (Destination){.mass = mass, .factor = factor};
}

/* The effective action is 1/2 tr log for a real boson, and -1/2 tr log of the squared Dirac operator for a quark. An
 * ordered amplitude sums both windings of its loop, which a quark does not have, but its scalar has two states. */
static void list_closed_quarks(const Builder *builder, Draft *draft) {
    const CrossedProcess *crossed = builder->trees->crossed;
    if (crossed->is_ordered) {
        add_destination(builder, draft, crossed->loop_flavour, draft->loop.kind == LOOP_OF_SCALARS ? 1 : -0.25);
        return;
    }
    const double factor = -0.5 / COLOURS;
    add_destination(builder, draft, 0, factor * crossed_light_flavours(crossed));
    for (int mass = 1; mass < MASS_COUNT; mass++)
        if (crossed_heavy_loops(crossed) >> mass & 1U) add_destination(builder, draft, mass, factor);
}

static void add_local(Draft *draft, int local, double factor) {
    draft->destinations[draft->destination_count++] =
        (Destination){.factor = factor, .cycle = NOT_A_CYCLE, .local = local};
}

static void add_counterterm(const Builder *builder, Draft *draft, Counterterm counterterm) {
    add_local(draft, FIRST_COUNTERTERM + intern(&builder->open_loops->counterterms, &counterterm, sizeof counterterm),
              1);
}

/* The rational term of a scalar's vertex is twice a vector's, and its coupling is renormalised like a mass. */
static void list_local_terms(const Builder *builder, Draft *draft) {
    const Loop *loop = &draft->loop;
    const Corner *yukawa = NULL;
    int mass = 0;
    for (const Corner *corner = loop->corners; corner < loop->corners + loop->count; corner++) {
        if (corner->vertex->subtree == FIELD_YUKAWA) yukawa = corner;
        mass += corner_mass(builder->trees, corner);
    }
    if (loop->count == 3) add_local(draft, LOCAL_RATIONAL, yukawa ? 2 : 1);
    if (loop->count == 2 && mass) add_counterterm(builder, draft, (Counterterm){(uint8_t)mass, false});
    if (yukawa)
        add_counterterm(builder, draft,
                        (Counterterm){(uint8_t)current_at(builder->trees, yukawa->field)->yukawa_mass, true});
}

static void list_destinations(const Builder *builder, Draft *draft) {
    const Loop *loop = &draft->loop;
    if (loop->kind == LOOP_SHRUNK) {
        list_local_terms(builder, draft);
    } else if (loop->kind == LOOP_WITH_BOSONS) {
        add_destination(builder, draft, 0, -(double)loop->multiplicity / COLOURS);
    } else if (loop->kind == LOOP_OF_QUARKS || loop->kind == LOOP_OF_SCALARS) {
        list_closed_quarks(builder, draft);
    } else {
        add_destination(builder, draft, 0, loop->kind == LOOP_OF_GLUONS ? 0.5 : 1);
    }
}

/* Leaves the colour's row in builder->row. */
static bool interferes_with_born(const Builder *builder, const Tensor *colour) {
    if (!builder->sum) return colour->count > 0;
    colour_sum_row(builder->sum, colour, 1, builder->row);
    for (int b = 0; b < builder->sum->born_count; b++)
        if (fabs(builder->row[b]) > 1e-9) return true;
    return false;
}

static void add_row(Builder *builder, const Tensor *colour) {
    const bool interferes = interferes_with_born(builder, colour);
    for (int b = 0; builder->sum && b < builder->sum->born_count && interferes; b++)
        PUSH(builder->matrix, pool_ratio(builder->pool, builder->row[b]));
    PUSH(builder->row_of, interferes ? builder->open_loops->row_count : -1);
    builder->open_loops->row_count += interferes;
}

/* Writes each colour as a short sum of the matrix's rows. Returns false if none interferes with the Born. */
static bool list_colours(Builder *builder, Draft *draft) {
    Tensors colours = {0};
    Numbers mixes = {0};
    bool any = false;
    loop_colours(builder->trees, &draft->loop, &colours);
    for (int i = 0; i < colours.count && !any; i++) any = interferes_with_born(builder, &colours.items[i]);
    for (int i = 0; i < colours.count && any; i++) {
        Combination combination = colour_basis_express(&builder->basis, &colours.items[i]);
        if (builder->row_of.count < builder->basis.elements.count) add_row(builder, &colours.items[i]);
        int kept = 0;
        for (int t = 0; t < combination.count; t++) {
            const int row = builder->row_of.items[combination.items[t].index];
            if (row >= 0) combination.items[kept++] = (Component){row, combination.items[t].coefficient};
        }
        combination.count = kept;
        Numbers mix = {0};
        pool_append_combination(builder->pool, &mix, &combination);
        PUSH(mixes, pool_list(builder->pool, &mix));
        free(combination.items);
    }
    if (any) draft->colours = pool_list(builder->pool, &mixes);
    tensors_free(&colours);
    return any;
}

static int shape_of(const Builder *builder, const Route *route) {
    const Loop *loop = &route->loop;
    OpenLoopShape shape = {.count = loop->count == 1 ? 2 : loop->count, .head_steps = route->head_steps};
    const bool is_closed_and_chiral = loop->kind == LOOP_OF_QUARKS || line_form(builder->trees, loop, 0) == PAIRED_LINE;
    shape.start = (int)(is_closed_and_chiral ? START_BOTH_HANDS
                        : route->is_paired   ? START_BOTH_SECTORS
                                             : START_EACH_COMPONENT);
    for (int i = 0; i < shape.count; i++) {
        shape.vertex[i] = (int)(loop->corners[i % loop->count].vertex - loop_vertices);
        const LineForm form = line_form(builder->trees, loop, i % loop->count);
        shape.form[i] = (int)(form == CHIRAL_LINE && route->is_paired ? PAIRED_LINE : form);
    }
    return intern(&builder->open_loops->shapes, &shape, sizeof shape);
}

static void add_loop(Builder *builder, const Loop *loop) {
    const Route route = cheapest_route(builder->trees, builder->sectors, loop);
    Draft draft = {.loop = route.loop,
                   .is_paired = route.is_paired,
                   .lane_subtree = route.lane_subtree,
                   .order = builder->drafts.count};
    list_destinations(builder, &draft);
    if (!draft.destination_count || !list_colours(builder, &draft)) return;
    OpenLoopList *open_loops = builder->open_loops;
    draft.shape = shape_of(builder, &route);
    open_loops->operations += route.operations;
    if (open_loops->max_weights < route.weights) open_loops->max_weights = route.weights;
    if (open_loops->max_sweep < route.sweep) open_loops->max_sweep = route.sweep;
    if (open_loops->max_states < route.states) open_loops->max_states = route.states;
    /* An open loop lays its trace out once, so numerators that share one all get the highest rank. */
    const Degrees degrees = {draft.destination_count > 1 ? (uint8_t)loop->count : route.degrees.rank,
                             route.degrees.time_rank};
    for (Destination *to = draft.destinations; to < draft.destinations + draft.destination_count; to++) {
        const Cycle cycle = cycle_of(builder, &draft.loop, to->mass);
        if (to->cycle != NOT_A_CYCLE) to->cycle = cuts_add_numerator(builder->cuts, &cycle, degrees, &to->orientation);
    }
    PUSH(builder->drafts, draft);
}

static int32_t subtree_of(Builder *builder, const Corner *corner) {
    if (corner->field != NO_CURRENT) trees_need(builder->trees, corner->field, FOR_LOOPS);
    if (corner->seagulls != NO_CURRENT) trees_need(builder->trees, corner->seagulls, FOR_LOOPS);
    const unsigned all_legs = (1U << builder->trees->leg_count) - 1;
    const SubtreeDraft subtree = {corner->field, corner->seagulls,
                                  helicity_spread(builder->sectors, builder->pool, corner->legs, all_legs),
                                  (int)corner_slope(builder->trees, corner)};
    return intern(&builder->open_loops->subtrees, &subtree, sizeof subtree);
}

/* What a closed quark line's four-dimensional trace misses is local, and only up to four corners. With an axial current
 * alone it is the anomaly, and with three vectors it cancels against the mirror image. */
static RationalTerm rational_term_of(const Trees *trees, const Loop *loop) {
    if (loop->kind != LOOP_WITH_BOSONS || loop->count > 4) return NO_RATIONAL_TERM;
    int scalars = 0;
    bool is_chiral = false;
    for (int i = 0; i < loop->count; i++) {
        const TreeCurrent *field = current_at(trees, loop->corners[i].field);
        if (field->splits.count && field->splits.items[0].vertex == COUPLE_AXIAL_PART) return NO_RATIONAL_TERM;
        scalars += field->key.field == FIELD_YUKAWA;
        is_chiral |= field->key.field == FIELD_CHIRAL && !field->charge_parity;
    }
    if (loop->count - scalars == 2) return OF_TWO_VECTORS;
    return loop->count - scalars != 4 ? NO_RATIONAL_TERM : is_chiral ? OF_FOUR_CHIRAL_VECTORS : OF_FOUR_VECTORS;
}

static OpenLoop open_loop_of(Builder *builder, const Draft *draft) {
    const Loop *loop = &draft->loop;
    OpenLoop open_loop = {.lane_subtree = (uint8_t)draft->lane_subtree,
                          .is_paired = draft->is_paired,
                          .colours = draft->colours,
                          .rational_term = (uint8_t)rational_term_of(builder->trees, loop)};
    Numbers subtrees = {0}, outputs = {0};
    /* Masses are the same all round where there is more than one destination, so they share one orientation. */
    const int first_line = draft->destinations[0].orientation.first_line;
    for (int i = 0; i < loop->count; i++) {
        const Corner *corner = &loop->corners[i];
        PUSH(subtrees, subtree_of(builder, corner));
        open_loop.mass[i] = (uint8_t)corner_mass(builder->trees, corner);
        builder->open_loops->masses |= 1U << open_loop.mass[i] & ~1U;
        if (is_quark_line(corner->vertex->from) && !open_loop.mass[i] && !is_closed(loop))
            open_loop.chiral_lines |= (uint8_t)(1U << i);
        if (i >= first_line) open_loop.offset |= (uint16_t)corner->legs;
    }
    const Corner idle = {.field = NO_CURRENT, .seagulls = builder->trees->unit};
    if (loop->count == 1) PUSH(subtrees, subtree_of(builder, &idle));
    open_loop.subtree_count = (uint8_t)subtrees.count;
    open_loop.subtrees = pool_list(builder->pool, &subtrees);
    if (draft->destinations[0].cycle != NOT_A_CYCLE)
        open_loop.rank = builder->cuts->numerators.items[draft->destinations[0].cycle].degrees.rank;
    PUSH(outputs, draft->destination_count);
    for (const Destination *to = draft->destinations; to < draft->destinations + draft->destination_count; to++) {
        PUSH(outputs, to->cycle == NOT_A_CYCLE ? builder->cuts->numerator_size + to->local * NUMERATOR_ALIGNMENT
                                               : builder->cuts->numerator_of[to->cycle]);
        PUSH(outputs, pool_ratio(builder->pool, to->factor));
        PUSH(outputs, to->orientation.reversed);
    }
    open_loop.outputs = pool_list(builder->pool, &outputs);
    return open_loop;
}

static int compare_shapes(const void *first, const void *second) {
    const Draft *a = first, *b = second;
    return a->shape != b->shape ? a->shape - b->shape : a->order - b->order;
}

void open_loops_build(OpenLoopList *open_loops, const Loops *loops, Trees *trees, const Sectors *sectors,
                      ColourSum *sum, Pool *pool, CutList *cuts) {
    *open_loops = (OpenLoopList){0};
    Builder builder = {open_loops,
                       trees,
                       sectors,
                       sum,
                       pool,
                       cuts,
                       .row = allocate(sum ? (size_t)sum->born_count : 1, sizeof(double))};
    /* The longest loops have the simplest colours, which make a basis in which the others are short sums. */
    for (int count = MAX_LINES; count > 0; count--)
        for (int i = 0; i < loops->count; i++)
            if (loops->items[i].count == count) add_loop(&builder, &loops->items[i]);
    cuts_finish(cuts);
    open_loops->matrix = pool_list(pool, &builder.matrix);
    if (builder.drafts.count) qsort(builder.drafts.items, (size_t)builder.drafts.count, sizeof(Draft), compare_shapes);
    for (int i = 0; i < builder.drafts.count; i++) {
        const OpenLoop open_loop = open_loop_of(&builder, &builder.drafts.items[i]);
        PUSH(open_loops->list, open_loop);
        if (i + 1 == builder.drafts.count || builder.drafts.items[i + 1].shape != builder.drafts.items[i].shape)
            PUSH(open_loops->shape_ends, i + 1);
    }

    free(builder.row);
    free(builder.drafts.items);
    free(builder.row_of.items);
    if (sum) {
        colour_basis_free(&builder.basis);
    } else {
        current_at(trees, trees->born)->basis = builder.basis;
        current_at(trees, trees->born)->colour_count = builder.basis.elements.count;
    }
}

void open_loops_free(OpenLoopList *open_loops) {
    interner_free(&open_loops->shapes);
    interner_free(&open_loops->subtrees);
    interner_free(&open_loops->counterterms);
    free(open_loops->shape_ends.items);
    free(open_loops->list.items);
}
