/* From an event's final state to its jets, cuts, scales and bins. An analysis is immutable, so threads may share it. */
#ifndef INTEGRATE_ANALYSIS_H
#define INTEGRATE_ANALYSIS_H

#include "describe/description.h"
#include "integrate/momentum.h"

typedef struct Analysis Analysis;

/* In the laboratory, or the rest frame of a decay. The particles come first, in the order given to analysis_new, and
 * then the massless quarks and gluons, whose flavours nothing may depend on. */
typedef struct {
    int parton_count;
    Momentum p[MAX_LEGS];
} FinalState;

enum { NO_BIN = -1 };
enum { FAILED_JETS = -1, FAILED_ISOLATION = -2 };

typedef struct {
    int failed_cut;          /* if the event is rejected: an index of CrossSection.cuts, or one of the above */
    double mur, muf;         /* GeV */
    int bin[MAX_HISTOGRAMS]; /* counted through all histograms, or NO_BIN */
} Observed;

/* The outgoing particles other than massless quarks and gluons, and the parameters that expressions may name. */
typedef struct {
    int count;
    int pdg[MAX_LEGS];
    const char *name[MAX_LEGS];
    int most_partons;
    const void *parameters;
    bool (*parameter)(const void *parameters, const char *name, double *value);
} AnalysisSubject;

/* Null on failure, with a message that quotes the expression and lacks file and line. */
Analysis *analysis_new(const CrossSection *cross_section, const AnalysisSubject *subject, Error *error);
/* Accepts null. */
void analysis_free(Analysis *analysis);

/* Whether the event has its jets, its photons are isolated and it passes the cuts. Only then are scales and bins set.
 */
bool analysis_accepts(const Analysis *analysis, const FinalState *state, Observed *observed);

#endif
