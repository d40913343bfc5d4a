/* Corners from a tree function of the user's, which works in double precision. SPDX-License-Identifier: MIT */
#include "kinematics/waves.h"
#include "ordered/gluons.h"

#include <math.h>

/* A tree's arguments, for all lanes. */
typedef struct {
    int count;
    cplx momenta[CUTLER_MAX_LEGS][4], polarisations[CUTLER_MAX_LEGS][4];
} Arguments;

/* Far above rounding on any cut point that can give a good result, and far below a mistake. */
static const double GAUGE_TOLERANCE = 1e-4;

static cplx call_user(const Gluons *gluons, const Arguments *arguments) {
    double re[LANES], im[LANES];
    for (int lane = 0; lane < LANES; lane++) {
        cutler_complex momenta[CUTLER_MAX_LEGS][4], polarisations[CUTLER_MAX_LEGS][4];
        for (int leg = 0; leg < arguments->count; leg++)
            for (int mu = 0; mu < 4; mu++) {
                momenta[leg][mu] = event_complex(arguments->momenta[leg][mu], lane);
                polarisations[leg][mu] = event_complex(arguments->polarisations[leg][mu], lane);
            }
        const cutler_complex tree = gluons->kernel->user_trees(arguments->count, (const cutler_complex(*)[4])momenta,
                                                               (const cutler_complex(*)[4])polarisations);
        re[lane] = tree.re;
        im[lane] = tree.im;
    }
    return vc_make(v_load_doubles(re), v_load_doubles(im));
}

static void set_scaled(cplx out[4], const cplx in[4], real factor) {
    for (int mu = 0; mu < 4; mu++) out[mu] = c_mul_real(in[mu], factor);
}

/* In the light-cone gauge of the generated corners. */
static void set_polarisation(cplx out[4], const CutLine *line, int helicity) {
    const cplx dotted[2] = {c_from(1, 0), line->dotted};
    const cplx reference[2] = {c_zero(), helicity == PLUS ? line->inverse_plus : c_from(1, 0)};
    twice_vector_of(helicity == PLUS ? reference : line->undotted, helicity == PLUS ? dotted : reference, out);
    set_scaled(out, out, r_neg(r_sqrt(r_from(0.5))));
}

/* A fixed complex point with undotted spinors (1, x_i) and dotted ones (1, y_i), all incoming once the weights are
 * applied, and helicities - - + ... Returns the transfer matrix entry that Parke and Taylor's formula gives there. */
static cplx probe(int count, Arguments *arguments) {
    static const double x[4] = {0, 1, 3, -2}, weight[2][4] = {{2, -3, 1}, {-1, -1, 1, 1}};
    static const double y[2][4] = {{1, 1, 1}, {-5, 5, 1, -1}};
    arguments->count = count;
    double chain = count % 2 ? -1 : 1;
    for (int i = 0; i < count; i++) {
        const double w = weight[count - 3][i];
        const CutLine line = {.undotted = {c_from(w, 0), c_from(w * x[i], 0)},
                              .dotted = c_from(y[count - 3][i], 0),
                              .inverse_plus = c_from(1 / w, 0)};
        const cplx dotted[2] = {c_from(-0.5, 0), c_scale(line.dotted, -0.5)};
        twice_vector_of(line.undotted, dotted, arguments->momenta[i]);
        set_polarisation(arguments->polarisations[i], &line, i < 2 ? MINUS : PLUS);
        chain *= w * w * (x[(i + 1) % count] - x[i]);
    }
    /* The last leg leaves the corner, which flips the sign of its polarisation vector. */
    return c_from(-pow(weight[count - 3][0] * weight[count - 3][1] * (x[1] - x[0]), 4) / chain, 0);
}

/* Conventions differ by a constant and a factor for each leg. Three and four gluons fix both. */
void user_trees_prepare(Gluons *gluons) {
    cplx norm[2];
    for (int i = 0; i < 2; i++) {
        Arguments arguments;
        const cplx expected = probe(3 + i, &arguments);
        norm[i] = c_div(expected, call_user(gluons, &arguments));
    }
    if (!m_all(r_is_finite(c_size(c_mul(norm[0], norm[1])))))
        gluons->fault = "the user's tree function gives zero or NaN for three or four gluons";
    const cplx per_leg = c_div(norm[1], norm[0]);
    for (int count = 3; count <= CUTLER_MAX_LEGS; count++) {
        gluons->user_norm[count] = event_complex(norm[0], 0);
        norm[0] = c_mul(norm[0], per_leg);
    }
}

static real size_of(const cplx vector[4]) {
    return r_add(r_add(c_size(vector[0]), c_size(vector[1])), r_add(c_size(vector[2]), c_size(vector[3])));
}

/* The tree must vanish with the first leg's momentum for its polarisation, but not with a coordinate direction. Where
 * all other legs have one helicity it vanishes anyway, so both helicities of the last leg are needed for a scale. */
static void check_gauge_invariance(Gluons *gluons, Arguments *arguments, const CutLine *last) {
    real violation = r_zero(), scale = r_zero();
    for (int helicity = 0; helicity < 2; helicity++) {
        set_polarisation(arguments->polarisations[arguments->count - 1], last, helicity);
        set_scaled(arguments->polarisations[0], arguments->momenta[0], r_inv(size_of(arguments->momenta[0])));
        violation = r_add(violation, c_size(call_user(gluons, arguments)));
        for (int direction = 0; direction < 4; direction++) {
            for (int mu = 0; mu < 4; mu++) arguments->polarisations[0][mu] = c_from(mu == direction, 0);
            scale = r_add(scale, c_size(call_user(gluons, arguments)));
        }
    }
    if (m_any(r_less(r_scale(scale, GAUGE_TOLERANCE), violation)))
        gluons->fault = "the user's tree function breaks gauge invariance";
}

void user_corner(Gluons *gluons, Corner *corner, bool check_gauge) {
    const int last = corner->size + 1;
    Arguments arguments = {.count = last + 1};
    set_scaled(arguments.momenta[0], corner->in->l, r_from(-1));
    set_scaled(arguments.momenta[last], corner->out->l, r_from(1));
    for (int i = 0; i < corner->size; i++) {
        for (int mu = 0; mu < 4; mu++) arguments.momenta[i + 1][mu] = c_real(r_neg(corner->legs[i]->momenta->p.at[mu]));
        set_scaled(arguments.polarisations[i + 1], corner->legs[i]->field[0], r_sqrt(r_from(2)));
    }
    const cutler_complex norm = gluons->user_norm[arguments.count];
    for (int out = 0; out < 2; out++)
        for (int in = 0; in < 2; in++) {
            set_polarisation(arguments.polarisations[0], corner->in, in);
            set_polarisation(arguments.polarisations[last], corner->out, !out);
            corner->transfer[out][in] = c_mul(call_user(gluons, &arguments), c_from(norm.re, norm.im));
        }
    /* Three-point trees vanish for some helicities whatever the first polarisation, which leaves no scale. */
    if (check_gauge && corner->size > 1) check_gauge_invariance(gluons, &arguments, corner->out);
}
