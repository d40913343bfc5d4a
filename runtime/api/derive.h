/* Carries out a model's steps in quad-double. SPDX-License-Identifier: MIT */
#ifndef CUTLER_API_DERIVE_H
#define CUTLER_API_DERIVE_H

#include "kinematics/model.h"
#include "number/names.h"

/* A parameter of the library. Until it is set, each model has its own value for it. */
typedef struct {
    double value;
    bool is_set;
} Input;

/* Gives the values of these steps. False if memory ran out. */
#define derive CUTLER_NAME(derive)
bool derive(const ModelTable *model, const Input *inputs, const uint16_t *steps, int count, Coupling *values);

#endif
