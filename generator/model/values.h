/* What each parameter stands for in the formulas of one instance. */
#ifndef MODEL_VALUES_H
#define MODEL_VALUES_H

#include "model/formula.h"

typedef struct {
    Scope scope;
    const Model *model; /* only its particles and complex_masses are read */
    const InputScheme *scheme;
    int (*known)[2];  /* for each parameter as it stands and conjugated: its step plus one, or 0 */
    LIST(int) opened; /* the parameters whose formulas are being read */
} Values;

/* With a new derivation, which the caller owns. */
Values values_begin(const ModelFile *file, const Model *model, Error *error);
void values_end(Values *values);

#endif
