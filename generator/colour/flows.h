/* Colour tensors as sums of colour flows, with tr(T^a T^b) = delta^ab and the number of colours kept as a symbol.
 *
 * In the planar model every field is a matrix and only the cyclic order 1 ... n survives, which gives colour-ordered
 * amplitudes from the same rules. */
#ifndef COLOUR_FLOWS_H
#define COLOUR_FLOWS_H

#include "support/intern.h"

#include <stdbool.h>
#include <stdint.h>

enum { COLOURS = 3, MAX_COLOUR_LEGS = 8 };

typedef enum { SINGLET, TRIPLET, ANTITRIPLET, OCTET } Representation;

/* What a vertex does to the colour of its left and right operands. A colourless current is the unit matrix. */
typedef enum {
    COMMUTATOR,
    PRODUCT,
    REVERSED_PRODUCT,
    TRACELESS_PRODUCT,
    TRACELESS_REVERSED_PRODUCT,
    SINGLET_PRODUCT, /* the trace of the product, as a colourless current */
    SINGLET_REVERSED_PRODUCT,
    TRACE,
    TRACE_OF_SINGLETS, /* without the factor N of the unit matrix */
} ColourRule;

/* A flow says, for each leg, which leg stands to its right in a product of generators. Besides the legs there are the
 * current's own open index, and the end at which a loop was cut open. */
enum { SLOT_CUT = MAX_COLOUR_LEGS, SLOT_OPEN, SLOT_LINK, SLOT_COUNT, SLOT_NONE = 15 };

typedef struct {
    uint64_t flow;
    int64_t power; /* of the number of colours */
} FlowKey;

typedef struct {
    FlowKey key;
    double coefficient;
} ColourTerm;

typedef LIST(ColourTerm) Tensor;

typedef struct {
    int planar_legs; /* zero for exact colour */
} ColourModel;

static inline int flow_next(uint64_t flow, int slot) { return (int)(flow >> (4 * slot) & 15U); }

static inline uint64_t flow_with(uint64_t flow, int slot, int next) {
    return (flow & ~((uint64_t)15 << (4 * slot))) | (uint64_t)next << (4 * slot);
}

/* Functions that return a tensor allocate it. */
Tensor colour_of_leg(ColourModel model, Representation charge, int leg);
Tensor colour_of_cut_line(ColourModel model, Representation charge);
Tensor colour_join(ColourModel model, ColourRule rule, const Tensor *left, const Tensor *right);
/* Joins a line's open index to the end where it was cut. */
Tensor colour_close_loop(ColourModel model, const Tensor *line);
/* In the planar model, drops the terms whose line does not lie beside one of these faces; face i precedes leg i. */
void colour_keep_faces(ColourModel model, Tensor *line, unsigned faces);

/* sum += factor N^power other */
void colour_add(Tensor *sum, double factor, int power, const Tensor *other);
/* Sorts the terms, merges like ones and drops zeros. */
void colour_tidy(Tensor *tensor);
void colour_free(Tensor *tensor);

#endif
