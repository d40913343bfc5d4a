#include "physics/ring_colour.h"

#include <stdlib.h>

static int colours_of(const Trees *trees, int current) {
    return current == NO_CURRENT ? 0 : trees->currents.items[current].colour_count;
}

int station_colour_count(const Trees *trees, const Station *station) {
    return colours_of(trees, station->field) + colours_of(trees, station->seagulls);
}

static const Tensor *element_of(const Trees *trees, int current, int colour) {
    return &trees->currents.items[current].basis.elements.items[colour];
}

/* Seagull terms act with the anticommutator of their two fields. */
static Tensor absorb_seagull(const Trees *trees, ColourRule rule, const TreeCurrent *seagulls, int colour,
                             const Tensor *line) {
    const Split *split = seagulls->splits.items;
    for (; colour >= split->targets.count; split++) colour -= split->targets.count;
    const int right_count = trees->currents.items[split->right].colour_count;
    const Tensor *pair[2] = {element_of(trees, split->left, colour / right_count),
                             element_of(trees, split->right, colour % right_count)};
    Tensor sum = {0};
    for (int first = 0; first < 2; first++) {
        Tensor once = colour_join(trees->model, rule, pair[first], line);
        Tensor twice = colour_join(trees->model, rule, pair[!first], &once);
        colour_add(&sum, 1, 0, &twice);
        colour_free(&once);
        colour_free(&twice);
    }
    return sum;
}

/* The quark lines of an ordered amplitude cut the plane into regions. Its loop lies in the one after the first outgoing
 * quark, so a gluon or closed line has a face of that region outside it, and a quark line one across that quark. */
static unsigned faces_beside(const Channel *channel, int flavour) {
    unsigned region[MAX_LEGS + 1] = {0}, inside = 0, faces = 0;
    for (int leg = 0; leg < channel->parton_count; leg++)
        region[leg + 1] = region[leg] ^ (channel->pdg[leg] == GLUON ? 0 : 1U << abs(channel->pdg[leg]));
    for (int leg = channel->parton_count - 1; leg >= 0; leg--)
        if (channel->pdg[leg] > 0 && channel->pdg[leg] != GLUON) inside = region[leg + 1];
    for (int face = 0; face < channel->parton_count; face++)
        faces |= (unsigned)((region[face] ^ inside) == (flavour ? 1U << flavour : 0)) << face;
    return faces;
}

/* `mirrored` multiplies a closed quark line from the other side, where each field has the opposite charge. */
static void walk(const Trees *trees, const Ring *ring, int position, bool mirrored, const Tensor *line,
                 Tensors *colours) {
    if (position == ring->count) {
        PUSH(*colours, colour_close_loop(trees->model, line));
        return;
    }
    const Station *station = &ring->stations[position];
    const int field_colours = colours_of(trees, station->field);
    const ColourRule rule = mirrored ? REVERSED_PRODUCT : station->vertex->colour;
    for (int colour = 0; colour < station_colour_count(trees, station); colour++) {
        Tensor next =
            colour < field_colours
                ? colour_join(trees->model, rule, element_of(trees, station->field, colour), line)
                : absorb_seagull(trees, rule, &trees->currents.items[station->seagulls], colour - field_colours, line);
        const bool is_odd = mirrored && colour < field_colours && station->vertex->blob != FIELD_CHIRAL;
        for (int i = 0; is_odd && i < next.count; i++) next.items[i].coefficient = -next.items[i].coefficient;
        colour_keep_faces(trees->model, &next,
                          faces_beside(trees->channel, ring->stations[(position + 1) % ring->count].flavour));
        walk(trees, ring, position + 1, mirrored, &next, colours);
        colour_free(&next);
    }
}

static void walk_round(const Trees *trees, const Ring *ring, bool mirrored, Tensors *colours) {
    Tensor start = colour_of_cut_line(trees->model,
                                      mirrored ? FIELD_ANTIQUARK : lines[ring->stations[0].vertex->from].colour_like);
    walk(trees, ring, 0, mirrored, &start, colours);
    colour_free(&start);
}

/* Each open quark line in the ring is a row spinor times a column, in that order. */
static double ring_sign(const Trees *trees, const Ring *ring) {
    int start = 0;
    while (start < ring->count && lines[ring->stations[start].vertex->from].colour_like != FIELD_GLUON) start++;
    double sign = 1;
    unsigned merged = 0, line_start = 0;
    for (int i = 0; i < ring->count; i++) {
        const Station *station = &ring->stations[(start + i) % ring->count];
        const FieldKind blob = station->vertex->blob;
        unsigned legs = station->legs;
        if (blob == FIELD_QUARK || blob == FIELD_ANTIQUARK) {
            if (!line_start) {
                line_start = legs;
                continue;
            }
            sign *= blob == FIELD_QUARK ? fermion_sign(trees, line_start, legs) : fermion_sign(trees, legs, line_start);
            legs |= line_start;
            line_start = 0;
        }
        sign *= fermion_sign(trees, merged, legs);
        merged |= legs;
    }
    return sign;
}

bool ring_colours(const Trees *trees, const Ring *ring, Tensors *colours) {
    const bool is_closed = ring->kind != RING_MIXED && ring->kind != RING_SHRUNK;
    const bool is_fundamental = is_closed && ring->kind != RING_OF_GLUONS && !trees->model.planar_legs;
    const bool has_mirror_image = is_closed && ring->count >= 3;
    Tensors forward = {0}, backward = {0};
    walk_round(trees, ring, false, &forward);
    if (has_mirror_image && is_fundamental) walk_round(trees, ring, true, &backward);
    const double sign = ring_sign(trees, ring);
    bool any = false;
    for (int i = 0; i < forward.count; i++) {
        Tensor colour = {0};
        colour_add(&colour, has_mirror_image && !is_fundamental ? 2 * sign : sign, is_fundamental, &forward.items[i]);
        if (i < backward.count) colour_add(&colour, sign, 1, &backward.items[i]);
        any |= colour.count > 0;
        PUSH(*colours, colour);
    }
    tensors_free(&forward);
    tensors_free(&backward);
    if (!any) tensors_free(colours);
    return any;
}

void tensors_free(Tensors *tensors) {
    for (int i = 0; i < tensors->count; i++) colour_free(&tensors->items[i]);
    free(tensors->items);
    *tensors = (Tensors){0};
}
