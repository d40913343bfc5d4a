#include "diagrams/loop_colour.h"

#include <stdlib.h>

static int colours_of(const Trees *trees, int current) {
    return current == NO_CURRENT ? 0 : trees->currents.items[current].colour_count;
}

int corner_colour_count(const Trees *trees, const Corner *corner) {
    return colours_of(trees, corner->field) + colours_of(trees, corner->seagulls);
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
static unsigned faces_beside(const CrossedProcess *crossed, int flavour) {
    unsigned region[MAX_LEGS + 1] = {0}, inside = 0, faces = 0;
    for (int leg = 0; leg < crossed->parton_count; leg++)
        region[leg + 1] = region[leg] ^ (crossed->pdg[leg] == GLUON ? 0 : 1U << abs(crossed->pdg[leg]));
    for (int leg = crossed->parton_count - 1; leg >= 0; leg--)
        if (crossed->pdg[leg] > 0 && crossed->pdg[leg] != GLUON) inside = region[leg + 1];
    for (int face = 0; face < crossed->parton_count; face++)
        faces |= (unsigned)((region[face] ^ inside) == (flavour ? 1U << flavour : 0)) << face;
    return faces;
}

/* `mirrored` multiplies a closed quark line from the other side, where a vector field has the opposite charge. */
static void walk(const Trees *trees, const Loop *loop, int position, bool mirrored, const Tensor *line,
                 Tensors *colours) {
    if (position == loop->count) {
        PUSH(*colours, colour_close_loop(trees->model, line));
        return;
    }
    const Corner *corner = &loop->corners[position];
    const int field_colours = colours_of(trees, corner->field);
    const ColourRule rule = mirrored ? REVERSED_PRODUCT : corner->vertex->colour;
    for (int colour = 0; colour < corner_colour_count(trees, corner); colour++) {
        Tensor next =
            colour < field_colours
                ? colour_join(trees->model, rule, element_of(trees, corner->field, colour), line)
                : absorb_seagull(trees, rule, &trees->currents.items[corner->seagulls], colour - field_colours, line);
        const bool is_odd = mirrored && colour < field_colours && current_at(trees, corner->field)->charge_parity <= 0;
        for (int i = 0; is_odd && i < next.count; i++) next.items[i].coefficient = -next.items[i].coefficient;
        if (trees->model.planar_legs)
            colour_keep_faces(trees->model, &next,
                              faces_beside(trees->crossed, abs(loop->corners[(position + 1) % loop->count].particle)));
        walk(trees, loop, position + 1, mirrored, &next, colours);
        colour_free(&next);
    }
}

static void walk_round(const Trees *trees, const Loop *loop, bool mirrored, Tensors *colours) {
    Tensor start =
        colour_of_cut_line(trees->model, mirrored ? ANTITRIPLET : lines[loop->corners[0].vertex->from].colour);
    walk(trees, loop, 0, mirrored, &start, colours);
    colour_free(&start);
}

/* Each open quark line in the loop is a row spinor times a column, in that order. */
static double loop_sign(const Trees *trees, const Loop *loop) {
    int start = 0;
    while (start < loop->count && is_quark_line(loop->corners[start].vertex->from)) start++;
    double sign = 1;
    unsigned merged = 0, line_start = 0;
    for (int i = 0; i < loop->count; i++) {
        const Corner *corner = &loop->corners[(start + i) % loop->count];
        const FieldKind subtree = corner->vertex->subtree;
        unsigned legs = corner->legs;
        if (subtree == FIELD_FERMION || subtree == FIELD_ANTIFERMION) {
            if (!line_start) {
                line_start = legs;
                continue;
            }
            sign *= subtree == FIELD_FERMION ? fermion_sign(trees, line_start, legs)
                                             : fermion_sign(trees, legs, line_start);
            legs |= line_start;
            line_start = 0;
        }
        sign *= fermion_sign(trees, merged, legs);
        merged |= legs;
    }
    return sign;
}

bool loop_colours(const Trees *trees, const Loop *loop, Tensors *colours) {
    const bool is_fundamental = is_closed(loop) && loop->kind != LOOP_OF_GLUONS && !trees->model.planar_legs;
    const bool has_mirror_image = loop->has_mirror_image;
    Tensors forward = {0}, backward = {0};
    walk_round(trees, loop, false, &forward);
    if (has_mirror_image && is_fundamental) walk_round(trees, loop, true, &backward);
    const double sign = loop_sign(trees, loop);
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
