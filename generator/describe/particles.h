/* The particles of the default model, for ordered amplitudes and orders. Their names are in description.h. */
#ifndef DESCRIBE_PARTICLES_H
#define DESCRIBE_PARTICLES_H

#include "describe/description.h"

enum { PDG_Z = 23, PDG_W = 24 }; /* as BLHA orders know them */

typedef enum { FAMILY_UNKNOWN, FAMILY_GLUON, FAMILY_QUARK, FAMILY_LEPTON, FAMILY_BOSON } Family;

Family particle_family(int pdg);
/* In thirds of the positron's; 0 for an unknown code. */
int particle_charge(int pdg);

#endif
