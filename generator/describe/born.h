/* Chooses the subprocesses that have a Born, and its order. Messages come without file and line. */
#ifndef DESCRIBE_BORN_H
#define DESCRIBE_BORN_H

#include "describe/trees.h"

/* Known particles, and their numbers. */
bool subprocess_check_content(const Process *process, const Subprocess *subprocess, Error *error);
int subprocess_coloured_count(const Process *process, const Subprocess *subprocess);

/* The model with a process's choices, before any particle is external. */
const Model *process_model(const Process *process);

typedef struct {
    Subprocess subprocess;
    OrderSet orders;
} Candidate;

/* Subprocesses whose content has passed are offered one by one, and then those of one order are kept. */
typedef struct {
    const Process *process;
    TreeSearch *search;
    LIST(Candidate) candidates;
    Subprocess first;            /* that was offered */
    bool has_several, has_loops; /* has_loops: one without a tree has a quark loop */
} Selection;

Selection selection_begin(const Process *process);
/* Whether it became a candidate. */
bool selection_offer(Selection *selection, const Subprocess *subprocess);
/* Leaves the candidates of the lowest order that the process's `orders` and `most` allow, completed. If `most` bounds
 * a power, they must allow only one. */
bool selection_choose(Selection *selection, const Orders *most, Error *error);
void selection_end(Selection *selection);

/* Says why nothing that was offered became a candidate. */
void selection_explain(const Selection *selection, Error *error);

#endif
