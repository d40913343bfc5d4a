/* Cubic Hermite interpolation in log x and log Q, with each knot's slope the mean of its two sides'. */
#include "integrate/pdf.h"

#include "integrate/pdf_files.h"

#include <gsl/gsl_cdf.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
    double value[PDF_SLOTS], slope[PDF_SLOTS]; /* in log x */
} Knot;

struct Pdf {
    PdfFiles files; /* with x and Q replaced by their logarithms */
    Knot **knots;   /* [table][q knot * x.count + x knot] */
    double least;
};

/* The last interval that starts at or below the value, or else the first. */
static int interval_of(const Numbers *knots, double value) {
    int low = 0;
    for (int count = knots->count - 1; count > 1; count -= count / 2)
        low += knots->items[low + count / 2] <= value ? count / 2 : 0;
    return low;
}

static double clamped(const Numbers *knots, double value) {
    const double first = knots->items[0], last = knots->items[knots->count - 1];
    return value < first ? first : value > last ? last : value;
}

/* The weights of the left value and slope, and the right ones, for an interval of length 1. */
static void hermite(double t, double weight[4]) {
    weight[2] = t * t * (3 - 2 * t);
    weight[0] = 1 - weight[2];
    weight[1] = t * (1 - t) * (1 - t);
    weight[3] = t * t * (t - 1);
}

/* Gives the weights of four knots in a row, of which it returns the first. A repeated knot is an edge. */
static int knot_weights(const Numbers *knots, double value, double weight[4]) {
    value = clamped(knots, value);
    const int i = interval_of(knots, value);
    const double *k = knots->items + i, width = k[1] - k[0];
    double h[4];
    hermite(width > 0 ? (value - k[0]) / width : 0, h);
    const double before = i > 0 && k[-1] < k[0] ? width / (k[0] - k[-1]) : 0;
    const double after = i + 2 < knots->count && k[2] > k[1] ? width / (k[2] - k[1]) : 0;
    const double across = h[1] * (before > 0 ? 0.5 : 1) + h[3] * (after > 0 ? 0.5 : 1);
    weight[0] = -h[1] * before / 2;
    weight[3] = h[3] * after / 2;
    weight[1] = h[0] - across - weight[0];
    weight[2] = h[2] + across - weight[3];
    return i - 1;
}

static void take_logarithms(Numbers *numbers) {
    for (int i = 0; i < numbers->count; i++) numbers->items[i] = log(numbers->items[i]);
}

static Knot *knots_of(const PdfTable *table) {
    const int nx = table->x.count, nq = table->q.count;
    const double *x = table->x.items;
    Knot *knots = allocate((size_t)nx * (size_t)nq, sizeof *knots);
    for (int iq = 0; iq < nq; iq++) {
        for (int ix = 0; ix < nx; ix++) {
            const int left = ix > 0 ? ix - 1 : 0, right = ix + 1 < nx ? ix : ix - 1;
            Knot *knot = &knots[iq * nx + ix];
            memcpy(knot->value, table->xf[ix * nq + iq], sizeof knot->value);
            for (int side = 0; side < 2; side++) {
                const int i = side ? right : left;
                const double *low = table->xf[i * nq + iq], *high = table->xf[(i + 1) * nq + iq];
                for (int f = 0; f < PDF_SLOTS; f++) knot->slope[f] += (high[f] - low[f]) / (2 * (x[i + 1] - x[i]));
            }
        }
    }
    return knots;
}

Pdf *pdf_load(const char *set, int member, Error *error) {
    Pdf *pdf = allocate(1, sizeof *pdf);
    PdfFiles *files = &pdf->files;
    if (!pdf_files_read(set, member, files, error)) {
        pdf_free(pdf);
        return NULL;
    }
    pdf->least = files->force_positive == 1 ? 0 : files->force_positive == 2 ? 1e-10 : -INFINITY;
    take_logarithms(&files->alphas_q);
    pdf->knots = allocate((size_t)files->tables.count, sizeof *pdf->knots);
    for (int i = 0; i < files->tables.count; i++) {
        PdfTable *table = &files->tables.items[i];
        take_logarithms(&table->x);
        take_logarithms(&table->q);
        pdf->knots[i] = knots_of(table);
        free(table->xf);
        table->xf = NULL;
    }
    return pdf;
}

void pdf_free(Pdf *pdf) {
    if (!pdf) return;
    for (int i = 0; pdf->knots && i < pdf->files.tables.count; i++) free(pdf->knots[i]);
    free((void *)pdf->knots);
    pdf_files_free(&pdf->files);
    free(pdf);
}

int pdf_member_count(const Pdf *pdf) { return (int)fmax(1, pdf->files.member_count); }
int pdf_flavour_count(const Pdf *pdf) { return (int)pdf->files.flavour_count; }

double pdf_alphas(const Pdf *pdf, double q) {
    double weight[4], sum = 0;
    const int first = knot_weights(&pdf->files.alphas_q, log(q), weight);
    for (int i = 0; i < 4; i++)
        if (weight[i] != 0) sum += weight[i] * pdf->files.alphas.items[first + i];
    return sum;
}

PdfScale pdf_scale(const Pdf *pdf, double q) {
    const double log_q = log(q);
    PdfScale scale = {.subgrid = pdf->files.tables.count - 1};
    while (scale.subgrid > 0 && log_q < pdf->files.tables.items[scale.subgrid].q.items[0]) scale.subgrid--;
    scale.first_knot = knot_weights(&pdf->files.tables.items[scale.subgrid].q, log_q, scale.weight);
    return scale;
}

static void interpolate_in_x(const Knot *restrict knot, const double h[4], double xf[restrict PDF_SLOTS]) {
    const double a = h[0], b = h[1], c = h[2], d = h[3];
    for (int f = 0; f < PDF_SLOTS; f++)
        xf[f] = a * knot[0].value[f] + b * knot[0].slope[f] + c * knot[1].value[f] + d * knot[1].slope[f];
}

void pdf_densities(const Pdf *pdf, double x, const PdfScale *scales, int count, double xf[][PDF_SLOTS]) {
    if (!(x < 1)) {
        memset(xf, 0, (size_t)count * sizeof *xf);
        return;
    }
    /* Neighbouring scales mostly share their knots, so each Q knot's row is kept in the slot of its last bits. */
    enum { ROWS = 8 };
    double rows[ROWS][PDF_SLOTS], h[4] = {0};
    int held[ROWS] = {0}, subgrid = -1, ix = 0;
    const double log_x = log(x), least = pdf->least;
    for (int s = 0; s < count; s++) {
        const PdfScale scale = scales[s];
        const PdfTable *table = &pdf->files.tables.items[scale.subgrid];
        if (scale.subgrid != subgrid) {
            subgrid = scale.subgrid;
            const double inside = clamped(&table->x, log_x);
            ix = interval_of(&table->x, inside);
            const double width = table->x.items[ix + 1] - table->x.items[ix];
            hermite((inside - table->x.items[ix]) / width, h);
            h[1] *= width;
            h[3] *= width;
            for (int i = 0; i < ROWS; i++) held[i] = -1;
        }
        const double *row[4];
        for (int i = 0; i < 4; i++) {
            const int wanted = scale.first_knot + i, iq = wanted < 0 ? 0 : wanted - (wanted == table->q.count);
            if (held[iq % ROWS] != iq)
                interpolate_in_x(&pdf->knots[subgrid][iq * table->x.count + ix], h, rows[iq % ROWS]);
            held[iq % ROWS] = iq;
            row[i] = rows[iq % ROWS];
        }
        double sums[PDF_SLOTS];
        for (int f = 0; f < PDF_SLOTS; f++) {
            const double sum = scale.weight[0] * row[0][f] + scale.weight[1] * row[1][f] + scale.weight[2] * row[2][f] +
                               scale.weight[3] * row[3][f];
            sums[f] = sum > least ? sum : least;
        }
        memcpy(xf[s], sums, sizeof sums);
    }
}

bool pdf_has_errors(const Pdf *pdf) {
    return pdf->files.error_type != ERRORS_UNKNOWN && pdf_member_count(pdf) - pdf->files.parameter_members > 2;
}

void pdf_uncertainty(const Pdf *pdf, const double *values, double *down, double *up) {
    const PdfFiles *files = &pdf->files;
    const int last = pdf_member_count(pdf) - files->parameter_members - 1;
    double below = 0, above = 0, centre = values[0];
    if (files->error_type == ERRORS_HESSIAN) {
        for (int i = 1; i < last; i += 2) {
            below += pow(fmax(0, centre - fmin(values[i], values[i + 1])), 2);
            above += pow(fmax(0, fmax(values[i], values[i + 1]) - centre), 2);
        }
    } else {
        const bool has_replicas = files->error_type == ERRORS_REPLICAS;
        for (int i = 1; has_replicas && i <= last; i++) centre += (values[i] - values[0]) / last;
        for (int i = 1; i <= last; i++) below += pow(values[i] - centre, 2) / (has_replicas ? last - 1 : 1);
        above = below;
    }
    const bool is_rescaled =
        files->error_type != ERRORS_REPLICAS && files->confidence_percent > 0 && files->confidence_percent < 100;
    const double deviations = is_rescaled ? gsl_cdf_ugaussian_Pinv(0.5 + files->confidence_percent / 200) : 1;
    *down = sqrt(below) / deviations;
    *up = sqrt(above) / deviations;
}
