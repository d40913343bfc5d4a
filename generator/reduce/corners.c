#include "reduce/corners.h"

#include "lorentz/vertices.h"
#include "reduce/recursion.h"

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

const char *loop_name(LoopParticle loop) {
    return loop == LOOP_GLUON ? "gluon" : loop == LOOP_QUARK ? "quark" : "scalar";
}

void corner_name(const CornerShape *shape, char name[64]) {
    static const char *const chiralities[] = {[ANY_CHIRALITY] = "", [ANGLE_ONLY] = "_angle", [SQUARE_ONLY] = "_square"};
    char helicities[MAX_LEGS + 1] = {0};
    for (int i = 0; i < shape->size; i++) helicities[i] = shape->plus >> i & 1U ? 'p' : 'm';
    if (shape->method == BY_RECURSION)
        (void)snprintf(name, 64, "%s_recursion_%d", loop_name(shape->loop), shape->size);
    else
        (void)snprintf(name, 64, "parke_taylor_%s%s", helicities, chiralities[shape->chirality]);
}

/* Graphs */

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

Graph *corner_graph(const CornerShape *shape) {
    if (shape->method == BY_RECURSION) return recursion_graph(shape->loop, shape->size);
    Graph *graph = graph_new();
    Expr transfer[2][2] = {{{0}}};
    closed_forms(graph, shape, transfer);
    output_transfer(graph, transfer);
    return graph;
}
