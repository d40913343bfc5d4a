/* From a loop to scalar integrals and a rational part. SPDX-License-Identifier: MIT
 *
 * Ordered gluons have residues from trees, and go cut by cut (ordered/cut_*.c): sample, subtract the higher cuts, fit.
 * All else has polynomial numerators, which are divided by the denominators instead (steps.h). */
#ifndef CUTLER_REDUCTION_H
#define CUTLER_REDUCTION_H

#include "integrals/massive_lane.h"
#include "kinematics/event.h"
#include "kinematics/scratch.h"
#include "reduction/tables.h"

#if CUTLER_BATCH
typedef struct {
    cplx centre[4], axis[MAX_AXES][4];
    cplx mu2;     /* at the centre */
    real radius2; /* mu^2 falls by this when y^2, u v or x^2 + y^2 + z^2 grows by one */
} Frame;

/* After the fit, each squared length along the axes is traded for mu^2, so the coefficients stand for
 *
 *   pentagon   mu^2, mu^4
 *   box        1, y, mu^2, mu^2 y, mu^4
 *   triangle   1, u, u^2, u^3, v, v^2, v^3, mu^2, mu^2 u, mu^2 v
 *   bubble     the ten of tables.h with a traceless quadratic part, then mu^2 */
typedef struct {
    cplx coefficient[MAX_COEFFICIENTS];
    cplx dual[3][4]; /* y_i = sum dual[i][mu] l^mu */
    bool is_zero;
} Residue;

typedef struct {
    vcplx l[4], mu2;
} Sample;
#endif

typedef struct {
    cplx value;
    real noise;
} Coefficient;

typedef struct {
    cplx eps2, eps1, finite;
} Series;

#if CUTLER_BATCH
typedef LaneMassiveIntegral MassiveIntegral;
#else
typedef double MassiveIntegral(int line_count, const real *invariants, const cplx *masses2, const real *mu2,
                               double tolerated, Series *result);
#endif

typedef struct {
    const CutTable *table;
    Momentum *momenta;
    cplx masses2[MASS_COUNT];
    real mu2;
    Coefficient *coefficients; /* by integral */
    Series *integrals;
    Coefficient rational;
    MassiveIntegral *massive; /* null in a library without masses */
#if CUTLER_BATCH
    int event_count;
    Residue *residues;
    vcplx *inverse_denominators; /* [momentum][mass][point], of the cut in hand */

    /* The cut in hand. */
    const Topology *cut;
    Frame frame;
    int block_count;
    Sample samples[MAX_SAMPLES];
    vcplx values[MAX_SAMPLES];
#endif
    vcplx *numerators;
    bool has_real_numerators; /* their imaginary parts are not read */
    /* For numerators that have fewer digits than the working precision: their relative rounding, and what each massive
     * integral may add to the error. reduction_take_scratch sets both as for all digits. */
    double numerator_rounding, tolerated_error;
    real *integral_errors;
    vreal *polynomial_parts, *quotient;
    vcplx *replica_coefficients; /* by integral */
} Reduction;

#define reduction_take_scratch CUTLER_VARIANT(reduction_take_scratch)
void reduction_take_scratch(Reduction *reduction, const CutTable *table, Scratch *scratch);

/* Integrates all numerators. Leaves the rational part in `rational` and the rest in `loop`, and
 * returns the noise in the sum of their finite parts. */
#define reduce_numerators CUTLER_VARIANT(reduce_numerators)
real reduce_numerators(Reduction *reduction, Series *loop);
/* Its first step: fills `coefficients` and `rational`, and returns the replicas of the latter. */
#define reduce_to_coefficients CUTLER_VARIANT(reduce_to_coefficients)
vcplx reduce_to_coefficients(Reduction *reduction);
/* Fills `integrals` and `integral_errors`. */
#define reduction_evaluate_integrals CUTLER_VARIANT(reduction_evaluate_integrals)
void reduction_evaluate_integrals(const Reduction *reduction);

/* Sums coefficients times integrals, and returns the noise in the finite part of the sum. */
#define reduction_integrate CUTLER_VARIANT(reduction_integrate)
real reduction_integrate(Reduction *reduction, Series *sum);
/* Lists the first event's integrals in GeV, with their coefficients times `factor`, and returns their number. */
#define reduction_list_terms CUTLER_VARIANT(reduction_list_terms)
int reduction_list_terms(const Reduction *reduction, const Event *event, cplx factor, const Request *request);

NUMBER_INLINE cplx coefficient_at(const vcplx *numerator, unsigned index) {
    return load_lane(&numerator[index / INNER_LANES], (int)(index % INNER_LANES));
}

static inline const Momentum *momentum_of(const Reduction *reduction, unsigned legs) {
    return &reduction->momenta[reduction->table->momentum_of[legs]];
}

#if CUTLER_BATCH
/* In place of reduction_take_scratch. */
#define residues_take_scratch CUTLER_VARIANT(residues_take_scratch)
void residues_take_scratch(Reduction *reduction, const CutTable *table, Scratch *scratch);
/* Forgets all cuts. */
#define reduction_clear CUTLER_VARIANT(reduction_clear)
void reduction_clear(Reduction *reduction);
/* Places a cut's sample points, with their uncut denominators, and zeroes the values there. */
#define cut_sample CUTLER_VARIANT(cut_sample)
void cut_sample(Reduction *reduction, int topology);
/* Adds the cut's terms to the values, fits them, and books its coefficient and rational part. */
#define cut_fit CUTLER_VARIANT(cut_fit)
void cut_fit(Reduction *reduction);
/* Whether any higher cut leaves something to subtract. */
#define cut_has_subtraction CUTLER_VARIANT(cut_has_subtraction)
bool cut_has_subtraction(const Reduction *reduction, int topology);

/* Inside the reduction. */
#define frame_of_cut CUTLER_VARIANT(frame_of_cut)
void frame_of_cut(const Reduction *reduction, Frame *frame, Residue *residue);
#define add_terms CUTLER_VARIANT(add_terms)
void add_terms(Reduction *reduction);

static inline Residue *residue_of(const Reduction *reduction, const Topology *topology) {
    return &reduction->residues[topology - reduction->table->topologies - reduction->table->first_cut];
}

static inline vcplx *inverse_denominator(const Reduction *reduction, unsigned legs, int mass) {
    const CutTable *table = reduction->table;
    return reduction->inverse_denominators +
           (ptrdiff_t)(table->momentum_of[legs] * table->mass_count + mass) * MAX_SAMPLES;
}
#endif

#endif
