/* A process at one point, with the lanes filled from inside it, or at a point in each lane.
 * SPDX-License-Identifier: MIT
 *
 * Each loop is contracted with the conjugate Born over colours and helicities while its loop momentum is still a
 * variable. What is left is one polynomial for each set of propagators, and those are reduced. */
#ifndef CUTLER_PROCESS_H
#define CUTLER_PROCESS_H

#include "process/lines.h"
#include "reduction/reduction.h"
#include "trees/trees.h"

typedef struct Work Work;
typedef struct Loop Loop;
typedef void LoopShape(Loop *loop);

typedef struct {
    const ProcessTable *table;
    TreeSteps *born_currents, *loop_currents;
    void (*loops)(Work *work);
    MassiveIntegral *massive;
} ProcessKernel;

/* What the loops need of one sector. */
typedef struct {
    cplx *currents;
    vcplx *weights;           /* [row of the loop's colour matrix][helicity] */
    vcplx *open_loop_weights; /* of the open loop in hand */
    unsigned right_handed;    /* the massless quarks that are */
} Sector;

/* What a loop-induced process keeps. Index 1 of each pair is for a check, which would vanish in exact arithmetic. */
typedef struct {
    cplx *tensors[2]; /* the integral of each monomial of each numerator */
    cplx *amplitudes[2];
    real amplitude_norm, check_norm, term_norm; /* sums of squares so far; the last is of single loops */
} Induced;

struct Work {
    const ProcessKernel *kernel;
    const ProcessTable *table;
    const Request *request;
    TreeWork trees;
    Reduction reduction;
    vreal (*offsets)[4]; /* the momentum of each set of legs, in every inner lane */
    vcplx *numerators;
    /* Where parity halves the sum: the masses in numerators that have a width, which spoils that for their loops. */
    uint32_t wide_masses;
    bool is_in_mirror;     /* the sectors in hand are mirror images, for those loops alone */
    int helicity_vectors;  /* that hold one colour's helicities */
    vcplx *conjugate_born; /* [colour][helicity] */
    real *born_square;     /* [colour][colour], summed over helicities */
    vcplx *mixed_weight;   /* [helicity] */
    Sector sectors[2];     /* in hand; the second only if the table pairs them */
    int32_t (*helicity_map)[2];
    vcplx *lines[2], *tails[2], *matrices;
    vreal *traced[2]; /* real and imaginary parts; zero between loops */
    vreal *trace_sums;
    cplx *by_state[2]; /* of the open loop in hand, the first subtree fastest */
    Induced induced;
    double *kept; /* the summed Born, born_square and the numerators, for a rescue */
};

#define work_scratch_size CUTLER_VARIANT(work_scratch_size)
size_t work_scratch_size(const void *kernel);
/* Lays out the scratch memory, and fills in the momenta, masses and ratios. */
#define work_begin CUTLER_VARIANT(work_begin)
Work *work_begin(const ProcessKernel *kernel, const Request *request, const Point *points, int count);
/* Its first and last steps, for a caller that sets the event itself. */
#define work_place CUTLER_VARIANT(work_place)
Work *work_place(const ProcessKernel *kernel, const Request *request);
#define work_ready_reduction CUTLER_VARIANT(work_ready_reduction)
void work_ready_reduction(Work *work);

/* Fills born_square and the numerators. Returns the Born in exact colour, summed over the sectors that parity leaves.
 */
#define sum_numerators CUTLER_VARIANT(sum_numerators)
real sum_numerators(Work *work);
/* Fills born_square alone. */
#define sum_borns CUTLER_VARIANT(sum_borns)
void sum_borns(Work *work);

/* What the generated drivers call for loops. A shape opens the loop and takes the steps of its head. Then it opens the
 * tail and takes its steps backwards, again and again until tail_trace returns false. */
#define sum_loops CUTLER_VARIANT(sum_loops)
void sum_loops(Work *work, int first_open_loop, int count, LoopShape *shape);
#define loop_open CUTLER_VARIANT(loop_open)
void loop_open(Loop *loop, LineStart start, int size);
#define loop_propagate CUTLER_VARIANT(loop_propagate)
void loop_propagate(Loop *loop, const LoopKernel *propagators);
#define loop_absorb CUTLER_VARIANT(loop_absorb)
void loop_absorb(Loop *loop, const LoopKernel *vertices);
#define tail_open CUTLER_VARIANT(tail_open)
void tail_open(Loop *loop);
#define tail_propagate CUTLER_VARIANT(tail_propagate)
void tail_propagate(Loop *loop, const LoopKernel *propagators);
#define tail_absorb CUTLER_VARIANT(tail_absorb)
void tail_absorb(Loop *loop, const LoopKernel *vertices);
#define tail_trace CUTLER_VARIANT(tail_trace)
bool tail_trace(Loop *loop);

/* What they call for a loop-induced process. A shape opens the loop with its tensor integral, and takes each step. */
#define lower_loops CUTLER_VARIANT(lower_loops)
void lower_loops(Work *work, int first_open_loop, int count, LoopShape *shape);
#define lower_open CUTLER_VARIANT(lower_open)
void lower_open(Loop *loop, LineStart start, int size);
#define lower_propagate CUTLER_VARIANT(lower_propagate)
void lower_propagate(Loop *loop, const LoopKernel *propagator);
#define lower_absorb CUTLER_VARIANT(lower_absorb)
void lower_absorb(Loop *loop, const LoopKernel *vertex);

/* The tensor integrals, once for a point; then a sector's loops, summed into the whole amplitude's current. */
#define induced_begin CUTLER_VARIANT(induced_begin)
void induced_begin(Work *work);
#define induced_sum CUTLER_VARIANT(induced_sum)
void induced_sum(Work *work);
/* The relative error of the square of all that has been summed. */
#define induced_noise CUTLER_VARIANT(induced_noise)
real induced_noise(const Work *work);

/* Computes a sector's Born, or its loop if there is no tree, and keeps the conjugate. */
#define born_of_sector CUTLER_VARIANT(born_of_sector)
void born_of_sector(Work *work, unsigned sector, int flipped);
#define born_square_clear CUTLER_VARIANT(born_square_clear)
void born_square_clear(Work *work);
/* Adds the Born in hand to born_square. */
#define born_square_add CUTLER_VARIANT(born_square_add)
void born_square_add(Work *work);
#define born_square_with CUTLER_VARIANT(born_square_with)
real born_square_with(const Work *work, int32_t matrix);

/* Those of the coupling and the external fields, over the Born: pole/eps + constant + factors times log(mu^2/|m^2|). */
typedef struct {
    real pole, constant;
    int logarithm_count;
    struct {
        int mass;
        real factor;
    } logarithms[CUTLER_MAX_LEGS + MASS_COUNT];
} FieldCounterterms;

#define field_counterterms CUTLER_VARIANT(field_counterterms)
void field_counterterms(const Work *work, FieldCounterterms *terms);
/* A mass or Yukawa counterterm adds this times 3/eps + 3 log(mu^2/m^2) + its constant to the loop. */
#define mass_counterterm_factor CUTLER_VARIANT(mass_counterterm_factor)
cplx mass_counterterm_factor(const Work *work, int which);
static inline double mass_counterterm_constant(int mass) { return mass ? 5 : 1; }

#define add_mass_counterterms CUTLER_VARIANT(add_mass_counterterms)
void add_mass_counterterms(const Work *work, Series *loop, cplx *rational);
/* Adds the other counterterms to the ratio to the Born, and returns how far its poles then are from the known ones. */
#define renormalise CUTLER_VARIANT(renormalise)
real renormalise(const Work *work, real born, Series *loop);

#define process_evaluate CUTLER_VARIANT(process_evaluate)
void process_evaluate(const void *kernel, const Request *request, const Point *point, int count, Outcome *outcome);
#define process_virtuals CUTLER_VARIANT(process_virtuals)
void process_virtuals(const void *kernel, const Request *request, const Point *points, const double *mu, int count,
                      Outcome *outcomes);
#define process_correlate CUTLER_VARIANT(process_correlate)
void process_correlate(const void *kernel, const Request *request, const Point *point, Correlations *correlations);

static inline const Current *born_current(const Work *work) { return &work->table->currents[work->table->born]; }

static inline int whole_vectors(int lanes) { return (lanes + INNER_LANES - 1) / INNER_LANES; }

/* Adds to a numerator's real or imaginary part. `signs` is null, or its parities if l is reversed. */
static inline void add_to_numerator(vcplx *numerator, const vreal *values, int vectors, real factor,
                                    const double *signs, bool is_imaginary) {
    const vreal spread = v_spread(factor);
    for (int v = 0; v < vectors; v++) {
        vreal *part = is_imaginary ? &numerator[v].im : &numerator[v].re;
        *part = v_fma(values[v], signs ? v_shift(spread, vw_load_inner(signs + v * INNER_LANES)) : spread, *part);
    }
}

static inline void scale_series(Series *series, real factor) {
    *series = (Series){c_mul_real(series->eps2, factor), c_mul_real(series->eps1, factor),
                       c_mul_real(series->finite, factor)};
}

/* The whole Born without couplings, from its sum over the sectors that parity leaves. */
static inline real born_in_gev(const Work *work, real summed) {
    return r_scale(r_mul(summed, square_to_gev(&work->trees)), mirror_factor(work->table));
}

/* With the local terms. */
static inline int all_numerators_size(const ProcessTable *table) {
    return table->numerator_size + (FIRST_COUNTERTERM + table->counterterm_count) * NUMERATOR_ALIGNMENT;
}

static inline cplx local_term(const Work *work, int which) {
    return coefficient_at(work->numerators, (unsigned)(work->table->numerator_size + which * NUMERATOR_ALIGNMENT));
}

#endif
