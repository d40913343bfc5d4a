/* The closed form of a four-leg kernel, derived from its own coefficients; runtime/closed/tables.h has the words. */
#ifndef CLOSED_FORM_H
#define CLOSED_FORM_H

#include "closed/ansatz.h"
#include "closed/products.h"
#include "probe/probe.h"

/* The real or imaginary part of one product of atoms times the conjugate of another. */
typedef struct {
    int left, right;
    bool is_imaginary;
} Interference;

typedef struct {
    Interference interference;
    Ratio share;
    int harmonic; /* of a lepton pair; 0 is the constant */
} WeightTerm;

typedef LIST(WeightTerm) Weight;

typedef struct {
    Ratio coefficient;
    int8_t power[MAX_VARIABLES];
} NumeratorTerm;

/* What one weight adds to one target: powers of the factors, times a homogeneous polynomial in the variables. */
typedef struct {
    int target, weight, degree;
    unsigned variables; /* bit i: the polynomial has variable i, which is not s */
    int8_t power[MAX_FACTORS];
    LIST(NumeratorTerm) terms;
} Fraction;

typedef struct {
    Ansatz ansatz;
    Products products;
    LIST(Weight) weights;
    LIST(Fraction) fractions; /* in the order of their targets */
} Form;

/* Whether it is worth asking the kernel. */
bool may_have_closed_form(const Plan *plan);
/* False if no form of moderate size holds on fresh points. Free it either way. */
bool form_derive(const Plan *plan, Probe *probe, Form *form);
void form_free(Form *form);

#endif
