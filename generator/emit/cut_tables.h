/* Cuts and their sampling matrices as constant tables. */
#ifndef EMIT_CUT_TABLES_H
#define EMIT_CUT_TABLES_H

#include "emit/code.h"
#include "emit/library.h"
#include "reduce/cuts.h"

/* Defines the CutTable CUTLER_NAME(name), and returns a bit for each SamplingKind that it uses. */
unsigned emit_cut_table(Text *text, const CutList *cuts, const char *name);
/* Adds the file that every CutTable refers to. */
void emit_samplings(Sources *sources, unsigned used);

CutSummary cut_summary(const CutList *cuts, const Topology *topology);

#endif
