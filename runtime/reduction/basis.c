/* SPDX-License-Identifier: MIT */
#include "reduction/basis.h"

#include "reduction/cross.h"

enum { UNKNOWNS = FOLDED_LINES - 1, UNIT = 4 };

/* l.corner_i = projection_i + (D_(i+1) - D_i) / 2, and dual_i.corner_j is 1 or 0. */
typedef struct {
    int count;
    vreal corner[4][4], dual[4][4];
    vcplx projection[4], along[4]; /* `along` is dual.centre */
} Corners;

static bool read_corners(const Replicas *replicas, const Topology *topology, Corners *corners) {
    const cplx *masses2 = replicas->reduction->masses2;
    bool is_complex = false;
    unsigned legs = 0;
    vreal before = v_zero();
    corners->count = topology->line_count - 1;
    for (int i = 0; i < corners->count; i++) {
        lane_momentum(replicas, topology->corner[i], corners->corner[i]);
        legs |= topology->corner[i];
        const vreal after = lane_square(replicas, i + 1 < corners->count ? legs : topology->corner[i + 1]);
        const cplx mass_gap = c_sub(masses2[topology->mass[i + 1]], masses2[topology->mass[i]]);
        corners->projection[i] = vc_half(vc_add(vc_spread(mass_gap), vc_real(v_sub(before, after))));
        is_complex = is_complex || !m_all(r_is_zero(mass_gap.im));
        before = after;
    }
    return is_complex;
}

NUMBER_OPERATION void scale(vreal vector[4], vreal factor) {
    FOR_EACH_COMPONENT (mu) vector[mu] = v_mul(vector[mu], factor);
}

/* From invariants, in which a light-like corner is exactly so. */
NUMBER_OPERATION void triangle_basis(const Replicas *replicas, const Topology *topology, Corners *corners,
                                     Basis *basis) {
    const vreal *a = corners->corner[0], *b = corners->corner[1];
    const vreal aa = lane_square(replicas, topology->corner[0]), bb = lane_square(replicas, topology->corner[1]);
    const vreal ab = v_half(v_sub(v_sub(lane_square(replicas, topology->corner[2]), bb), aa));
    const vreal inverse_gram = v_inv(v_fnma(aa, bb, v_square(ab)));
    const vreal mixed = v_mul(ab, inverse_gram), own[2] = {v_mul(bb, inverse_gram), v_mul(aa, inverse_gram)};
    for (int i = 0; i < 2; i++) {
        corners->along[i] = vc_fnma_real(corners->projection[i], own[i], vc_mul_real(corners->projection[!i], mixed));
        FOR_EACH_COMPONENT (mu)
            corners->dual[i][mu] = v_fnma(corners->corner[i][mu], own[i], v_mul(corners->corner[!i][mu], mixed));
        basis->gap = vc_fnma(corners->along[i], corners->projection[i], basis->gap);
    }
    FOR_EACH_COMPONENT (mu) {
        const vcplx centre = vc_fma_real(corners->along[0], a[mu], vc_mul_real(corners->along[1], b[mu]));
        basis->centre.re[mu] = centre.re, basis->centre.im[mu] = centre.im;
    }
    if (topology->level_count == 1) return;
    FOR_EACH_COMPONENT (mu)
        FOR_EACH_COMPONENT (nu) {
            const vreal metric = v_from(mu != nu ? 0 : mu ? -1 : 1);
            basis->transverse[4 * mu + nu] =
                nu < mu ? basis->transverse[4 * nu + mu]
                        : v_fnma(corners->dual[0][mu], a[nu], v_fnma(corners->dual[1][mu], b[nu], metric));
        }
}

NUMBER_OPERATION void add_centre(Corners *corners, vreal centre[4], bool is_imaginary) {
    FOR_EACH_COMPONENT (mu) centre[mu] = v_zero();
    for (int i = 0; i < corners->count; i++) {
        const vreal projection = is_imaginary ? corners->projection[i].im : corners->projection[i].re;
        FOR_EACH_COMPONENT (mu) centre[mu] = v_fma(corners->dual[i][mu], projection, centre[mu]);
    }
}

/* A box has its normal for a fourth corner. */
NUMBER_OPERATION void box_or_pentagon_basis(const Topology *topology, Corners *corners, Basis *basis) {
    vreal *normal = corners->dual[3];
    cross(normal, corners->corner[0], corners->corner[1], corners->corner[2]);
    if (corners->count == 3)
        FOR_EACH_COMPONENT (mu) corners->corner[3][mu] = normal[mu];
    const vreal *fourth = corners->corner[3], inverse_volume = v_inv(lane_dot(normal, fourth));
    scale(normal, inverse_volume);
    for (int i = 0; i < 3; i++) {
        cross(corners->dual[i], corners->corner[(i + 2) % 3], corners->corner[(i + 1) % 3], fourth);
        scale(corners->dual[i], inverse_volume);
    }
    LaneVector *centre = &basis->centre;
    add_centre(corners, centre->re, false);
    if (basis->is_complex) add_centre(corners, centre->im, true);
    for (int i = 0; i < corners->count; i++) {
        const vreal *dual = corners->dual[i];
        corners->along[i] =
            vc_make(lane_dot(dual, centre->re), basis->is_complex ? lane_dot(dual, centre->im) : v_zero());
    }
    basis->gap.re = v_sub(basis->gap.re, lane_dot(centre->re, centre->re));
    if (basis->is_complex)
        basis->gap = vc_add(
            basis->gap, vc_make(lane_dot(centre->im, centre->im), v_neg(v_twice(lane_dot(centre->re, centre->im)))));
    if (topology->level_count == 1) return;
    FOR_EACH_COMPONENT (mu)
        FOR_EACH_COMPONENT (nu) basis->transverse[4 * mu + nu] = v_mul(normal[mu], fourth[nu]);
}

/* Line i lies between corners i - 1 and i. */
NUMBER_OPERATION void share_among_lines(const Corners *corners, Basis *basis) {
    vreal before[4];
    vcplx along_before = vc_from(-1, 0);
    FOR_EACH_COMPONENT (mu) before[mu] = v_zero();
    for (int i = 0; i < corners->count; i++) {
        FOR_EACH_COMPONENT (mu) {
            const vreal half = v_half(corners->dual[i][mu]);
            basis->share[i].re[mu] = v_sub(before[mu], half);
            before[mu] = half;
        }
        basis->weight[i] = vc_half(vc_sub(corners->along[i], along_before));
        along_before = corners->along[i];
    }
    FOR_EACH_COMPONENT (mu) basis->share[corners->count].re[mu] = before[mu];
    basis->weight[corners->count] = vc_neg(vc_half(along_before));
}

NUMBER_INLINE void eliminate(vreal rows[UNKNOWNS][UNKNOWNS], int pivot, int k) {
    const vreal inverse = v_inv(rows[pivot][k]);
    vreal scaled[UNKNOWNS];
    rows[pivot][k] = v_from(1);
    UNROLLED for (int j = 0; j < UNKNOWNS; j++) scaled[j] = rows[pivot][j] = v_mul(rows[pivot][j], inverse);
    for (int i = 0; i < UNKNOWNS; i++) {
        if (i == pivot) continue;
        const vreal factor = rows[i][k];
        rows[i][k] = v_zero();
        UNROLLED for (int j = 0; j < UNKNOWNS; j++) rows[i][j] = v_fnma(factor, scaled[j], rows[i][j]);
    }
}

#if CUTLER_BATCH
NUMBER_INLINE void swap_where(vmask where, vreal *a, vreal *b) {
    const vreal first = *a;
    *a = v_select(where, *b, first);
    *b = v_select(where, first, *b);
}

/* Gauss and Jordan's elimination in place. Each lane picks its own pivots, so rows are swapped, and the columns back.
 */
NUMBER_OPERATION void invert(vreal rows[UNKNOWNS][UNKNOWNS], int row_of[UNKNOWNS]) {
    vmask swapped[UNKNOWNS][UNKNOWNS];
    for (int k = 0; k < UNKNOWNS; k++) {
        row_of[k] = k;
        for (int i = k + 1; i < UNKNOWNS; i++) {
            swapped[k][i] = v_less(v_abs(rows[k][k]), v_abs(rows[i][k]));
            UNROLLED for (int j = 0; j < UNKNOWNS; j++) swap_where(swapped[k][i], &rows[k][j], &rows[i][j]);
        }
        eliminate(rows, k, k);
    }
    for (int k = UNKNOWNS - 1; k >= 0; k--)
        for (int i = UNKNOWNS - 1; i > k; i--)
            UNROLLED for (int j = 0; j < UNKNOWNS; j++) swap_where(swapped[k][i], &rows[j][k], &rows[j][i]);
}
#else
/* Gauss and Jordan's elimination in place; the first lane picks the pivots. Entry (a, row_of[k]) of the inverse comes
 * out in rows[row_of[a]][k]. */
NUMBER_OPERATION void invert(vreal rows[UNKNOWNS][UNKNOWNS], int row_of[UNKNOWNS]) {
    unsigned used = 0;
    for (int k = 0; k < UNKNOWNS; k++) {
        int pivot = 0;
        double largest = -1;
        for (int i = 0; i < UNKNOWNS; i++) {
            const double size = __builtin_fabs(v_lane_double(rows[i][k], 0));
            if (!(used >> i & 1U) && !(size <= largest)) pivot = i, largest = size;
        }
        used |= 1U << pivot;
        row_of[k] = pivot;
        eliminate(rows, pivot, k);
    }
}
#endif

/* Widths change one column of the matrix, so the real inverse needs only a correction of rank one. */
NUMBER_OPERATION void add_widths(vcplx solution[UNKNOWNS][FOLDED_LINES], const real width_gap[UNKNOWNS]) {
    for (int a = UNIT; a >= 0; a--) {
        vcplx overlap = vc_from(a == UNIT, 0), *row = solution[a];
        for (int i = 0; i < UNKNOWNS; i++) overlap.im = v_fma(row[i + 1].re, v_spread(width_gap[i]), overlap.im);
        for (int i = 1; i < FOLDED_LINES; i++)
            row[i] = a == UNIT ? vc_div(row[i], overlap) : vc_fnma(overlap, solution[UNIT][i], row[i]);
    }
}

/* Five differences of denominators are linear in the five quantities l^mu and 1. No Gram determinant enters. */
NUMBER_OPERATION void hexagon_basis(const Replicas *replicas, const Topology *topology, Basis *basis) {
    const cplx *masses2 = replicas->reduction->masses2;
    vreal rows[UNKNOWNS][UNKNOWNS];
    real width_gap[UNKNOWNS];
    unsigned legs = 0;
    basis->is_complex = false;
    for (int i = 0; i < UNKNOWNS; i++) {
        legs |= topology->corner[i];
        lane_momentum(replicas, legs, rows[i]);
        FOR_EACH_COMPONENT (mu) rows[i][mu] = v_twice(mu ? v_neg(rows[i][mu]) : rows[i][mu]);
        const cplx mass_gap = c_sub(masses2[topology->mass[0]], masses2[topology->mass[i + 1]]);
        rows[i][UNIT] = v_add(lane_square(replicas, legs), v_spread(mass_gap.re));
        width_gap[i] = mass_gap.im;
        basis->is_complex = basis->is_complex || !m_all(r_is_zero(mass_gap.im));
    }
    int row_of[UNKNOWNS];
    invert(rows, row_of);
    vcplx solution[UNKNOWNS][FOLDED_LINES];
    for (int a = 0; a < UNKNOWNS; a++)
        UNROLLED for (int k = 0; k < UNKNOWNS; k++) solution[a][row_of[k] + 1] = vc_real(rows[row_of[a]][k]);
    if (basis->is_complex) add_widths(solution, width_gap);
    for (int a = 0; a < UNKNOWNS; a++) {
        vcplx *row = solution[a];
        row[0] = vc_zero();
        UNROLLED for (int i = 1; i < FOLDED_LINES; i++) row[0] = vc_sub(row[0], row[i]);
        UNROLLED for (int i = 0; i < FOLDED_LINES; i++) {
            if (a == UNIT)
                basis->weight[i] = row[i];
            else
                basis->share[i].re[a] = row[i].re, basis->share[i].im[a] = row[i].im;
        }
    }
}

void basis_of(const Replicas *replicas, const Topology *topology, Basis *basis) {
    if (topology->line_count >= FOLDED_LINES) {
        hexagon_basis(replicas, topology, basis);
        return;
    }
    Corners corners = {0};
    basis->is_complex = read_corners(replicas, topology, &corners);
    basis->gap = vc_spread(replicas->reduction->masses2[topology->mass[0]]);
    if (topology->line_count == 3)
        triangle_basis(replicas, topology, &corners, basis);
    else
        box_or_pentagon_basis(topology, &corners, basis);
    share_among_lines(&corners, basis);
    if (topology->line_count < 5) return;
    const vcplx factor = vc_neg(vc_inv(basis->gap));
    for (int i = 0; i < 5; i++) basis->weight[i] = vc_mul(basis->weight[i], factor);
}
