/* The store of a crossed process's tree currents. */
#ifndef DIAGRAMS_CURRENTS_H
#define DIAGRAMS_CURRENTS_H

#include "colour/basis.h"
#include "diagrams/crossing.h"
#include "lorentz/vertices.h"

enum { NO_CURRENT = -1 };

typedef struct {
    int index[2];  /* among the model's couplings, or NO_COUPLING */
    int dimension; /* in GeV */
} Couplings;

/* One vertex that adds to a current. */
typedef struct {
    TreeVertexKind vertex;
    int left, right;           /* currents */
    const Vertex *rule;        /* the model's, if the kernel reads its couplings */
    LIST(Combination) targets; /* for each pair of their colours, the right one fastest */
} Split;

typedef enum { UNUSED, FOR_LOOPS, FOR_BORN } Need;

typedef enum {
    PHYSICAL,      /* a particle's field, or a whole amplitude */
    SEAGULL_TERMS, /* products of two gluon fields; each pair of their colours is a colour of its own */
    BOSON_PAIR,    /* the scalar product of two bosons, on its way to a quartic vertex */
    CONTACT,       /* a quark times the gluon's scale, on its way to a gluon vertex */
    COUPLED,       /* physical currents times their couplings to one line */
} Purpose;

/* What tells two currents apart. It has no padding. */
typedef struct {
    unsigned legs;
    FieldKind field;
    Purpose purpose;
    int particle, partner; /* incoming at the next vertex; only a pair has a partner */
    Powers orders;         /* seagull terms count one of the two vertices that they stand for */
} CurrentKey;

typedef struct {
    CurrentKey key;
    ColourBasis basis;
    int colour_count;
    LIST(Split) splits; /* none for an external leg and for the unit */
    Need need;
    /* Of a coupled one: */
    int charge_parity; /* the sign that it gets when the quark line is reversed, or 0 if it changes otherwise */
    int yukawa_mass;
} TreeCurrent;

typedef LIST(int) CurrentList;

/* Current i is leg i. */
typedef struct {
    const CrossedProcess *crossed;
    ColourModel model;
    int leg_count;
    unsigned fermion_legs;
    bool keeps_chirality;
    LIST(TreeCurrent) currents;
    CurrentList *of_legs; /* for each set of legs, all but the coupled ones */
    Interner coupled_keys;
    CurrentList coupled; /* by key */
    int born;
    int unit; /* -1, with no legs: as a seagull term it leaves a line as it is */
} Trees;

/* With the external legs alone. The crossed process must outlive the trees. */
void trees_begin(Trees *trees, const CrossedProcess *crossed);
void trees_free(Trees *trees);

static inline unsigned all_legs_of(const Trees *trees) { return (1U << trees->leg_count) - 1; }
/* Adding a current moves the others. */
static inline TreeCurrent *current_at(const Trees *trees, int index) { return &trees->currents.items[index]; }

int trees_add(Trees *trees, CurrentKey key);
int trees_find(const Trees *trees, CurrentKey key);
int trees_find_or_add(Trees *trees, CurrentKey key);
/* Adds factor times a vertex to a current, unless its colour vanishes. */
void trees_add_split(Trees *trees, int result, Split split, ColourRule rule, double factor);
void trees_add_seagull(Trees *trees, int left, int right);
/* Marks a current, and all that it is made of. */
void trees_need(Trees *trees, int current, Need need);

/* Whether a current's momentum is that of an external leg, so that it has no propagator. */
bool is_on_shell(const Trees *trees, unsigned legs);
/* Whether it exists, and can enter a further vertex as a field of its own. */
bool is_propagated(const Trees *trees, const TreeCurrent *current);
bool is_coloured(const Trees *trees, int pdg);
/* External spinors anticommute, and a current has its own in the order of the legs. This merges two such lists. */
double fermion_sign(const Trees *trees, unsigned left, unsigned right);
FieldKind field_of_particle(const Model *model, int pdg);
Couplings couplings_of(const Vertex *rule);

#endif
