/* The generator's account of a process; the generator reads this too. SPDX-License-Identifier: MIT
 *
 * A current holds a set of legs as [colour][helicity][component]. Its colours are a basis that the generator found, and
 * its helicity index runs over the states of its legs, the lowest leg fastest.
 * Lists of varying length lie in one array, and numbers are indices of exact ratios. */
#ifndef CUTLER_TREES_TABLES_H
#define CUTLER_TREES_TABLES_H

#include "cutler_types.h"
#include "kinematics/layout.h"
#include "reduction/tables.h"

#include <stdbool.h>

enum { NO_COUPLING_INDEX = UINT16_MAX };

typedef enum {
    EXTERNAL_GLUON,
    EXTERNAL_COLUMN, /* an incoming fermion or an outgoing antifermion */
    EXTERNAL_ROW,
    EXTERNAL_VECTOR,
    EXTERNAL_SCALAR,
    EXTERNAL_UNIT, /* a seagull of -1, which leaves a line as it is */
} ExternalKind;

/* A massless lepton needs no states of its own if it has one chirality, or if the other legs decide which. */
typedef enum { BY_STATE, RIGHT_HAND_ONLY, BOTH_HANDS_AT_ONCE } HandChoice;

/* A propagator's numerator has a fermion's mass, or for a vector P P over the squared mass. */
typedef enum { MASS_IN_NUMERATOR, OVER_REAL_MASS, OVER_COMPLEX_MASS } MassRole;

/* A line of two components needs two columns. The other two serve its second chirality, or a second sector. */
typedef enum { START_EACH_COMPONENT, START_BOTH_HANDS, START_BOTH_SECTORS } LineStart;

/* Of a closed quark line with bosons. Beside two vectors there are one or two scalars. */
typedef enum { NO_RATIONAL_TERM, OF_TWO_VECTORS, OF_FOUR_VECTORS, OF_FOUR_CHIRAL_VECTORS } RationalTerm;

typedef struct {
    double numerator, denominator;
} Ratio;

typedef struct {
    int32_t offset;
    uint16_t legs, colours, helicities;
    uint8_t size, mass;
    uint8_t mass_role; /* MassRole */
} Current;

typedef struct {
    uint8_t kind; /* ExternalKind */
    uint8_t leg;
    uint8_t hands; /* HandChoice */
    int32_t current;
} External;

typedef struct {
    int32_t left, right, result;       /* currents */
    int32_t left_spread, right_spread; /* lists: what each helicity adds to the result's helicity index */
    int32_t targets;   /* list: for each pair of colours, a count and that many (result colour, ratio) */
    uint8_t size;      /* of what the vertex fills */
    uint16_t coupling; /* slot */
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
    uint8_t rational_term;   /* RationalTerm */
    uint16_t offset;         /* the legs whose momentum line 0 carries beside l */
    int32_t subtrees;        /* list */
    /* List, for each choice of the subtrees' colours with the last fastest, of a list: a count and that many (row of
     * the loop's colour matrix, ratio). A loop-induced process has the amplitude's colours in place of rows. */
    int32_t colours;
    int32_t outputs; /* list: a count and that many (numerator offset, ratio, whether l is reversed) */
} OpenLoop;

/* After the numerators come the terms that need no reduction: the rational one, then each counterterm's factor. Each is
 * a numerator of rank 0. */
enum { LOCAL_RATIONAL, FIRST_COUNTERTERM };

/* Of a quark's mass, or of the Yukawa couplings that are renormalised like it; like mass 0 means in MS-bar. */
typedef struct {
    uint8_t mass;
    bool is_yukawa;
} Counterterm;

typedef struct {
    int32_t born;          /* list: ratios [Born colour][Born colour] */
    int32_t exchange;      /* list: the same with T_i.T_j between them, for each pair of partons i < j, j fastest */
    int32_t quark_casimir; /* ratio */
} ColourMatrices;

/* An unrolled Born works on an array of complex slots. The wave functions come first, [leg][state][component], and then
 * the denominators of the propagators. */
enum { WAVE_SLOTS = 12 };

typedef struct {
    uint8_t states[CUTLER_MAX_LEGS]; /* bit s: it reads the leg's wave function in state s */
    int denominator_count;
    int amplitudes, helicities; /* the first slot of [colour][helicity], over all summed sectors */
    int slot_count;
} UnrolledLayout;

typedef struct {
    int leg_count, parton_count;    /* the partons come first */
    uint8_t field[CUTLER_MAX_LEGS]; /* ExternalKind */
    uint8_t mass[CUTLER_MAX_LEGS];
    uint8_t states[CUTLER_MAX_LEGS]; /* summed inside a sector; 1 if the sector fixes it */
    uint16_t chiral_quarks;          /* the massless ones, if no vertex lets their right-handed number change */
    int nf, alphas_power;
    uint32_t masses;      /* bit m: the kernel reads mass m */
    uint32_t heavy_loops; /* bit m: a quark runs in closed loops with that mass */
    int coupling_count;
    const int8_t *coupling_dimensions; /* in GeV, for each slot; the entry says which two couplings fill it */
    double operator_correction;        /* what the one-loop factor of an effective coupling adds to the finite part */
    bool is_ordered, is_dred, is_sampled, is_loop_induced;
    bool pairs_sectors;
    bool has_real_numerators;  /* because parity halves the sum, and the mirror images give the conjugates */
    uint32_t numerator_masses; /* bit m: an open loop has that mass, and with a width needs the mirror images too */

    /* Bit i of a sector is the state of leg i. If parity halves the sum, the mirror images follow the summed ones. */
    int sector_count, summed_sector_count;
    const uint16_t *sectors;

    int ratio_count;
    const Ratio *ratios;
    const double *ratio_values;
    const int32_t *lists;
    int external_count, born_current_count, born_storage, current_storage; /* the Born's currents come first */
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
    int numerator_size, counterterm_count;
    const Counterterm *counterterms;
    const CutTable *cuts; /* null for a Born alone */
} ProcessTable;

/* From the summed sectors to all of them. */
static inline double mirror_factor(const ProcessTable *table) {
    return (double)table->sector_count / table->summed_sector_count;
}

#endif
