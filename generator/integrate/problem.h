/* A cross section laid out as a sum of independent integrals. Immutable once it is built. */
#ifndef INTEGRATE_PROBLEM_H
#define INTEGRATE_PROBLEM_H

#include "integrate/analysis.h"
#include "integrate/terms.h"

/* The Born's part holds the collinear remnants too, and the virtual one the integrated subtraction terms. */
typedef enum { BORN_PART, VIRTUAL_PART, REAL_PART } Contribution;

/* The terms that share a channel and, if they are real emissions, the kind of their region. */
typedef struct {
    Contribution contribution;
    int channel, emitter;
    Splitting splitting;
    LIST(int) terms;
} Stratum;

typedef struct {
    const CrossSection *cross_section;
    const Process *borns, *reals; /* no reals without QCD corrections */
    Amplitudes amplitudes;        /* for the thread that builds the problem */
    Collision collision;
    SubtractionCuts cuts;
    Beams beams;
    Strings words; /* of the reaction */
    Analysis *analysis;
    int bin_count;
    Terms terms;
    LIST(Channel) channels;
    LIST(Stratum) strata; /* a virtual one follows the Born one of its channel */
} Problem;

/* `processes` are those of processes_for. Free the problem whether or not this succeeds, and do not move it. */
bool problem_build(const Description *description, const DescriptionFile *processes, Amplitudes amplitudes,
                   Problem *problem, Strings *warnings, Error *error);
void problem_free(Problem *problem);

/* Applies the analysis to a Born point, or one with another parton. `is_flipped` swaps the beams. */
bool problem_accepts(const Problem *problem, const PartonPoint *point, bool is_real, bool is_flipped,
                     Observed *observed);
/* The same for the Born point of a counter-event. Two identical particles tie in pT there, and keep the real's order.
 */
bool problem_accepts_limit(const Problem *problem, const PartonPoint *born, const PartonPoint *real, bool is_flipped,
                           Observed *observed);

/* A particle's mass and width as a propagator has them. */
void problem_spectrum(const void *problem, int pdg, double *mass, double *width);

#endif
