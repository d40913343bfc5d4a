/* What the C interface asks of the code that is compiled once for each number type. SPDX-License-Identifier: MIT */
#ifndef CUTLER_KINEMATICS_EVALUATOR_H
#define CUTLER_KINEMATICS_EVALUATOR_H

#include "cutler_types.h"
#include "kinematics/model.h"
#include "number/names.h"

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum { MAX_LANES = 8 };

/* Checked momenta, all incoming, in the order of the kernel's legs. */
typedef struct {
    double k[CUTLER_MAX_LEGS][4];
} Point;

/* What an event loses before any amplitude is computed, where neither spare modes nor poles can see it. */
typedef struct {
    double distance;     /* the least, over s, from the square of any set of legs to zero or to their threshold */
    double peak;         /* likewise, to the complex mass squared of a particle inside */
    double threshold;    /* likewise to (m1 + m2)^2 of two lines of a loop, times that over s */
    double cancellation; /* in the Born; the caller of the evaluator fills this in */
    double growth;       /* of single diagrams with longitudinal vectors: the product of their E/m */
    double boost;        /* gamma^2 of the centre of mass */
    double energy;       /* the root of s, in GeV */
} Conditioning;

typedef struct {

    const ModelValues *model;
    const uint16_t *coupling_of; /* the model's coupling for each of the kernel's */
    double leg_mass[CUTLER_MAX_LEGS];
    double mu;
    int ward_leg; /* from 1: the kernel's leg whose polarisations are replaced by its momentum; 0 for none */
    bool is_polarised;
    uint8_t left_out[CUTLER_MAX_LEGS]; /* bit s: state s of the kernel's leg is not summed */
    double displacement;               /* relative size of a fixed shift that lifts an exact degeneracy */
    int direction;                     /* of that shift: 0 or 1 */
    double random;                     /* in [0, 1); picks the helicities if they are sampled */
    void *scratch;                     /* of the evaluator's scratch_size(), aligned to SCRATCH_ALIGNMENT */
    bool resumes;       /* from the numerators that this point's evaluation in double left in the scratch memory */
    cutler_term *terms; /* null, or where to list the first point's integrals */
    int term_capacity;
    Conditioning *conditioning;   /* null, or where event_prepare leaves that of each point */
    uint32_t masses, loop_masses; /* bit i: the mass of index i counts for peaks, and for thresholds */
    uint16_t massive_vectors;     /* as in the binding */
    double *basis_square;         /* null, or where to leave the products of the Born's colour components */
} Request;

/* For a process, `tree` is the summed Born without couplings, and the rest is relative to it. */
typedef struct {
    cutler_complex tree, eps2, eps1, cut, rational;
    cutler_complex full;  /* cut + rational, added before rounding: each can diverge with a Gram determinant */
    double noise;         /* in that sum, as the spare modes of the fits measure it */
    double pole_mismatch; /* from the known infrared poles */
    const char *fault;    /* null, or what no higher precision can mend */
    int term_count;
} Outcome;

/* Sums over colours and helicities of the Born alone, without couplings. */
typedef struct {
    int gluon; /* the leg whose spin stays open, or -1 */
    bool with_colour;
    double born;
    double noise;      /* relative error of a squared loop; a tree leaves it alone */
    const char *fault; /* null, or why there is no result */
    double colour[CUTLER_MAX_LEGS][CUTLER_MAX_LEGS];
    /* [j][mu][nu] = <M^mu|T_gluon.T_j|M^nu>; the gluon's own slot has no colour operator. */
    cutler_complex spin[CUTLER_MAX_LEGS][4][4];
} Correlations;

/* The same without spins, for a point in each lane. */
typedef struct {
    double born[MAX_LANES];
    double error[MAX_LANES];                      /* relative, beside what the event's conditioning tells */
    double (*colour)[CUTLER_MAX_LEGS][MAX_LANES]; /* null, or [i][j][lane]; only those of partons are set */
} BornSquares;

/* A gluon's helicity flip, likewise. Complex numbers are re and im. */
typedef struct {
    double polarisation[2][4][2][MAX_LANES];           /* of its two states, over sqrt(2), in the caller's frame */
    double flip[MAX_CORRELATED_PARTONS][2][MAX_LANES]; /* <M_0|T_gluon.T_j|M_1>; its own slot has no colour operator */
} SpinFlip;

typedef struct {
    int points_per_call;
    bool has_colour_correlations;
    const void *kernel;
    size_t (*scratch_size)(const void *kernel);
    void (*square)(const void *kernel, const Request *request, const Point *points, int count, BornSquares *squares);
    /* Null, or the same with the flip of each parton that is a gluon. */
    void (*flip)(const void *kernel, const Request *request, const Point *points, int count, BornSquares *squares,
                 SpinFlip *flips);
} BornEvaluator;

/* For a point in each lane, each with its own scale. */
typedef struct {
    int points_per_call;
    const void *kernel;
    size_t (*scratch_size)(const void *kernel);
    void (*evaluate)(const void *kernel, const Request *request, const Point *points, const double *mu, int count,
                     Outcome *outcomes);
} VirtualEvaluator;

/* A closed form, which sums over helicities and takes a point in each lane. */
typedef struct {
    BornEvaluator borns;
    VirtualEvaluator virtuals;
    uint32_t real_masses; /* bit i: it holds only while the mass of index i has no width */
} ClosedEvaluator;

typedef struct {
    int points_per_call;
    const void *kernel;
    size_t (*scratch_size)(const void *kernel);
    void (*evaluate)(const void *kernel, const Request *request, const Point *points, int count, Outcome *outcomes);
    void (*correlate)(const void *kernel, const Request *request, const Point *point, Correlations *correlations);
    const BornEvaluator *borns;       /* in double precision, if there is a tree */
    const BornEvaluator *one_born;    /* likewise for a single point, if that is faster than `correlate` */
    const VirtualEvaluator *virtuals; /* likewise, if lanes of points are faster than single ones */
    const ClosedEvaluator *closed;    /* likewise, if the generator found one */
} Evaluator;

enum { ISA_COUNT = 3, PRECISION_LEVELS = 3 };

/* Initialises [ISA_COUNT][PRECISION_LEVELS] with a kernel's evaluators; those that the build lacks are null. */
#define EVALUATOR_ROW(name, isa, mode)                                                                                 \
    {                                                                                                                  \
        &CUTLER_VARIANT_OF(name, isa, 1, mode), &CUTLER_VARIANT_OF(name, isa, 2, mode),                                \
            &CUTLER_VARIANT_OF(name, QUAD_DOUBLE_OF_##isa, 4, mode)                                                    \
    }
#define QUAD_DOUBLE_OF_portable portable
#define QUAD_DOUBLE_OF_avx2 avx2
#define QUAD_DOUBLE_OF_avx512 avx2
#define NO_EVALUATORS(name, isa, mode)                                                                                 \
    { NULL, NULL, NULL }
#if CUTLER_HAS_PORTABLE
#define PORTABLE_EVALUATORS EVALUATOR_ROW
#else
#define PORTABLE_EVALUATORS NO_EVALUATORS
#endif
#if CUTLER_HAS_AVX2
#define AVX2_EVALUATORS EVALUATOR_ROW
#else
#define AVX2_EVALUATORS NO_EVALUATORS
#endif
#if CUTLER_HAS_AVX512
#define AVX512_EVALUATORS EVALUATOR_ROW
#else
#define AVX512_EVALUATORS NO_EVALUATORS
#endif
#define EVALUATORS(name, mode)                                                                                         \
    {                                                                                                                  \
        PORTABLE_EVALUATORS(name, portable, mode), AVX2_EVALUATORS(name, avx2, mode),                                  \
            AVX512_EVALUATORS(name, avx512, mode)                                                                      \
    }
#define DECLARE_EVALUATORS(name, mode)                                                                                 \
    extern const Evaluator CUTLER_VARIANT_OF(name, portable, 1, mode), CUTLER_VARIANT_OF(name, portable, 2, mode),     \
        CUTLER_VARIANT_OF(name, portable, 4, mode), CUTLER_VARIANT_OF(name, avx2, 1, mode),                            \
        CUTLER_VARIANT_OF(name, avx2, 2, mode), CUTLER_VARIANT_OF(name, avx2, 4, mode),                                \
        CUTLER_VARIANT_OF(name, avx512, 1, mode), CUTLER_VARIANT_OF(name, avx512, 2, mode)

typedef const Evaluator *const EvaluatorTable[ISA_COUNT][PRECISION_LEVELS];

/* An entry, and how it maps onto a kernel that other entries may share. */
typedef struct {
    cutler_entry entry;
    const EvaluatorTable *evaluators;
    uint8_t leg_of[CUTLER_MAX_LEGS]; /* the entry's leg for each of the kernel's */
    bool has_user_trees, takes_any_gauge;
    int model;
    uint32_t needed_masses;            /* bit i: the mass of index i, outside or inside, must not be zero */
    uint8_t leg_mass[CUTLER_MAX_LEGS]; /* the index of the mass of each of the entry's legs */
    uint8_t leg_spin[CUTLER_MAX_LEGS]; /* 2 s + 1, likewise */
    uint16_t massive_vectors;          /* bit i: the kernel's leg i is one */
    bool relies_on_parity;             /* the kernel takes half of the helicities from their mirror images */
    const uint16_t *coupling_of;
} Binding;

#define bindings CUTLER_NAME(bindings)
#define binding_count CUTLER_NAME(binding_count)
extern const Binding bindings[];
extern const int binding_count;

#define parameter_tables CUTLER_NAME(parameter_tables)
#define parameter_count CUTLER_NAME(parameter_count)
#define model_tables CUTLER_NAME(model_tables)
#define model_count CUTLER_NAME(model_count)
extern const ParameterTable parameter_tables[];
extern const ModelTable model_tables[];
extern const int parameter_count, model_count;

#endif
