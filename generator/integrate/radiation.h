/* From a Born point to one with another parton, in the variables of Frixione, Kunszt and Signer. */
#ifndef INTEGRATE_RADIATION_H
#define INTEGRATE_RADIATION_H

#include "integrate/collision.h"

/* In the real emission's centre-of-mass frame. */
typedef struct {
    int emitter;
    double xi;    /* the parton's energy over half the total */
    double drop;  /* 1 - cos of its angle to the emitter */
    double turns; /* its azimuth */
} Radiation;

typedef struct {
    PartonPoint point;
    /* The Born's weight times this, dxi d(drop) and d(turns), is the real emission's; 0 if it lies outside phase space.
     */
    double measure;
    Momentum soft;       /* the parton's momentum over its energy, as that vanishes */
    Momentum transverse; /* the unit vector along which it leaves the emitter, as the angle vanishes */
} Emission;

double largest_xi(const Collision *collision, const PartonPoint *born, int emitter);
void radiate(const Collision *collision, const PartonPoint *born, const Radiation *radiation, Emission *emission);

#endif
