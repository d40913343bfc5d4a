/* Sums over the colours of all legs, against the conjugate Born. */
#ifndef COLOUR_SUM_H
#define COLOUR_SUM_H

#include "colour/basis.h"

typedef struct {
    ColourModel model;
    bool leading_only;
    int leading_power; /* of the Born's square */
    int born_count;
    Tensor *born;          /* with the U(1) part of each gluon taken out */
    Interner flows;        /* that have been met */
    LIST(double) overlaps; /* [flow][Born element] */
} ColourSum;

void colour_sum_init(ColourSum *sum, ColourModel model, const ColourBasis *born, unsigned gluons, bool leading_only);
void colour_sum_free(ColourSum *sum);

/* row[b] = <Born element b|tensor>. At leading colour, only the power `order` above the Born's square is kept. */
void colour_sum_row(ColourSum *sum, const Tensor *tensor, int order, double *row);

/* T_i.T_j acting on a tensor, with the usual normalisation T_i.T_i = C_F or C_A. */
Tensor colour_exchange(const Tensor *tensor, int i, int j);

#endif
