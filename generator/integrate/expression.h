/* Scales, cuts and observables, compiled to steps on a stack. */
#ifndef INTEGRATE_EXPRESSION_H
#define INTEGRATE_EXPRESSION_H

#include "integrate/momentum.h"
#include "support/error.h"
#include "support/memory.h"

#include <stdint.h>

/* An event's particles and jets, each in a slot that the compiler's caller chose. */
enum { MAX_OBJECTS = 32, MAX_EXPRESSION_DEPTH = 48 };

typedef enum { EVENT_HT, EVENT_JET_COUNT, EVENT_THRUST, EVENT_VALUE_COUNT } EventValue;

typedef struct {
    Momentum p[MAX_OBJECTS];
    uint32_t present; /* a bit for each slot: an event may lack a jet */
    double values[EVENT_VALUE_COUNT];
} Objects;

// clang-format off
typedef enum {
    /* These push a value. */
    OP_NUMBER, OP_EVENT_VALUE, OP_PT, OP_Y, OP_ETA, OP_PHI, OP_MASS, OP_ENERGY, OP_ET, OP_MT, OP_DR, OP_DPHI, OP_ANGLE,
    /* These replace one. */
    OP_NEGATE, OP_NOT, OP_ABS, OP_SQRT, OP_LOG, OP_EXP, OP_COS, OP_SIN,
    /* These replace two. */
    OP_ADD, OP_SUBTRACT, OP_MULTIPLY, OP_DIVIDE, OP_POWER, OP_MIN, OP_MAX,
    OP_LESS, OP_AT_MOST, OP_MORE, OP_AT_LEAST, OP_EQUAL, OP_UNEQUAL, OP_AND, OP_OR,
} Operation;
// clang-format on

typedef struct {
    Operation operation;
    uint32_t slots; /* of the particles that it takes; or an EventValue */
    double number;
} ExpressionStep;

typedef struct {
    LIST(ExpressionStep) steps;
    bool is_condition;
    unsigned event_values; /* a bit for each EventValue that it reads */
} Expression;

/* What the names in an expression mean. Each function returns false, with the cause, for a name that it lacks. */
typedef struct {
    const void *owner;
    bool (*slot_of)(const void *owner, const char *name, int *slot, Error *error);
    bool (*constant_of)(const void *owner, const char *name, double *value, Error *error);
} Vocabulary;

/* The message gives only the cause. Free steps.items whether or not this succeeds. */
bool expression_compile(const char *text, const Vocabulary *vocabulary, Expression *expression, Error *error);
/* NaN if it needs a jet that is absent; a comparison with NaN is false. A condition gives 0 or 1. */
double expression_value(const Expression *expression, const Objects *objects);

#endif
