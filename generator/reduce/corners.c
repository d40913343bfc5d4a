#include "reduce/corners.h"

#include "lorentz/vertices.h"

#include <stdio.h>

/* Helicity */

typedef enum { VANISHES, ANGLE_FORM, SQUARE_FORM, NO_CLOSED_FORM } TreeForm;

static TreeForm form_of(int leg_count, int plus_count, Chirality chirality) {
    const int minus_count = leg_count - plus_count;
    if (minus_count == 2 && chirality != SQUARE_ONLY) return ANGLE_FORM;
    if (plus_count == 2 && chirality != ANGLE_ONLY) return SQUARE_FORM;
    return minus_count < 2 || plus_count < 2 ? VANISHES : NO_CLOSED_FORM;
}

/* State 1 enters a corner as a leg of positive helicity, and leaves it as one of negative helicity. */
static TreeForm entry_form(const CornerShape *shape, int out, int in) {
    if (shape->loop == LOOP_QUARK && in != out) return VANISHES;
    return form_of(shape->size + 2, bit_count(shape->plus) + in + !out, shape->chirality);
}

bool tree_vanishes(const Amplitude *amplitude) {
    int plus_count = 0;
    for (int leg = 0; leg < amplitude->leg_count; leg++) plus_count += amplitude->helicity[leg] > 0;
    return form_of(amplitude->leg_count, plus_count, ANY_CHIRALITY) == VANISHES;
}

static bool has_massless_corner(const Topology *cut) { return bit_count(cut->corner[0]) == 1; }

int branch_count(const Topology *cut) { return has_massless_corner(cut) ? 2 : 1; }

/* Neighbouring massless corners have opposite chiralities. The runtime's frames fix that of the first. */
static Chirality chirality_of(const Topology *cut, int corner, int branch) {
    if (bit_count(cut->corner[corner]) > 1) return ANY_CHIRALITY;
    const bool like_first = cut->line_count == 4 ? corner % 2 == 0 : corner == 0;
    const int angle_branch = cut->line_count == 4 ? 0 : 1;
    return (branch == angle_branch) == like_first ? ANGLE_ONLY : SQUARE_ONLY;
}

static bool some_state_survives(const CornerShape *shapes, int count) {
    for (unsigned states = 0; states < 1U << count; states++) {
        bool survives = true;
        for (int c = 0; c < count; c++)
            survives &=
                entry_form(&shapes[c], (int)(states >> (c + 1) % count & 1U), (int)(states >> c & 1U)) != VANISHES;
        if (survives) return true;
    }
    return false;
}

bool corners_of_branch(const Amplitude *amplitude, const Topology *cut, int branch, CornerShape shapes[4]) {
    for (int c = 0; c < cut->line_count; c++) {
        shapes[c] =
            (CornerShape){BY_CLOSED_FORM, amplitude->loop, bit_count(cut->corner[c]), 0, chirality_of(cut, c, branch)};
        const int first = first_leg_of(cut->corner[c], amplitude->leg_count);
        for (int i = 0; i < shapes[c].size; i++)
            if (amplitude->helicity[(first + i) % amplitude->leg_count] > 0) shapes[c].plus |= 1U << i;
    }
    const bool survives = some_state_survives(shapes, cut->line_count);
    for (int c = 0; c < cut->line_count; c++) {
        bool closed = amplitude->loop == LOOP_GLUON;
        for (int entry = 0; entry < 4; entry++)
            closed &= entry_form(&shapes[c], entry / 2, entry % 2) != NO_CLOSED_FORM;
        if (!closed) shapes[c] = (CornerShape){BY_RECURSION, amplitude->loop, shapes[c].size, 0, ANY_CHIRALITY};
    }
    return survives;
}

void corner_name(const CornerShape *shape, char name[64]) {
    static const char *const loops[] = {[LOOP_GLUON] = "gluon", [LOOP_QUARK] = "quark", [LOOP_SCALAR] = "scalar"};
    static const char *const chiralities[] = {[ANY_CHIRALITY] = "", [ANGLE_ONLY] = "_angle", [SQUARE_ONLY] = "_square"};
    char helicities[MAX_LEGS + 1] = {0};
    for (int i = 0; i < shape->size; i++) helicities[i] = shape->plus >> i & 1U ? 'p' : 'm';
    if (shape->method == BY_RECURSION)
        (void)snprintf(name, 64, "%s_recursion_%d", loops[shape->loop], shape->size);
    else
        (void)snprintf(name, 64, "parke_taylor_%s%s", helicities, chiralities[shape->chirality]);
}

/* Graphs */

/* Undotted, then dotted. */
typedef struct {
    Expr of[2][2];
} Spinors;

static Spinors line_spinors(Graph *graph, const char *line) {
    return (Spinors){{{graph_input(graph, IS_COMPLEX, "corner->%s->undotted[0]", line),
                       graph_input(graph, IS_COMPLEX, "corner->%s->undotted[1]", line)},
                      {one(graph), graph_input(graph, IS_COMPLEX, "corner->%s->dotted", line)}}};
}

/* Parke and Taylor's formula, or its conjugate, for the legs whose bit in `special` is set. */
static Expr parke_taylor(const Spinors *legs, int count, unsigned special, int dotted) {
    Expr chain = bracket(legs[1].of[dotted], legs[2].of[dotted]);
    for (int i = 2; i <= count; i++)
        chain = mul(chain, bracket(legs[i % count].of[dotted], legs[(i + 1) % count].of[dotted]));
    const int first = __builtin_ctz(special), second = __builtin_ctz(special & (special - 1));
    const Expr pair = bracket(legs[first].of[dotted], legs[second].of[dotted]), squared = mul(pair, pair);
    const Expr fourth = mul(squared, squared);
    return scaled(mul(fourth, inverse(chain)), count % 2 ? -1 : 1);
}

static void closed_forms(Graph *graph, const CornerShape *shape, Expr transfer[2][2]) {
    const int count = shape->size + 2;
    Spinors legs[MAX_LEGS + 2] = {line_spinors(graph, "in")};
    legs[count - 1] = line_spinors(graph, "out");
    for (int i = 0; i < shape->size; i++)
        for (int k = 0; k < 4; k++)
            legs[i + 1].of[k / 2][k % 2] =
                graph_input(graph, IS_COMPLEX, "corner->legs[%d]->spinor[%d][%d]", i, k / 2, k % 2);
    for (int out = 0; out < 2; out++)
        for (int in = 0; in < 2; in++) {
            const TreeForm form = entry_form(shape, out, in);
            const unsigned plus = (unsigned)in | shape->plus << 1U | (unsigned)!out << (count - 1);
            if (form == ANGLE_FORM) transfer[out][in] = parke_taylor(legs, count, plus ^ ((1U << count) - 1), 0);
            if (form == SQUARE_FORM) transfer[out][in] = parke_taylor(legs, count, plus, 1);
        }
}

/* Berends and Giele's recursion: the line absorbs the corner's legs in every grouping. It ends without a propagator. */
static void carry_through(Graph *graph, LineKind line, int size, Expr state[4]) {
    const LoopVertex *vertex = loop_vertex_of(line, FIELD_GLUON);
    Expr carried[MAX_LEGS + 1][4] = {{{0}}}, momentum[MAX_LEGS + 1][4];
    read_inputs(graph, IS_COMPLEX, "corner->in->l", 4, momentum[0]);
    for (int k = 0; k < 4; k++) carried[0][k] = state[k];
    for (int end = 1; end <= size; end++) {
        for (int k = 0; k < 4; k++) state[k] = (Expr){0};
        for (int start = 0; start < end; start++) {
            /* In ascending order the fields multiply the line's colour from the right, which flips their sign. */
            Expr subtree[SUBTREE_SIZE] = {{0}};
            for (int k = 0; k < (end - start > 1 ? SUBTREE_SIZE : FIELD_SIZE); k++)
                subtree[k] =
                    scaled(graph_input(graph, IS_COMPLEX, "corner->legs[%d]->field[%d][%d]", start, end - start - 1, k),
                           k == SEAGULL ? 1 : -1);
            Absorbed absorbed = {0};
            vertex->build(carried[start], subtree, momentum[start], &absorbed);
            for (int k = 0; k < 4; k++) state[k] = add(state[k], absorbed.constant[k]);
        }
        const Expr pole = graph_input(graph, IS_COMPLEX, "corner->inverse[%d * MAX_BLOCKS]", end - 1);
        Expr scaled_state[4];
        for (int k = 0; k < 4; k++) {
            momentum[end][k] =
                add(momentum[0][k], graph_input(graph, IS_REAL, "corner->legs[0]->momenta[%d].p.at[%d]", end - 1, k));
            scaled_state[k] = carried[end][k] = mul(state[k], pole);
        }
        if (line == LINE_QUARK) dirac_numerator(COLUMN, momentum[end], (Expr){0}, scaled_state, carried[end]);
    }
}

/* The matrix of the polarisation vector over sqrt(2), in the light-cone gauge whose reference spinors are both (0, 1).
 */
static void line_polarisation(Graph *graph, const char *line, int plus, Expr matrix[4]) {
    const Spinors spinors = line_spinors(graph, line);
    const Expr reference[2] = {
        {0}, neg(plus ? graph_input(graph, IS_COMPLEX, "corner->%s->inverse_plus", line) : one(graph))};
    for (int k = 0; k < 4; k++)
        matrix[k] = mul((plus ? reference : spinors.of[0])[k / 2], (plus ? spinors.of[1] : reference)[k % 2]);
}

static void gluon_recursion(Graph *graph, int size, Expr transfer[2][2]) {
    for (int in = 0; in < 2; in++) {
        Expr state[4], closing[4];
        line_polarisation(graph, "in", in, state);
        carry_through(graph, LINE_GLUON, size, state);
        for (int out = 0; out < 2; out++) {
            line_polarisation(graph, "out", !out, closing);
            for (int k = 0; k < 4; k++)
                transfer[out][in] = add(transfer[out][in], scaled(mul(closing[k], state[3 - k]), k % 3 ? 1 : -1));
        }
    }
}

/* On the cut, l-slash is the sum over the two chiralities of a column times a row. */
static void quark_recursion(Graph *graph, int size, Expr transfer[2][2]) {
    const Spinors in = line_spinors(graph, "in"), out = line_spinors(graph, "out");
    Expr columns[2][4] = {{{0}, {0}, in.of[0][0], in.of[0][1]}, {in.of[1][1], neg(in.of[1][0])}};
    const Expr rows[2][4] = {{out.of[1][0], out.of[1][1]}, {{0}, {0}, out.of[0][1], neg(out.of[0][0])}};
    for (int state = 0; state < 2; state++) {
        carry_through(graph, LINE_QUARK, size, columns[state]);
        transfer[state][state] = spinor_scalar(rows[state], columns[state]);
    }
}

Graph *corner_graph(const CornerShape *shape) {
    Graph *graph = graph_new();
    Expr transfer[2][2] = {{{0}}}, scalar[4] = {one(graph)};
    if (shape->loop == LOOP_SCALAR) {
        carry_through(graph, LINE_SCALAR, shape->size, scalar);
        graph_output(graph, scalar[0], "corner->transfer[0][0]");
        return graph;
    }
    if (shape->method == BY_CLOSED_FORM)
        closed_forms(graph, shape, transfer);
    else
        (shape->loop == LOOP_GLUON ? gluon_recursion : quark_recursion)(graph, shape->size, transfer);
    for (int in = 0; in < 2; in++)
        for (int out = 0; out < 2; out++) graph_output(graph, transfer[out][in], "corner->transfer[%d][%d]", out, in);
    return graph;
}
