/* How partons' flavours split and merge, and where a list of subprocesses has the result. */
#ifndef INTEGRATE_FLAVOURS_H
#define INTEGRATE_FLAVOURS_H

#include "integrate/collision.h"
#include "support/intern.h"

/* Finds subprocesses whatever the order of their outgoing legs. */
typedef struct {
    const Process *process;
    Interner keys;
} Catalogue;

Catalogue catalogue_of(const Process *process);
void catalogue_free(Catalogue *catalogue);
/* The subprocess's index, or -1. Unless `order` is null, its leg i is leg order[i] of `wanted`. */
int catalogue_find(const Catalogue *catalogue, const Subprocess *wanted, int *order);

double casimir_of(const Subprocess *subprocess, int leg);
/* Whether the outgoing parton `emitted` can have come from `emitter`; and if so, the subprocess without it. */
bool merge_legs(const Subprocess *real, int emitter, int emitted, int nf, Subprocess *born);
/* The same subprocess with its massless partons last. */
Subprocess partons_last(const Subprocess *subprocess, int nf);
Subprocess mirrored(const Subprocess *subprocess);

#endif
