/* The subprocesses of a cross section, merged where their amplitudes are equal, and their singular regions. */
#ifndef INTEGRATE_TERMS_H
#define INTEGRATE_TERMS_H

#include "integrate/amplitudes.h"
#include "integrate/beams.h"
#include "integrate/phase_space.h"

typedef struct {
    Subprocess subprocess; /* the first of those that it stands for */
    Call call;
    Fluxes fluxes;
    double casimir[MAX_LEGS];
    unsigned emitters; /* the legs that have a region of their own for a soft gluon */
    LIST(int) channels;
    double value, loop[LOOP_VALUES]; /* at the test point */
} BornTerm;

typedef enum { EMITS_GLUON, EMITS_QUARK, IS_REGULAR } Splitting;

/* A real emission in the region where its last parton is soft, or collinear to the emitter. */
typedef struct {
    int born, emitter; /* a regular one borrows them for its phase space */
    Splitting splitting;
    Subprocess subprocess;
    Call call;
    Fluxes fluxes;
    double symmetry;             /* the factor that gives it the Born's for identical particles */
    unsigned partners[MAX_LEGS]; /* of each leg: the earlier legs with which it is singular */
    double value;                /* at the test point */
} RealTerm;

typedef struct {
    LIST(BornTerm) borns;
    LIST(RealTerm) reals;
    PartonPoint test_point;
} Terms;

/* The library has the entries of `borns`, and then those of `reals`. That is null at leading order. */
bool terms_list(const Process *borns, const Process *reals, const Collision *collision, Amplitudes *amplitudes,
                Terms *terms, Error *error);
void terms_free(Terms *terms);

#endif
