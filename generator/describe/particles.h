/* What a description needs to know about particles. Their names are in description.h. */
#ifndef DESCRIBE_PARTICLES_H
#define DESCRIBE_PARTICLES_H

#include "describe/description.h"

enum { PDG_BOTTOM = 5, PDG_TOP = 6, PDG_GLUON = 21, PDG_Z = 23, PDG_W = 24 };

typedef enum { FAMILY_UNKNOWN, FAMILY_GLUON, FAMILY_QUARK, FAMILY_LEPTON, FAMILY_BOSON } Family;

Family particle_family(int pdg);
/* In thirds of the positron's; 0 for an unknown code. */
int particle_charge(int pdg);
int antiparticle(int pdg);
/* Whether the model has this code. If not, the message names what is missing. */
bool particle_check(int pdg, Error *error);

#endif
