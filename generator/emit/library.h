/* From descriptions to the generated C that is particular to them. */
#ifndef EMIT_LIBRARY_H
#define EMIT_LIBRARY_H

#include "emit/sources.h"

struct Plan;

typedef struct {
    int line_count;     /* 5 for a pentagon, ... 1 for a tadpole */
    char name[96];      /* as in the generated source */
    unsigned corner[5]; /* bit i stands for leg i+1; corner c lies between lines c and c+1 */
    int flavour[5];     /* the PDG code of the quark whose mass each line has, or 0 */
    bool removed;       /* helicity makes every product of trees on it vanish */
} CutSummary;

typedef struct {
    LIST(CutSummary) cuts;                /* of the first subprocess, if there are several */
    long long additions, multiplications; /* real operations in the straight-line kernels, each counted once */
    long long operations;                 /* an estimate of the real operations for one point, without rescue */
} DescriptionSummary;

/* Leaves the text of print_closed_form in `code`, or nothing if the kernel has none. Deriving it takes a run of the
 * kernel, whose sources are `probe`. */
typedef bool ClosedFormFinder(const struct Plan *plan, const Sources *probe, Text *code, Error *error);

/* Adds the kernels, drivers and the table of entries under generated/, and sets sources->needs. The text does not
 * depend on the library's name. `summaries` is null, or has room for one for each description. It fails, and adds
 * nothing, if a subprocess turns out to need loops that cutler lacks, or if the finder fails. Without a finder there
 * are no closed forms. */
bool emit_library(const Description *descriptions, int count, ClosedFormFinder *finder, Sources *sources,
                  DescriptionSummary *summaries, Error *error);
void description_summary_free(DescriptionSummary *summary);

#endif
