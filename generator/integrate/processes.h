/* The Borns and real emissions that a cross section needs from its library. */
#ifndef INTEGRATE_PROCESSES_H
#define INTEGRATE_PROCESSES_H

#include "describe/description.h"

/* Fills a zeroed file with the Borns and, if there are QCD corrections to compute, the real emissions. Free it whether
 * or not this succeeds. The message lacks file and line. */
bool processes_for(const Description *description, DescriptionFile *processes, Error *error);

#endif
