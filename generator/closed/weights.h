/* The fewest weights that span the targets' dependence on couplings, propagators and a lepton pair's direction. */
#ifndef CLOSED_WEIGHTS_H
#define CLOSED_WEIGHTS_H

#include "closed/draws.h"

bool find_weights(Prober *prober, Form *form);

#endif
