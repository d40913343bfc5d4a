/* The generator's account of a process; the generator reads this too. SPDX-License-Identifier: MIT
 *
 * A current holds a set of legs as [colour][helicity][component]. Its colours are a basis that the generator found, and
 * its helicity index runs over the states of its legs, the lowest leg fastest. A lepton pair counts as one leg.
 * Lists of varying length lie in one array, and numbers are indices of exact ratios. */
#ifndef CUTLER_PROCESS_TABLES_H
#define CUTLER_PROCESS_TABLES_H

#include "reduction/tables.h"

#include <stdbool.h>

typedef enum { NO_BOSON, REAL_W, REAL_Z, LEPTON_NEUTRINO, CHARGED_LEPTONS, NEUTRINOS } Boson;

typedef enum {
    EXTERNAL_GLUON,
    EXTERNAL_QUARK,
    EXTERNAL_ANTIQUARK,
    EXTERNAL_BOSON_ON_DOWN, /* the boson as a quark line sees it; a W uses this one for all */
    EXTERNAL_BOSON_ON_UP,
    EXTERNAL_AXIAL_ON_UP, /* the opposite for down */
    EXTERNAL_VECTOR_ON_DOWN,
    EXTERNAL_VECTOR_ON_UP,
    EXTERNAL_VECTOR_ON_LIGHT, /* summed over the massless flavours */
    EXTERNAL_UNIT,            /* a seagull of -1, which leaves a line as it is */
} ExternalKind;

typedef struct {
    double numerator, denominator;
} Ratio;

typedef struct {
    int32_t offset;
    uint16_t legs, colours, helicities;
    uint8_t size, mass;
} Current;

typedef struct {
    uint8_t kind; /* ExternalKind */
    uint8_t leg;
    int32_t current;
} External;

typedef struct {
    int32_t left, right, result;       /* currents */
    int32_t left_spread, right_spread; /* lists: what each helicity adds to the result's helicity index */
    int32_t targets; /* list: for each pair of colours, a count and that many (result colour, ratio) */
    uint8_t size;    /* of what the vertex fills */
} Join;

/* What one vertex of a loop absorbs: a field, seagull terms, or both. */
typedef struct {
    int32_t field, seagulls; /* offsets among the currents */
    int32_t spread;          /* list, into the helicity index of all legs */
    int32_t field_states, states;
    uint16_t legs, helicities;
    uint8_t field_size;
    uint8_t slope; /* Slope, where the vertex has one */
} Subtree;

/* One loop, with all the trees that can hang from its vertices. Line i enters subtree i. */
typedef struct {
    uint8_t subtree_count;
    uint8_t mass[MAX_LINES]; /* in the numerators */
    uint8_t chiral_lines;    /* bit i: line i belongs to a massless open quark line */
    uint8_t lane_subtree;    /* the only one of the tail that may have several states */
    bool is_paired;          /* it takes two sectors at once */
    uint8_t rank;            /* of the numerators that it adds to */
    uint16_t offset;         /* the legs whose momentum line 0 carries beside l */
    int32_t subtrees;        /* list */
    /* List, for each choice of the subtrees' colours with the last fastest, of a list: a count and that many (row of
     * the loop's colour matrix, ratio). */
    int32_t colours;
    int32_t outputs; /* list: a count and that many (numerator offset, ratio, whether l is reversed) */
} OpenLoop;

/* After the numerators come the terms that need no reduction: the rational one, then each mass counterterm's factor.
 * Each is a numerator of rank 0. */
enum { LOCAL_RATIONAL = 0, LOCAL_COUNT = 7, LOCAL_SIZE = LOCAL_COUNT * NUMERATOR_ALIGNMENT };

typedef struct {
    int32_t born;          /* list: ratios [Born colour][Born colour] */
    int32_t exchange;      /* list: the same with T_i.T_j between them, for each pair of partons i < j, j fastest */
    int32_t quark_casimir; /* ratio */
} ColourMatrices;

typedef struct {
    int leg_count, parton_count;
    uint8_t boson;            /* Boson; it is the last leg */
    uint8_t field[MAX_LINES]; /* ExternalKind of each parton */
    uint8_t mass[MAX_LINES];
    uint8_t states[MAX_LINES]; /* summed inside a sector; 1 if the sector fixes it */
    int nf, alphas_power;
    uint8_t heavy_loops; /* bit f: quark f runs in closed loops with its mass */
    bool is_ordered, is_dred, is_sampled;
    bool pairs_sectors;
    bool has_real_numerators; /* because parity halves the sum, and the mirror images give the conjugates */

    /* Bit i of a sector is the state of leg i. If parity halves the sum, the mirror images follow the summed ones. */
    int sector_count, summed_sector_count;
    const uint16_t *sectors;

    int ratio_count;
    const Ratio *ratios;
    const int32_t *lists;
    int external_count, born_storage, current_storage; /* the Born's currents come first */
    const External *externals;
    const Current *currents;
    const Join *joins;
    int born;                      /* current */
    ColourMatrices exact, of_loop; /* they differ at leading colour */

    int loop_rows;
    int32_t loop_matrix; /* list: ratios [row][Born colour] */
    const Subtree *subtrees;
    const OpenLoop *open_loops;
    /* The most that one open loop needs: weights, numbers in a column between two vertices, states of a subtree in the
     * middle, and monomials. */
    int max_weights, max_sweep, max_states, max_monomials;
    int numerator_size;
    const CutTable *cuts; /* null for a Born alone */
} ProcessTable;

#endif
