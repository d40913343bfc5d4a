/* The local terms of FKS subtraction (hep-ph/9512328). Each is a limit of xi (1 - y) times the real emission, its
 * measure and its share of the partition, over alphas. */
#ifndef INTEGRATE_SUBTRACTION_H
#define INTEGRATE_SUBTRACTION_H

#include "integrate/radiation.h"
#include "integrate/terms.h"

/* A Born with its correlations. The caller sets the flags, for those that it needs. */
typedef struct {
    bool is_soft, is_polarised;
    double spin[2];                     /* as WANT_SPIN gives them; the second only for a gluon that emits */
    double colour[MAX_LEGS * MAX_LEGS]; /* as WANT_COLOUR gives them */
} CorrelatedBorn;

/* With up to three coloured legs, colour conservation fixes the correlations. */
bool needs_colour_query(const BornTerm *born);
void colour_from_casimirs(const BornTerm *born, double value, double *colour);

/* Appends the queries that fill `values` for this emission, at most two, and returns their number. */
int query_correlations(const Terms *terms, const RealTerm *real, const PartonPoint *born, const Emission *emission,
                       CorrelatedBorn *values, Query *queries);
/* Call it once they are answered. */
void complete_correlations(const Terms *terms, const RealTerm *real, CorrelatedBorn *values);

/* The region's share of the real emission. The shares of all regions add up to 1. */
double region_share(const RealTerm *real, const Collision *collision, const PartonPoint *point);

typedef struct {
    double soft, collinear, soft_collinear;
} Limits;

/* The collinear limit of an incoming emitter goes with its density at x/(1 - xi). */
Limits limits_of(const Terms *terms, const RealTerm *real, const Collision *collision, const PartonPoint *born,
                 const Radiation *radiation, const Emission *emission, const CorrelatedBorn *values);

#endif
