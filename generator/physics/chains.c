#include "physics/chains.h"

#include "physics/ring_colour.h"
#include "physics/routes.h"

#include <math.h>
#include <stdlib.h>

enum { NOT_A_CYCLE = -1 };

/* One numerator that a ring adds to. */
typedef struct {
    int mass; /* of a closed line */
    double factor;
    int cycle, local; /* one or the other */
    Orientation orientation;
} Destination;

typedef struct {
    Ring ring;
    bool is_paired;
    int lane_blob, shape, order;
    int32_t colours;
    int destination_count;
    Destination destinations[MASS_COUNT];
} Draft;

typedef struct {
    Chains *chains;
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

static int line_mass(const Builder *builder, const Station *station) { return station_mass(builder->trees, station); }

static Cycle cycle_of(const Builder *builder, const Ring *ring, int closed_mass) {
    Cycle cycle = {.line_count = ring->count};
    for (int i = 0; i < ring->count; i++) {
        cycle.corner[i] = (uint16_t)ring->stations[i].legs;
        cycle.mass[i] = (uint8_t)(closed_mass ? closed_mass : line_mass(builder, &ring->stations[i]));
    }
    return cycle;
}

static void add_destination(const Builder *builder, Draft *draft, int mass, double factor) {
    const Cycle cycle = cycle_of(builder, &draft->ring, mass);
    if (factor != 0 && !cycle_is_scaleless(builder->cuts, &cycle))
        draft->destinations[draft->destination_count++] = (Destination){.mass = mass, .factor = factor};
}

/* The effective action is 1/2 tr log for a real boson, and -1/2 tr log of the squared Dirac operator for a quark. An
 * ordered amplitude sums both windings of its loop, which a quark does not have, but its scalar has two states. */
static void list_closed_quarks(const Builder *builder, Draft *draft) {
    const Channel *channel = builder->trees->channel;
    const int leaf = draft->ring.boson_leaf;
    if (channel->is_ordered) {
        add_destination(builder, draft, channel->loop_flavour, draft->ring.kind == RING_OF_SCALARS ? 1 : -0.25);
        return;
    }
    const double factor = -0.5 / COLOURS;
    add_destination(builder, draft, 0,
                    factor * (leaf == NOT_A_LEAF ? channel->nf : leaf == LEAF_VECTOR_ON_LIGHT && channel->nf));
    for (int flavour = 1; flavour < MASS_COUNT; flavour++)
        if (channel_heavy_loops(channel) >> flavour & 1U &&
            (leaf == NOT_A_LEAF || leaf == (flavour % 2 ? LEAF_VECTOR_ON_DOWN : LEAF_VECTOR_ON_UP)))
            add_destination(builder, draft, flavour, factor);
}

static void list_destinations(const Builder *builder, Draft *draft) {
    const Ring *ring = &draft->ring;
    if (ring->kind == RING_SHRUNK) {
        const int mass = line_mass(builder, &ring->stations[0]) + line_mass(builder, &ring->stations[1]);
        if (ring->count == 3 || mass)
            draft->destinations[draft->destination_count++] =
                (Destination){.factor = 1, .cycle = NOT_A_CYCLE, .local = ring->count == 3 ? LOCAL_RATIONAL : mass};
    } else if (ring->kind == RING_AXIAL) {
        add_destination(builder, draft, 0, (ring->stations[0].flavour % 2 ? 1.0 : -1.0) / COLOURS);
    } else if (ring->kind == RING_OF_QUARKS || ring->kind == RING_OF_SCALARS) {
        list_closed_quarks(builder, draft);
    } else {
        add_destination(builder, draft, 0, ring->kind == RING_OF_GLUONS ? 0.5 : 1);
    }
}

/* Leaves the colour's row in builder->row. */
static bool interferes_with_born(const Builder *builder, const Tensor *colour) {
    colour_sum_row(builder->sum, colour, 1, builder->row);
    for (int b = 0; b < builder->sum->born_count; b++)
        if (fabs(builder->row[b]) > 1e-9) return true;
    return false;
}

static void add_row(Builder *builder, const Tensor *colour) {
    const bool interferes = interferes_with_born(builder, colour);
    for (int b = 0; b < builder->sum->born_count && interferes; b++)
        PUSH(builder->matrix, pool_ratio(builder->pool, builder->row[b]));
    PUSH(builder->row_of, interferes ? builder->chains->row_count : -1);
    builder->chains->row_count += interferes;
}

/* Writes each colour as a short sum of the matrix's rows. Returns false if none interferes with the Born. */
static bool list_colours(Builder *builder, Draft *draft) {
    Tensors colours = {0};
    Numbers mixes = {0};
    bool any = false;
    ring_colours(builder->trees, &draft->ring, &colours);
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
    const Ring *ring = &route->ring;
    ChainShape shape = {.count = ring->count == 1 ? 2 : ring->count, .head_steps = route->head_steps};
    for (int i = 0; i < shape.count; i++) {
        shape.vertex[i] = (int)(ring->stations[i % ring->count].vertex - loop_vertices);
        const LineForm form = line_form(builder->trees, ring, i % ring->count);
        shape.form[i] = (int)(form == CHIRAL_LINE && route->is_paired ? PAIRED_LINE : form);
    }
    return intern(&builder->chains->shapes, &shape, sizeof shape);
}

static void add_ring(Builder *builder, const Ring *ring) {
    const Route route = cheapest_route(builder->trees, builder->sectors, ring);
    Draft draft = {
        .ring = route.ring, .is_paired = route.is_paired, .lane_blob = route.lane_blob, .order = builder->drafts.count};
    list_destinations(builder, &draft);
    if (!draft.destination_count || !list_colours(builder, &draft)) return;
    Chains *chains = builder->chains;
    draft.shape = shape_of(builder, &route);
    chains->operations += route.operations;
    if (chains->max_weights < route.weights) chains->max_weights = route.weights;
    if (chains->max_sweep < route.sweep) chains->max_sweep = route.sweep;
    if (chains->max_states < route.states) chains->max_states = route.states;
    /* A chain lays its trace out once, so numerators that share one all get the highest rank. */
    const Degrees degrees = {draft.destination_count > 1 ? (uint8_t)ring->count : route.degrees.rank,
                             route.degrees.time_rank};
    for (Destination *to = draft.destinations; to < draft.destinations + draft.destination_count; to++) {
        const Cycle cycle = cycle_of(builder, &draft.ring, to->mass);
        if (to->cycle != NOT_A_CYCLE) to->cycle = cuts_add_numerator(builder->cuts, &cycle, degrees, &to->orientation);
    }
    PUSH(builder->drafts, draft);
}

static int32_t blob_of(Builder *builder, const Station *station) {
    if (station->field != NO_CURRENT) trees_need(builder->trees, station->field, FOR_LOOPS);
    if (station->seagulls != NO_CURRENT) trees_need(builder->trees, station->seagulls, FOR_LOOPS);
    const unsigned all_legs = (1U << builder->trees->leg_count) - 1;
    const BlobDraft blob = {station->field, station->seagulls,
                            helicity_spread(builder->sectors, builder->pool, station->legs, all_legs),
                            (int)station_slope(builder->trees, station)};
    return intern(&builder->chains->blobs, &blob, sizeof blob);
}

static Chain chain_of(Builder *builder, const Draft *draft) {
    const Ring *ring = &draft->ring;
    Chain chain = {.lane_blob = (uint8_t)draft->lane_blob, .is_paired = draft->is_paired, .colours = draft->colours};
    Numbers blobs = {0}, outputs = {0};
    /* Masses are the same all round where there is more than one destination, so they share one orientation. */
    const int first_line = draft->destinations[0].orientation.first_line;
    for (int i = 0; i < ring->count; i++) {
        const Station *station = &ring->stations[i];
        PUSH(blobs, blob_of(builder, station));
        chain.mass[i] = (uint8_t)line_mass(builder, station);
        if (station->flavour && !chain.mass[i] && ring->kind != RING_AXIAL) chain.chiral_lines |= (uint8_t)(1U << i);
        if (i >= first_line) chain.offset |= (uint16_t)station->legs;
    }
    const Station idle = {.field = NO_CURRENT, .seagulls = builder->trees->unit};
    if (ring->count == 1) PUSH(blobs, blob_of(builder, &idle));
    chain.blob_count = (uint8_t)blobs.count;
    chain.blobs = pool_list(builder->pool, &blobs);
    if (draft->destinations[0].cycle != NOT_A_CYCLE)
        chain.rank = builder->cuts->numerators.items[draft->destinations[0].cycle].degrees.rank;
    PUSH(outputs, draft->destination_count);
    for (const Destination *to = draft->destinations; to < draft->destinations + draft->destination_count; to++) {
        PUSH(outputs, to->cycle == NOT_A_CYCLE ? builder->cuts->numerator_size + to->local * NUMERATOR_ALIGNMENT
                                               : builder->cuts->numerator_of[to->cycle]);
        PUSH(outputs, pool_ratio(builder->pool, to->factor));
        PUSH(outputs, to->orientation.reversed);
    }
    chain.outputs = pool_list(builder->pool, &outputs);
    return chain;
}

static int compare_shapes(const void *first, const void *second) {
    const Draft *a = first, *b = second;
    return a->shape != b->shape ? a->shape - b->shape : a->order - b->order;
}

void chains_build(Chains *chains, Trees *trees, const Sectors *sectors, ColourSum *sum, Pool *pool, CutList *cuts) {
    *chains = (Chains){0};
    Builder builder = {
        chains, trees, sectors, sum, pool, cuts, .row = allocate((size_t)sum->born_count, sizeof(double))};
    Rings rings = {0};
    rings_find(trees, &rings);
    /* The longest rings have the simplest colours, which make a basis in which the others are short sums. */
    for (int count = MAX_LINES; count > 0; count--)
        for (int i = 0; i < rings.count; i++)
            if (rings.items[i].count == count) add_ring(&builder, &rings.items[i]);
    cuts_finish(cuts);
    chains->matrix = pool_list(pool, &builder.matrix);
    if (builder.drafts.count) qsort(builder.drafts.items, (size_t)builder.drafts.count, sizeof(Draft), compare_shapes);
    for (int i = 0; i < builder.drafts.count; i++) {
        const Chain chain = chain_of(&builder, &builder.drafts.items[i]);
        PUSH(chains->list, chain);
        if (i + 1 == builder.drafts.count || builder.drafts.items[i + 1].shape != builder.drafts.items[i].shape)
            PUSH(chains->shape_ends, i + 1);
    }
    free(rings.items);
    free(builder.row);
    free(builder.drafts.items);
    free(builder.row_of.items);
    colour_basis_free(&builder.basis);
}

void chains_free(Chains *chains) {
    interner_free(&chains->shapes);
    interner_free(&chains->blobs);
    free(chains->shape_ends.items);
    free(chains->list.items);
}
