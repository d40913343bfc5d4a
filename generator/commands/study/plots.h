/* A study's plots. Each is one SVG element that stands alone, as a file or inside a page. */
#ifndef COMMANDS_STUDY_PLOTS_H
#define COMMANDS_STUDY_PLOTS_H

#include "commands/study/tally.h"

/* Histograms of the three terms' errors, side by side. The title must be escaped already. */
void plot_errors(const Tally *tally, const char *title, Text *svg);
/* The true error against the estimate, and the spread of their ratio. */
void plot_estimates(const Tally *tally, const char *title, Text *svg);

/* A corner's errors against its depth, which has this meaning and goes down to `deepest`. */
void plot_depths(const Tally *tally, const char *title, const char *meaning, double deepest, Text *svg);

#endif
