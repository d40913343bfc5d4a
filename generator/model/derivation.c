#include "model/derivation.h"

#include <math.h>
#include <stdlib.h>

enum { LARGEST_MULTIPLIED_POWER = 64 };

/* Products of two such whole numbers, and sums of two products, are exact. */
static const double LARGEST_FOLDED = 0x1p26;

const Step *derivation_step(const Derivation *derivation, int step) { return derivation->steps.keys.items[step].bytes; }

static int make(Derivation *derivation, Step step) { return intern(&derivation->steps, &step, sizeof step); }

Derivation *derivation_new(void) {
    Derivation *derivation = allocate(1, sizeof *derivation);
    step_fraction(derivation, 0, 1);
    step_fraction(derivation, 1, 1);
    return derivation;
}

void derivation_free(Derivation *derivation) {
    interner_free(&derivation->steps);
    free(derivation->couplings.items);
    free(derivation->readouts.items);
    free(derivation->requirements.items);
    free(derivation);
}

static double common_divisor(double a, double b) { return b == 0 ? a : common_divisor(b, fmod(a, b)); }

int step_fraction(Derivation *derivation, double numerator, double denominator) {
    double divisor = numerator == floor(numerator) ? common_divisor(fabs(numerator), fabs(denominator)) : 1;
    if (denominator < 0) divisor = -divisor;
    return make(derivation, (Step){STEP_NUMBER, .is_real = true, .numerator = numerator / divisor + 0.0,
                                   .denominator = denominator / divisor});
}

static Step joined(const Derivation *derivation, StepOperation operation, int a, int b) {
    const Step *first = derivation_step(derivation, a), *second = derivation_step(derivation, b);
    return (Step){(int)operation, a, b, .is_real = first->is_real && second->is_real,
                  .on_alphas = first->on_alphas || second->on_alphas};
}

int step_choice(Derivation *derivation, StepOperation operation, int parameter, int a, int b) {
    if (operation == STEP_IF_SET && a == b) return a;
    Step step = joined(derivation, operation, a, b);
    step.parameter = parameter;
    step.on_alphas = step.on_alphas || parameter == PARAMETER_ALPHAS;
    return make(derivation, step);
}

static bool is_small_fraction(const Step *step) {
    return step->operation == STEP_NUMBER && step->numerator == floor(step->numerator) &&
           fabs(step->numerator) < LARGEST_FOLDED && step->denominator < LARGEST_FOLDED;
}

/* -1 if it takes a step of its own. */
static int fold_fractions(Derivation *derivation, StepOperation operation, const Step *x, const Step *y) {
    if (!is_small_fraction(x) || !is_small_fraction(y)) return -1;
    const double both = x->denominator * y->denominator;
    if (operation == STEP_ADD)
        return step_fraction(derivation, x->numerator * y->denominator + y->numerator * x->denominator, both);
    if (operation == STEP_MULTIPLY) return step_fraction(derivation, x->numerator * y->numerator, both);
    if (operation == STEP_DIVIDE && y->numerator != 0)
        return step_fraction(derivation, x->numerator * y->denominator, x->denominator * y->numerator);
    return -1;
}

/* Likewise. Operands that commute are in rising order. */
static int fold(Derivation *derivation, StepOperation operation, int a, int b) {
    const Step *x = derivation_step(derivation, a), *y = derivation_step(derivation, b);
    switch (operation) {
    case STEP_ADD:
        if (y->operation == STEP_NEGATE && y->a == a) return ZERO;
        return a == ZERO ? b : fold_fractions(derivation, operation, x, y);
    case STEP_MULTIPLY:
        if (a == ZERO) return ZERO;
        return a == ONE ? b : fold_fractions(derivation, operation, x, y);
    case STEP_DIVIDE:
        return a == ZERO || b == ONE ? a : fold_fractions(derivation, operation, x, y);
    case STEP_NEGATE:
        if (x->operation == STEP_NUMBER) return step_fraction(derivation, -x->numerator, x->denominator);
        return x->operation == STEP_NEGATE ? x->a : -1;
    case STEP_REAL_PART:
        return x->is_real ? a : -1;
    case STEP_IMAGINARY_PART:
        return x->is_real ? ZERO : -1;
    case STEP_SQRT:
    case STEP_ABS:
        return a == ZERO || a == ONE ? a : -1;
    default:
        return -1;
    }
}

int step_apply(Derivation *derivation, StepOperation operation, int a, int b) {
    if ((operation == STEP_ADD || operation == STEP_MULTIPLY) && a > b) return step_apply(derivation, operation, b, a);
    const int folded = fold(derivation, operation, a, b);
    if (folded >= 0) return folded;
    Step step = joined(derivation, operation, a, b);
    if (operation == STEP_SQRT && step.is_real) step.operation = STEP_REAL_SQRT;
    if (operation == STEP_LOG && step.is_real) step.operation = STEP_REAL_LOG;
    if (operation == STEP_I) step.is_real = false;
    if (operation == STEP_REAL_PART || operation == STEP_IMAGINARY_PART || operation == STEP_ABS) step.is_real = true;
    return make(derivation, step);
}

static int whole_power(Derivation *derivation, int base, int exponent) {
    if (exponent < 0) return step_apply(derivation, STEP_DIVIDE, ONE, whole_power(derivation, base, -exponent));
    if (exponent == 0) return ONE;
    const int half = whole_power(derivation, base, exponent / 2);
    return step_apply(derivation, STEP_MULTIPLY, step_apply(derivation, STEP_MULTIPLY, half, half),
                      exponent % 2 ? base : ONE);
}

int step_power(Derivation *derivation, int base, int exponent) {
    const Step *power = derivation_step(derivation, exponent);
    if (is_small_fraction(power) && power->denominator <= 2 && fabs(power->numerator) <= LARGEST_MULTIPLIED_POWER)
        return whole_power(derivation, power->denominator == 1 ? base : step_apply(derivation, STEP_SQRT, base, ZERO),
                           (int)power->numerator);
    const int logarithm = step_apply(derivation, STEP_LOG, base, ZERO);
    return step_apply(derivation, STEP_EXP, step_apply(derivation, STEP_MULTIPLY, logarithm, exponent), ZERO);
}
