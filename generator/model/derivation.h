/* The steps that lead from a model's parameters to its couplings. Equal steps are one, and exact arithmetic on
 * fractions is done as they are made, so that a coupling that vanishes is the step ZERO. */
#ifndef MODEL_DERIVATION_H
#define MODEL_DERIVATION_H

#include "kinematics/model.h"
#include "model/model.h"
#include "support/intern.h"

enum { ZERO = 0, ONE = 1 };

typedef struct {
    int operation; /* StepOperation */
    int a, b;
    int parameter;          /* of STEP_INPUT and STEP_IF_SET */
    int is_real, on_alphas; /* what it is and depends on, whatever the parameters are */
    double numerator, denominator;
} Step;

struct Derivation {
    Interner steps;
    LIST(int) couplings;    /* the step of each, */
    LIST(int) readouts;     /* of each parameter of the file (-1 if it is private), */
    LIST(int) requirements; /* and of each requirement */
    int mass[MASS_COUNT], width[MASS_COUNT];
};

Derivation *derivation_new(void);
void derivation_free(Derivation *derivation);
const Step *derivation_step(const Derivation *derivation, int step);

int step_fraction(Derivation *derivation, double numerator, double denominator);
/* STEP_INPUT or STEP_IF_SET. */
int step_choice(Derivation *derivation, StepOperation operation, int parameter, int a, int b);
/* Any other operation; an operand that it does not take is ZERO. Roots and logarithms of real steps are real. */
int step_apply(Derivation *derivation, StepOperation operation, int a, int b);
int step_power(Derivation *derivation, int base, int exponent);

#endif
