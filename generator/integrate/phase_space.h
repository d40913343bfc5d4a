/* Born phase space along one diagram: masses, then two-body splittings. */
#ifndef INTEGRATE_PHASE_SPACE_H
#define INTEGRATE_PHASE_SPACE_H

#include "integrate/channels.h"

/* An invariant that a channel samples, and what it peaks at. */
typedef struct {
    unsigned legs; /* as a Propagator's; 0 if there is none */
    int pdg;       /* as a Propagator's; -1 for the mass of a system that no propagator has */
    double mass, width;
    double floor; /* GeV^2: how near to the peak the cuts let it come, which is where the sampling levels off */
} Peak;

/* A set of outgoing legs. It splits in two, isotropically or by the exchange of a spacelike particle. */
typedef struct {
    int leg;                 /* if it is a single one; else -1 */
    int parent, left, right; /* -1 if there is none */
    Peak own, exchange;
} System;

/* Parents come before their children; the first system is the whole final state. */
typedef struct {
    Diagram diagram;
    System systems[2 * MAX_LEGS];
    int system_count;
    int mass_order[MAX_LEGS], mass_count; /* the systems whose masses are drawn */
} Channel;

typedef struct {
    const void *owner;
    void (*get)(const void *owner, int pdg, double *mass, double *width);
} Spectrum;

Channel channel_of(const Diagram *diagram, const Collision *collision, const Spectrum *spectrum);

int phase_space_dimensions(const Collision *collision);
/* Returns the weight that turns |M|^2 times x f(x) of each beam into pb, or GeV for a decay; 0 if there is no point. */
double phase_space_point(const Channel *channel, const Collision *collision, const double *u, PartonPoint *point);

/* p^2 - m^2. */
double peak_distance(const Peak *peak, const Collision *collision, const PartonPoint *point);
/* The product of the squared propagators. A channel integrates its share of their sum over channels. */
double channel_strength(const Channel *channel, const Collision *collision, const PartonPoint *point);

#endif
