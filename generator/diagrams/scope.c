#include "diagrams/scope.h"

#include "diagrams/trees.h"
#include "support/bits.h"

#include <math.h>
#include <stdlib.h>

static bool interferes(ColourSum *sum, const Tensor *colour) {
    double *row = allocate((size_t)sum->born_count, sizeof *row);
    colour_sum_row(sum, colour, 0, row);
    bool any = false;
    for (int b = 0; b < sum->born_count; b++) any |= fabs(row[b]) > 1e-9;
    free(row);
    return any;
}

static unsigned partons_of(const Trees *trees) { return (1U << trees->crossed->parton_count) - 1; }

/* The partons behind a colourless boson of the Born that has partons on both sides; otherwise none. */
static unsigned partons_exchanging(const Trees *trees, const TreeCurrent *current) {
    const unsigned partons = current->key.legs & partons_of(trees);
    const bool is_boson = current->key.field == FIELD_VECTOR || current->key.field == FIELD_SCALAR;
    return current->need == FOR_BORN && is_boson && partons != partons_of(trees) ? partons : 0;
}

static bool is_singlet_in(const Tensor *colour, unsigned legs) {
    for (int i = 0; i < colour->count; i++)
        for (int leg = 0; leg < MAX_COLOUR_LEGS; leg++) {
            const int next = flow_next(colour->items[i].key.flow, leg);
            if (next != SLOT_NONE && (legs >> leg ^ legs >> next) & 1U) return false;
        }
    return true;
}

/* Whether a gluon from these partons to the others, beside the colourless boson, interferes with the Born. */
static bool gluon_can_cross(const Trees *trees, ColourSum *sum, unsigned side) {
    const ColourBasis *born = &current_at(trees, trees->born)->basis;
    const int count = trees->crossed->parton_count;
    bool any = false;
    for (int b = 0; b < born->elements.count; b++) {
        if (!is_singlet_in(&born->elements.items[b], side)) continue;
        for (int pair = 0; pair < count * count && !any; pair++) {
            if (!(side >> pair / count & 1U) || side >> pair % count & 1U) continue;
            Tensor exchanged = colour_exchange(&born->elements.items[b], pair / count, pair % count);
            any = interferes(sum, &exchanged);
            colour_free(&exchanged);
        }
    }
    return any;
}

static bool are_massless(const CrossedProcess *crossed, unsigned legs) {
    for (int leg = 0; leg < crossed->leg_count; leg++)
        if (legs >> leg & 1U && crossed_particle(crossed, leg)->mass) return false;
    return true;
}

static bool can_turn_massive(const CrossedProcess *crossed) {
    for (int i = 0; i < crossed->model->vertices.count; i++) {
        const Vertex *vertex = &crossed->model->vertices.items[i];
        for (int leg = 0; leg < crossed->parton_count && vertex->structure == FFV; leg++)
            if (vertex->pdg[1] == abs(crossed->pdg[leg]) && crossed_mass(crossed, vertex->pdg[0])) return true;
    }
    return false;
}

/* A vector line is in the Feynman gauge without its Goldstone boson, which is right if each such line ends on a
 * conserved current: that of a massless quark line with no other colourless vertex. A scalar also comes from a loop of
 * such lines on one quark line, while a tree gluon joins the other. */
static bool line_is_served(const Trees *trees, const TreeCurrent *boson, unsigned side) {
    const CrossedProcess *crossed = trees->crossed;
    const bool near = are_massless(crossed, side), far = are_massless(crossed, partons_of(trees) ^ side);
    if (boson->key.field != FIELD_VECTOR || !trees->keeps_chirality) return false;
    if (crossed->leg_count == crossed->parton_count) return crossed->orders.qed == 2 && (near || far);
    return crossed->leg_count == crossed->parton_count + 1 && crossed->orders.qed == 3 && near && far &&
           !can_turn_massive(crossed) && crossed_particle(crossed, crossed->parton_count)->spin == SPIN_SCALAR;
}

static bool check_colourless_lines(const Trees *trees, ColourSum *sum, bool *are_needed, Error *error) {
    bool are_served = true;
    for (int i = 0; i < trees->currents.count; i++) {
        const unsigned side = partons_exchanging(trees, current_at(trees, i));
        if (!side) continue;
        *are_needed = *are_needed || gluon_can_cross(trees, sum, side);
        are_served &= line_is_served(trees, current_at(trees, i), side);
    }
    return !*are_needed || are_served ||
           FAIL(error, "this order needs loops with electroweak bosons that cutler lacks. It has them for one vector "
                       "from a massless quark line, which may emit a scalar if no quark can turn into a massive one "
                       "(for b quarks, take nf = 4). born_only = true gives the Born");
}

static bool check_mixed_orders(const Trees *trees, ColourSum *sum, Error *error) {
    const CrossedProcess *crossed = trees->crossed;
    const Powers orders = crossed->orders;
    const TreeCurrent *stronger = trees_amplitude(trees, (Powers){orders.qcd + 2, orders.qed - 2});
    if (!stronger) return true;
    if (orders.qcd >= 2 && bit_count(trees->fermion_legs & partons_of(trees)) >= 6)
        return FAIL(error, "at qcd = %d and qed = %d, Borns of different orders interfere, which cutler lacks",
                    orders.qcd, orders.qed);
    for (int b = 0; b < stronger->colour_count && !crossed->born_only; b++)
        if (interferes(sum, &stronger->basis.elements.items[b]))
            return FAIL(error,
                        "the Born of qcd = %d and qed = %d interferes with that of qcd = %d and qed = %d, so the poles "
                        "need electroweak loops, which cutler lacks. born_only = true gives the Born",
                        orders.qcd, orders.qed, orders.qcd + 2, orders.qed - 2);
    return true;
}

/* Each operator on G^2 adds two powers of gs to those that the number of legs gives. */
static bool check_operators(const CrossedProcess *crossed, Error *error) {
    const int excess = crossed->orders.qcd + crossed->orders.qed - (crossed->leg_count - 2);
    int scalars = 0;
    for (int leg = 0; leg < crossed->leg_count; leg++) scalars += crossed_particle(crossed, leg)->spin == SPIN_SCALAR;
    if (excess > 2)
        return FAIL(error, "the Born needs the Higgs-gluon operator more than once, and cutler has it to first order");
    return excess < 2 || scalars < 2 ||
           FAIL(error, "the heavy-top limit of two scalars needs an operator with both, which cutler lacks. "
                       "model = \"sm\" with loop_induced = true gives the full quark loop");
}

bool scope_check(const Trees *trees, ColourSum *sum, bool *needs_colourless_lines, Error *error) {
    const CrossedProcess *crossed = trees->crossed;
    *needs_colourless_lines = false;
    if (!sum->born_count) return FAIL(error, "no Born: every tree of this order vanishes by its colour");
    return check_operators(crossed, error) && check_mixed_orders(trees, sum, error) &&
           (crossed->born_only || check_colourless_lines(trees, sum, needs_colourless_lines, error));
}
