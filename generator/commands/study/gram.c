#include "commands/study/gram.h"

#include "describe/description.h"

#include <gsl/gsl_linalg.h>
#include <math.h>

enum { MAX_CORNERS = 5 };

typedef struct {
    int leg_count;
    bool is_ordered;
    double outgoing[MAX_LEGS][4]; /* in units of sqrt(s) */
    int corner_of[MAX_LEGS];
} Partition;

static double dot(const double a[4], const double b[4]) {
    return a[0] * b[0] - a[1] * b[1] - a[2] * b[2] - a[3] * b[3];
}

/* Conservation fixes corner 0, which is left out. */
static double gram_of(const Partition *partition, int corner_count) {
    double corners[MAX_CORNERS][4] = {{0}}, products[MAX_CORNERS * MAX_CORNERS];
    for (int leg = 0; leg < partition->leg_count; leg++)
        for (int mu = 0; mu < 4; mu++) corners[partition->corner_of[leg]][mu] += partition->outgoing[leg][mu];
    const size_t size = (size_t)corner_count - 1;
    for (size_t i = 0; i < size; i++)
        for (size_t j = 0; j < size; j++) products[i * size + j] = dot(corners[i + 1], corners[j + 1]);
    size_t rows[MAX_CORNERS];
    gsl_permutation permutation = {size, rows};
    gsl_matrix_view matrix = gsl_matrix_view_array(products, size, size);
    int sign = 1;
    gsl_linalg_LU_decomp(&matrix.matrix, &permutation, &sign);
    const double determinant = gsl_linalg_LU_det(&matrix.matrix, sign);
    return isnan(determinant) ? 0 : fabs(determinant); /* a pivot of exactly zero gives NaN */
}

/* Corners are numbered as they first appear. */
static double smallest_from(Partition *partition, int leg, int corner_count) {
    if (leg == partition->leg_count) return corner_count < 3 ? INFINITY : gram_of(partition, corner_count);
    const int previous = partition->corner_of[leg - 1];
    double smallest = INFINITY;
    for (int corner = 0; corner <= corner_count && corner < MAX_CORNERS; corner++) {
        const bool opens = corner == corner_count;
        const bool keeps_order = opens ? previous == corner_count - 1 : corner == previous || corner == 0;
        if (partition->is_ordered && !keeps_order) continue;
        partition->corner_of[leg] = corner;
        smallest = fmin(smallest, smallest_from(partition, leg + 1, corner_count + opens));
    }
    return smallest;
}

double smallest_gram(int leg_count, int incoming, double momenta[][4], bool is_ordered) {
    Partition partition = {.leg_count = leg_count, .is_ordered = is_ordered};
    double total[4];
    for (int mu = 0; mu < 4; mu++) total[mu] = momenta[0][mu] + (incoming > 1 ? momenta[1][mu] : 0);
    const double energy = sqrt(dot(total, total));
    for (int leg = 0; leg < leg_count; leg++)
        for (int mu = 0; mu < 4; mu++)
            partition.outgoing[leg][mu] = momenta[leg][mu] / (leg < incoming ? -energy : energy);
    return smallest_from(&partition, 1, 1);
}
