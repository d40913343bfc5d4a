#include "colour/basis.h"

#include <math.h>
#include <stdlib.h>

/* Coefficients are ratios of small integers, so rounding residue is far below any of them. */
static const double NEGLIGIBLE = 1e-9;

static Combination sparse(const double *dense, int count, double factor) {
    Combination result = {0};
    for (int i = 0; i < count; i++)
        if (fabs(dense[i]) > NEGLIGIBLE) PUSH(result, (Component){i, factor * dense[i]});
    return result;
}

static void add_scaled(double *dense, double factor, const Combination *combination) {
    for (int i = 0; i < combination->count; i++)
        dense[combination->items[i].index] += factor * combination->items[i].coefficient;
}

Combination colour_basis_express(ColourBasis *basis, const Tensor *tensor) {
    double *rest = allocate((size_t)basis->flows.keys.count + (size_t)tensor->count, sizeof *rest);
    double *made_of = allocate((size_t)basis->elements.count + 1, sizeof *made_of);
    for (int i = 0; i < tensor->count; i++)
        rest[intern(&basis->flows, &tensor->items[i].key, sizeof(FlowKey))] = tensor->items[i].coefficient;
    for (int i = 0; i < basis->rows.count; i++) {
        const EchelonRow *row = &basis->rows.items[i];
        const double factor = rest[row->flows.items[0].index] / row->flows.items[0].coefficient;
        if (fabs(factor) < NEGLIGIBLE) continue;
        add_scaled(rest, -factor, &row->flows);
        add_scaled(made_of, factor, &row->elements);
    }
    Combination result = {0}, remainder = sparse(rest, basis->flows.keys.count, 1);
    if (remainder.count) {
        /* The newest flow is in the fewest rows, so as a pivot it causes the least fill. */
        const Component newest = remainder.items[remainder.count - 1];
        remainder.items[remainder.count - 1] = remainder.items[0];
        remainder.items[0] = newest;
        Tensor element = {0};
        colour_add(&element, 1, 0, tensor);
        made_of[basis->elements.count] = -1;
        PUSH(result, (Component){basis->elements.count, 1});
        PUSH(basis->elements, element);
        PUSH(basis->rows, (EchelonRow){remainder, sparse(made_of, basis->elements.count, -1)});
    } else {
        result = sparse(made_of, basis->elements.count, 1);
    }
    free(rest);
    free(made_of);
    return result;
}

void colour_basis_free(ColourBasis *basis) {
    for (int i = 0; i < basis->elements.count; i++) {
        colour_free(&basis->elements.items[i]);
        free(basis->rows.items[i].flows.items);
        free(basis->rows.items[i].elements.items);
    }
    free(basis->elements.items);
    free(basis->rows.items);
    interner_free(&basis->flows);
}
