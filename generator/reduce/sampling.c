#include "reduce/sampling.h"

#define CUTLER_PRECISION 4
#include "number/number.h"

#include <gsl/gsl_linalg.h>
#include <math.h>
#include <string.h>

typedef enum { ON_LATTICE, ON_TWO_BRANCHES, ON_HYPERBOLA, ON_TETRAHEDRON, AT_BOTH_SIGNS } Placement;

/* On a lattice, coordinate i of point j is a phase times exp(2 pi i j step[i] / point_count). The steps give each
 * monomial a Fourier mode of its own, so the sampling matrix is a discrete Fourier transform. */
typedef struct {
    const char *name;
    Placement placement;
    int point_count, axis_count, step[MAX_AXES];
    int spare_count;
    /* The points come in opposite pairs, and only the even part of the samples is a polynomial: a bubble
     * does not know which way round the loop each of its terms runs. */
    bool even_only;
    int coefficient_count;
    uint8_t slot[MAX_COEFFICIENTS];
} Scheme;

static const Scheme schemes[SAMPLING_COUNT] = {
    [SAMPLE_PENTAGON] = {"pentagon", ON_LATTICE, 1, 0, {0}, 0, false, 1, {0}},
    [SAMPLE_BOX] = {"box", ON_LATTICE, 6, 1, {1}, 1, false, 5, {0, 1, 2, 3, 4}},
    [SAMPLE_TRIANGLE] = {"triangle", ON_LATTICE, 13, 2, {1, 4}, 2, false, 10, {0, 1, 2, 3, 4, 5, 6, 7, 8, 9}},
    [SAMPLE_BUBBLE] = {"bubble", ON_LATTICE, 16, 3, {1, 3, 7}, 1, true, 10, {0, 1, 2, 3, 4, 5, 6, 7, 8, 9}},
    [SAMPLE_BOX_4D] = {"box_4d", AT_BOTH_SIGNS, 2, 1, {0}, 0, false, 2, {0, 1}},
    [SAMPLE_SPLIT_TRIANGLE_4D] = {"split_triangle_4d", ON_TWO_BRANCHES, 8, 2, {0}, 1, false, 7, {0, 1, 2, 3, 4, 5, 6}},
    [SAMPLE_TRIANGLE_4D] = {"triangle_4d", ON_HYPERBOLA, 8, 2, {0}, 1, false, 7, {0, 1, 2, 3, 4, 5, 6}},
    [SAMPLE_BUBBLE_4D] = {"bubble_4d", ON_TETRAHEDRON, 4, 3, {0}, 0, false, 1, {0}},
};

/* The powers of the coordinates in each slot, by the number of axes. ORDER as in reduction/tables.h. */
static const uint8_t powers[MAX_AXES + 1][MAX_COEFFICIENTS][MAX_AXES] = {
    [1] = {{0}, {1}, {2}, {3}, {4}},
    [2] = {{0, 0}, {1, 0}, {2, 0}, {3, 0}, {0, 1}, {0, 2}, {0, 3}, {1, 1}, {2, 1}, {1, 2}},
    [3] = {{0}, {1}, {0, 1}, {0, 0, 1}, {2}, {0, 2}, {0, 0, 2}, {1, 1}, {1, 0, 1}, {0, 1, 1}},
};

const char *sampling_name(SamplingKind kind) { return schemes[kind].name; }

int sampling_point_count(SamplingKind kind) { return schemes[kind].point_count; }

static cplx power(cplx base, int exponent) {
    cplx product = c_from(1, 0);
    for (int i = 0; i < exponent; i++) product = c_mul(product, base);
    return product;
}

/* By Newton's method from a coarse start, so that no digit depends on the C library. */
static cplx first_root_of_unity(int order) {
    const double angle = 2 * M_PI / order;
    cplx root = c_from(round(1000 * cos(angle)) / 1000, round(1000 * sin(angle)) / 1000);
    for (int step = 0; step < 8; step++) {
        const cplx lower = power(root, order - 1);
        root = c_sub(root, c_div(c_fma(lower, root, c_from(-1, 0)), c_scale(lower, order)));
    }
    return root;
}

/* Keeps the points of symmetric events off the poles of uncut lines. */
static cplx generic_phase(int which) {
    const cplx half = c_from(7 + 2 * which, 1 + which * (which + 3));
    return c_div(half, c_conj(half));
}

/* A regular tetrahedron on the unit sphere, turned through a generic complex angle. */
static void tetrahedron_vertex(int point, cplx y[3]) {
    const real length = r_inv(r_sqrt(r_from(3)));
    for (int i = 0; i < 3; i++) y[i] = c_real(r_scale(length, point == 3 || point == i ? 1 : -1));
    for (int i = 0; i < 3; i++) {
        const cplx turn = c_scale(generic_phase(i), i == 1 ? 1.125 : 1), back = c_inv(turn);
        const cplx cosine = c_half(c_add(turn, back)), sine = c_times_i(c_half(c_sub(back, turn)));
        const cplx a = y[i], b = y[(i + 1) % 3];
        y[i] = c_fnma(sine, b, c_mul(cosine, a));
        y[(i + 1) % 3] = c_fma(sine, a, c_mul(cosine, b));
    }
}

static void place(const Scheme *scheme, cplx root, int point, cplx y[MAX_AXES]) {
    for (int i = 0; i < MAX_AXES; i++) y[i] = c_zero();
    switch (scheme->placement) {
    case ON_LATTICE:
        for (int i = 0; i < scheme->axis_count; i++)
            y[i] = c_mul(generic_phase(i), power(root, point * scheme->step[i] % scheme->point_count));
        break;
    case ON_TWO_BRANCHES:
        y[point / 4] = c_mul(generic_phase(point / 4), power(c_from(0, 1), point));
        break;
    case ON_HYPERBOLA:
        /* Off the unit circle, where the loop momentum could be real and so meet poles more often. */
        y[0] = c_scale(c_mul(generic_phase(0), power(root, point)), 1.25);
        y[1] = c_inv(y[0]);
        break;
    case ON_TETRAHEDRON:
        tetrahedron_vertex(point, y);
        break;
    case AT_BOTH_SIGNS:
        y[0] = c_from(point ? -1 : 1, 0);
        break;
    }
}

typedef struct {
    cplx at[MAX_SAMPLES];
} Column;

static cplx inner(const Column *a, const Column *b, int count) {
    cplx sum = c_zero();
    for (int j = 0; j < count; j++) sum = c_fma(c_conj(a->at[j]), b->at[j], sum);
    return sum;
}

static void subtract(Column *a, cplx factor, const Column *b, int count) {
    for (int j = 0; j < count; j++) a->at[j] = c_fnma(factor, b->at[j], a->at[j]);
}

static void rescale(Column *a, real factor, int count) {
    for (int j = 0; j < count; j++) a->at[j] = c_mul_real(a->at[j], factor);
}

/* Turns the sampled monomials, and the spare columns after them, into the conjugates of the least-squares inverse's
 * rows. Gram-Schmidt gives columns = Q R with unit-diagonal R, and back substitution applies R's inverse. */
static void invert(const Scheme *scheme, Column *columns) {
    const int count = scheme->point_count, all = scheme->coefficient_count + scheme->spare_count;
    cplx overlap[MAX_ROWS][MAX_ROWS];
    real norm[MAX_ROWS];
    for (int i = 0; i < all; i++) {
        for (int k = 0; k < i; k++) {
            overlap[k][i] = c_mul_real(inner(&columns[k], &columns[i], count), r_inv(norm[k]));
            subtract(&columns[i], overlap[k][i], &columns[k], count);
        }
        norm[i] = inner(&columns[i], &columns[i], count).re;
    }
    for (int i = all - 1; i >= 0; i--) {
        const bool is_spare = i >= scheme->coefficient_count;
        rescale(&columns[i], r_inv(is_spare ? r_sqrt(r_scale(norm[i], count)) : norm[i]), count);
        for (int k = i + 1; k < scheme->coefficient_count; k++)
            subtract(&columns[i], c_conj(overlap[i][k]), &columns[k], count);
    }
}

static double condition_number(const Scheme *scheme, const Column *columns) {
    const size_t rows = (size_t)scheme->point_count, count = (size_t)scheme->coefficient_count;
    gsl_matrix *matrix = gsl_matrix_alloc(2 * rows, 2 * count), *right = gsl_matrix_alloc(2 * count, 2 * count);
    gsl_vector *singular = gsl_vector_alloc(2 * count), *work = gsl_vector_alloc(2 * count);
    for (size_t j = 0; j < rows; j++)
        for (size_t i = 0; i < count; i++) {
            const double re = r_double(columns[i].at[j].re), im = r_double(columns[i].at[j].im);
            gsl_matrix_set(matrix, 2 * j, 2 * i, re);
            gsl_matrix_set(matrix, 2 * j, 2 * i + 1, -im);
            gsl_matrix_set(matrix, 2 * j + 1, 2 * i, im);
            gsl_matrix_set(matrix, 2 * j + 1, 2 * i + 1, re);
        }
    gsl_linalg_SV_decomp(matrix, right, singular, work);
    const double ratio = gsl_vector_max(singular) / gsl_vector_min(singular);
    gsl_matrix_free(matrix);
    gsl_matrix_free(right);
    gsl_vector_free(singular);
    gsl_vector_free(work);
    return ratio;
}

/* Rounding residue is written as the zero that it stands for. */
static double part_of(real value, int k) {
    const double part = r_part(value, k);
    return fabs(part) < 1e-63 ? 0 : part;
}

void sampling_compute(SamplingKind kind, SamplingTables *tables) {
    const Scheme *scheme = &schemes[kind];
    const int count = scheme->point_count;
    *tables = (SamplingTables){.sizes = {.point_count = (uint8_t)count,
                                         .axis_count = (uint8_t)scheme->axis_count,
                                         .coefficient_count = (uint8_t)scheme->coefficient_count,
                                         .spare_count = (uint8_t)scheme->spare_count}};
    memcpy(tables->sizes.slot, scheme->slot, sizeof scheme->slot);
    const cplx root = first_root_of_unity(count);
    Column columns[MAX_ROWS] = {0};
    for (int j = 0; j < count; j++) {
        cplx y[MAX_AXES];
        place(scheme, root, j, y);
        for (int i = 0; i < scheme->coefficient_count; i++) {
            columns[i].at[j] = c_from(1, 0);
            for (int axis = 0; axis < scheme->axis_count; axis++)
                columns[i].at[j] =
                    c_mul(columns[i].at[j], power(y[axis], powers[scheme->axis_count][scheme->slot[i]][axis]));
        }
        const int seed = scheme->even_only ? j % (count / 2) : j;
        for (int i = 0; i < scheme->spare_count; i++)
            columns[scheme->coefficient_count + i].at[j] = power(generic_phase(4 + i), seed * seed + 3 * seed);
        for (int k = 0; k < 4; k++)
            for (int axis = 0; axis < scheme->axis_count; axis++) {
                tables->points[k][axis][0][j] = part_of(y[axis].re, k);
                tables->points[k][axis][1][j] = part_of(y[axis].im, k);
            }
    }
    tables->condition_number = condition_number(scheme, columns);
    invert(scheme, columns);
    for (int k = 0; k < 4; k++)
        for (int row = 0; row < scheme->coefficient_count + scheme->spare_count; row++)
            for (int j = 0; j < count; j++) {
                tables->inverse[k][row][0][j] = part_of(columns[row].at[j].re, k);
                tables->inverse[k][row][1][j] = part_of(r_neg(columns[row].at[j].im), k);
            }
}
