/* A histogram as one SVG element: LO and NLO with their scale bands, above their ratio to LO. */
#ifndef COMMANDS_INTEGRATE_PLOT_H
#define COMMANDS_INTEGRATE_PLOT_H

#include "commands/integrate/report.h"

void plot_histogram(const Report *report, int histogram, Text *svg);

#endif
