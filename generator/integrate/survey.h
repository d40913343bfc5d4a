/* Explores the cuts before any integration. */
#ifndef INTEGRATE_SURVEY_H
#define INTEGRATE_SURVEY_H

#include "integrate/problem.h"

typedef LIST(PartonPoint) PartonPoints;

/* Tunes the channels to how near the cuts let each propagator come to its pole, and gives some Born points that pass.
 * Fails, with the cure, if none does or the Born diverges. */
bool survey_borns(Problem *problem, PartonPoints *accepted, Error *error);

/* Fails, with the cure, if the correction is not finite: a cut, scale or histogram is not infrared safe, an emission
 * has a resonance without a width, or the poles do not cancel. */
bool check_corrections(Problem *problem, const PartonPoints *accepted, Error *error);

#endif
