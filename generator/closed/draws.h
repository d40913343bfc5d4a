/* Calls a kernel at one site with several sets of couplings, and takes its targets apart by weight. */
#ifndef CLOSED_DRAWS_H
#define CLOSED_DRAWS_H

#include "closed/form.h"
#include "closed/sites.h"

/* More sets of couplings than there are weights, which checks them. */
enum { SPARE_DRAWS = 2 };

typedef struct {
    Probe *probe;
    int calls_left;
    bool turns_pair; /* from draw to draw, once the weights hold its harmonics */
} Prober;

/* Fills [target][weight]; a weight that depends on the earlier ones is left alone. False if the calls have run out, or
 * the weights do not explain the targets. */
bool take_apart(Prober *prober, const Form *form, const Site *site, int spare_draws, real *values);

#endif
