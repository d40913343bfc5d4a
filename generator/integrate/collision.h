/* What all the Borns of a cross section share. Legs come in one order: the incoming ones, the outgoing particles that
 * are no massless partons, and those that are. A real emission adds its parton at the end. */
#ifndef INTEGRATE_COLLISION_H
#define INTEGRATE_COLLISION_H

#include "describe/description.h"
#include "integrate/momentum.h"

enum { PDG_PHOTON = 22 };

typedef struct {
    int leg_count, incoming_count, first_parton;
    double mass[MAX_LEGS];
    double energy; /* of the beams together, or the mass that decays */
    bool has_pdf[2];
    /* Both beams are hadrons, so a subprocess stands for its mirror image too, and each event picks one of them. */
    bool is_mirrored;
    int nf;
} Collision;

/* A subprocess's momenta in its centre-of-mass frame, with the first leg along +z. */
typedef struct {
    Momentum p[MAX_LEGS];
    double x[2]; /* the shares of the beams' momenta */
    double s;
} PartonPoint;

static inline bool has_hadron(const Collision *collision) { return collision->has_pdf[0] || collision->has_pdf[1]; }
static inline bool is_parton(int pdg, int nf) { return pdg == PDG_GLUON || (pdg >= -nf && pdg <= nf); }

#endif
