/* A door from the tests into each compiled variant. Numbers pass through it as four doubles. */
#ifndef TESTS_INTEGRALS_PROBE_H
#define TESTS_INTEGRALS_PROBE_H

enum { MOST_LANES = 8 };

typedef struct {
    double re[4], im[4];
} Parts;

typedef struct {
    int lines;
    double mu2, invariants[6], masses2[4][2];
} Integral;

typedef enum { ADD, MUL, DIV, FMA, FNMA, SQRT, LOG, LOG1P, DILOG, REAL_DILOG, REAL_LOG, MAX, LANE_SUM } Operation;

typedef struct {

    int isa, batch, lanes;
    double epsilon;
    /* One operation on `lanes` pairs of numbers. */
    void (*apply)(Operation operation, const Parts *a, const Parts *b, Parts *results);
    /* `lanes` integrals of one kind, each giving eps2, eps1 and finite. */
    void (*massless)(const Integral *integrals, Parts (*results)[3]);
    /* Null unless the variant is portable. */
    void (*massive)(const Integral *integral, Parts results[3]);
} Variant;

#endif
