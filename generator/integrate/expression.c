#include "integrate/expression.h"

static Momentum sum_of(const Objects *objects, uint32_t slots) {
    Momentum sum = {0};
    for (; slots; slots &= slots - 1) sum = plus(sum, objects->p[__builtin_ctz(slots)]);
    return sum;
}

static double mass_squared(Momentum p) { return fmax(0, dot(p, p)); }
static double transverse_energy(Momentum p) { return sqrt(pt_squared(p) + mass_squared(p)); }

static double transverse_mass(const Objects *objects, uint32_t slots) {
    const double pt2 = pt_squared(sum_of(objects, slots));
    double energy = 0;
    for (; slots; slots &= slots - 1) energy += transverse_energy(objects->p[__builtin_ctz(slots)]);
    return sqrt(fmax(0, energy * energy - pt2));
}

static double of_pair(const ExpressionStep *step, const Objects *objects) {
    const Momentum a = objects->p[__builtin_ctz(step->slots)], b = objects->p[31 - __builtin_clz(step->slots)];
    if (step->operation == OP_ANGLE) return 2 * asin(fmin(1, sqrt(one_minus_cosine(a, b) / 2)));
    const double azimuth = azimuth_between(a, b);
    return step->operation == OP_DPHI ? azimuth : sqrt(square(azimuth) + square(rapidity(a) - rapidity(b)));
}

static double operand(const ExpressionStep *step, const Objects *objects) {
    if (step->operation == OP_NUMBER) return step->number;
    if (step->operation == OP_EVENT_VALUE) return objects->values[step->slots];
    if (step->slots & ~objects->present) return NAN;
    const Momentum p = sum_of(objects, step->slots);
    // clang-format off
    switch (step->operation) {
    case OP_PT: return sqrt(pt_squared(p));
    case OP_Y: return rapidity(p);
    case OP_ETA: return pseudorapidity(p);
    case OP_PHI: return atan2(p.y, p.x);
    case OP_MASS: return sqrt(mass_squared(p));
    case OP_ENERGY: return p.e;
    case OP_ET: return transverse_energy(p);
    case OP_MT: return transverse_mass(objects, step->slots);
    default: return of_pair(step, objects);
    }
}

static double unary(Operation operation, double a) {
    switch (operation) {
    case OP_NEGATE: return -a;
    case OP_NOT: return a == 0;
    case OP_ABS: return fabs(a);
    case OP_SQRT: return sqrt(a);
    case OP_LOG: return log(a);
    case OP_EXP: return exp(a);
    case OP_COS: return cos(a);
    default: return sin(a);
    }
}

static double binary(Operation operation, double a, double b) {
    switch (operation) {
    case OP_ADD: return a + b;
    case OP_SUBTRACT: return a - b;
    case OP_MULTIPLY: return a * b;
    case OP_DIVIDE: return a / b;
    case OP_POWER: return b == 2 ? a * a : pow(a, b);
    case OP_MIN: return isunordered(a, b) ? NAN : fmin(a, b);
    case OP_MAX: return isunordered(a, b) ? NAN : fmax(a, b);
    case OP_LESS: return a < b;
    case OP_AT_MOST: return a <= b;
    case OP_MORE: return a > b;
    case OP_AT_LEAST: return a >= b;
    case OP_EQUAL: return a == b;
    case OP_UNEQUAL: return islessgreater(a, b);
    case OP_AND: return a != 0 && b != 0;
    default: return a != 0 || b != 0;
    }
    // clang-format on
}

double expression_value(const Expression *expression, const Objects *objects) {
    double below[MAX_EXPRESSION_DEPTH], top = 0;
    int depth = 0;
    for (int i = 0; i < expression->steps.count; i++) {
        const ExpressionStep *step = &expression->steps.items[i];
        if (step->operation < OP_NEGATE) {
            below[depth++] = top;
            top = operand(step, objects);
        } else if (step->operation < OP_ADD) {
            top = unary(step->operation, top);
        } else if (depth > 0) {
            top = binary(step->operation, below[--depth], top);
        }
    }
    return top;
}
