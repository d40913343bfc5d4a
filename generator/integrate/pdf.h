/* Parton densities and alphas from an LHAPDF6 set. A loaded member is immutable, so threads may share it. */
#ifndef INTEGRATE_PDF_H
#define INTEGRATE_PDF_H

#include "support/error.h"

/* Quark q is at PDF_GLUON + q, for PDG codes from -5 to 5. The last slot pads to whole vectors. */
enum { PDF_GLUON = 5, PDF_SLOTS = 12 };

typedef struct Pdf Pdf;

/* What the interpolation needs of one factorisation scale; worth keeping while the scale stays the same. */
typedef struct {
    int subgrid, first_knot;
    double weight[4];
} PdfScale;

/* Null on failure. */
Pdf *pdf_load(const char *set, int member, Error *error);
/* Accepts null. */
void pdf_free(Pdf *pdf);

int pdf_member_count(const Pdf *pdf);
int pdf_flavour_count(const Pdf *pdf);
double pdf_alphas(const Pdf *pdf, double q);

PdfScale pdf_scale(const Pdf *pdf, double q);
/* x f(x) in a proton, of every parton at each of `count` scales. Zero for x >= 1; beyond the other
 * edges of the grid, the value at the edge. */
void pdf_densities(const Pdf *pdf, double x, const PdfScale *scales, int count, double xf[][PDF_SLOTS]);

/* Whether the set has members that give an uncertainty. */
bool pdf_has_errors(const Pdf *pdf);
/* The uncertainty of a result from its values for all members, by the set's ErrorType, at one standard deviation. */
void pdf_uncertainty(const Pdf *pdf, const double *values, double *down, double *up);

#endif
