/* Outside values, in cutler's conventions, at alphas = 0.118, alpha = 1/132.507, mt = 173, mW = 80.419, mZ = 91.188 and
 * mH = 125, and at mu = 91.188. */
#ifndef OPENLOOPS_REFERENCES_H
#define OPENLOOPS_REFERENCES_H

#include "identities/kinematics.h"

typedef struct {
    Point point;
    double born, eps2, eps1, finite;
} Reference;

extern const Reference TOP_PAIR;     /* g g > t t~ */
extern const Reference W_JET;        /* u d~ > e+ ve g, with complex masses of widths 2.0476 and 2.4414 */
extern const Reference W_JET_MIXED;  /* u s~ > e+ ve g, likewise, with Vus = 0.225 */
extern const Reference LEPTON_BEAMS; /* e- e+ > t t~, with no widths */
extern const Reference HIGGS;        /* g g > h in the heavy-top limit, likewise */
extern const double FUSION;          /* its squared top loop, at the same point */

#endif
