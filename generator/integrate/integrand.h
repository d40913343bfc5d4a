/* The weights of a stratum's events, a batch at a time: first all kinematics and cuts, then all amplitudes. */
#ifndef INTEGRATE_INTEGRAND_H
#define INTEGRATE_INTEGRAND_H

#include "integrate/problem.h"
#include "integrate/results.h"
#include "integrate/sobol.h"
#include "integrate/subtraction.h"

enum { EVENT_BATCH = 256 };

/* The caller sets the first four members, and reads the last four. A real emission and its counter-events are one. */
typedef struct {
    int term; /* among the problem's Borns or reals */
    double weight, x[MAX_DIMENSIONS];
    /* Null, or where it is added: [((1 + bin) * variations + variation) * 2 + is_correction], with the total as bin -1.
     */
    double *sums;

    bool is_flipped, has_born, has_real;
    PartonPoint born;
    Radiation radiation;
    Emission emission;
    double xi_measure, drop_measure; /* of dxi/xi and d(drop)/drop */
    Observed born_observed, real_observed;
    CorrelatedBorn values;
    double real, loop[LOOP_VALUES];

    double lo, correction;                /* for the central scales */
    double virtual_ratio, virtual_weight; /* the correction over the Born, and how much that counts */
} Event;

/* A thread's scratch memory. */
typedef struct {
    Amplitudes amplitudes;
    double invalid;
    Scales born_scales, real_scales;
    Densities *densities;
    double *weights;
    int *choices;
    Event events[EVENT_BATCH];
    Query queries[3 * EVENT_BATCH];
} Worker;

Worker *worker_new(const Problem *problem, Amplitudes amplitudes);
void worker_free(Worker *worker);

/* How many of an event's x are adapted. One more may follow, which flips the beams. */
int stratum_axes(const Problem *problem, const Stratum *stratum);

/* Evaluates the worker's first `count` events. `typical_virtual` holds for each Born term a share of the virtual
 * correction that the cheap Born part integrates in its stead. */
void evaluate_events(const Problem *problem, const Stratum *stratum, const double *typical_virtual, Worker *worker,
                     int count);

#endif
