/* Which trees and closed quark loops a model's vertices allow, and at which orders. No diagram is built: a recursion
 * over sets of particles finds the currents that each set can join into. */
#ifndef DESCRIBE_TREES_H
#define DESCRIBE_TREES_H

#include "describe/description.h"

#include <stdint.h>

/* A set of orders of an amplitude. Lower bits are lower in e, and then in gs. */
typedef uint64_t OrderSet;
enum { ORDER_BITS = 60 };

typedef struct {
    int qcd, qed; /* powers of gs and e */
} AmplitudeOrder;

AmplitudeOrder order_of_bit(int bit, int leg_count);

typedef struct TreeSearch TreeSearch;

/* It remembers what it finds, so ask one search about many subprocesses. */
TreeSearch *tree_search_new(const Model *model);
void tree_search_free(TreeSearch *search);

/* The subprocess's particles must be in the model. */
OrderSet tree_orders(TreeSearch *search, const Subprocess *subprocess);
/* Whether a loop of a quark, up to this PDG code, can carry colourless legs, with one power of gs for each parton. */
bool has_quark_loop(TreeSearch *search, const Subprocess *subprocess, int heaviest);

#endif
