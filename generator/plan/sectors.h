/* Which helicities are summed inside one pass over the currents, and which passes there are. */
#ifndef PLAN_SECTORS_H
#define PLAN_SECTORS_H

#include "diagrams/loops.h"
#include "plan/pool.h"

/* A sector fixes the chirality of each massless quark, since most choices vanish. Where parity holds, it maps half of
 * the sectors onto the rest; one leg is then fixed even if there is no massless quark. */
typedef struct {
    int states[MAX_LEGS];
    unsigned right_handed; /* the massless leptons that have no other chirality */
    unsigned superposed;   /* those whose chirality follows from the others', so that one spinor holds both */
    LIST(uint16_t) list;   /* the summed ones first */
    int summed_count;
    bool are_paired; /* the runtime takes them two at a time */
} Sectors;

void sectors_find(Sectors *sectors, const Trees *trees, const Loops *loops);
static inline bool parity_halves(const Sectors *sectors) { return sectors->summed_count < sectors->list.count; }
int helicity_count(const Sectors *sectors, unsigned legs);
/* The list of what each helicity of `part` adds to the helicity index of `whole`. */
int32_t helicity_spread(const Sectors *sectors, Pool *pool, unsigned part, unsigned whole);

#endif
