/* A model as tables: the steps that derive its couplings from the parameters. The generator reads this too.
 * SPDX-License-Identifier: MIT */
#ifndef CUTLER_KINEMATICS_MODEL_H
#define CUTLER_KINEMATICS_MODEL_H

#include "kinematics/layout.h"
#include "kinematics/parameters.h"

#include <stdbool.h>
#include <stdint.h>

typedef struct {
    double re[4], im[4]; /* quad-double parts, for r_from_parts */
} Coupling;

typedef struct {
    double mass[MASS_COUNT], width[MASS_COUNT]; /* GeV; index 0 is zero */
    const Coupling *couplings;
} ModelValues;

/* The operands a and b are earlier steps. */
typedef enum {
    STEP_NUMBER, /* the fraction of this index */
    STEP_INPUT,  /* the parameter of this index if it is set, else a */
    STEP_IF_SET, /* a if the parameter of this index is set, else b */
    STEP_PI,
    STEP_I,
    STEP_ADD,
    STEP_MULTIPLY,
    STEP_DIVIDE,
    STEP_NEGATE,
    STEP_REAL_PART,
    STEP_IMAGINARY_PART,
    STEP_ABS,
    STEP_SQRT,
    STEP_REAL_SQRT, /* NaN below zero */
    STEP_LOG,
    STEP_REAL_LOG,
    STEP_EXP,
} StepOperation;

/* Step 0 is the number zero, and stands for an absent operand. */
typedef struct {
    uint16_t operation, a, b, index;
} StepTable;

typedef struct {
    uint16_t mass, width; /* steps */
    const char *particle;
} MassTable;

typedef struct {
    uint16_t step; /* must be positive */
    const char *message;
} RequirementTable;

enum { NO_STEP = UINT16_MAX };

/* A model file, specialised to the choices of some entries. */
typedef struct {
    int step_count, coupling_count, mass_count, requirement_count;
    const StepTable *steps;
    const double (*fractions)[2];
    const uint16_t *couplings; /* the step of each */
    const uint16_t *readouts;  /* the step of each of the library's parameters, or NO_STEP */
    const MassTable *masses;
    const RequirementTable *requirements;
} ModelTable;

#endif
