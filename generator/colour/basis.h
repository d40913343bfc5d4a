/* A basis of colour tensors, grown from the ones that it is asked to express. Zero-initialise it. */
#ifndef COLOUR_BASIS_H
#define COLOUR_BASIS_H

#include "colour/flows.h"

typedef struct {
    int index;
    double coefficient;
} Component;

typedef LIST(Component) Combination;

typedef struct {
    Combination flows;    /* its first is the pivot */
    Combination elements; /* how it is made of the basis */
} EchelonRow;

typedef struct {
    LIST(Tensor) elements;
    LIST(EchelonRow) rows;
    Interner flows;
} ColourBasis;

/* A tensor outside the basis's span becomes its next element. The caller frees the result's items. */
Combination colour_basis_express(ColourBasis *basis, const Tensor *tensor);
void colour_basis_free(ColourBasis *basis);

#endif
