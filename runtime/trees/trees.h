/* The tree currents of a process, at one point or at a point in each lane. SPDX-License-Identifier: MIT */
#ifndef CUTLER_TREES_H
#define CUTLER_TREES_H

#include "kinematics/event.h"
#include "kinematics/kernels.h"
#include "kinematics/scratch.h"
#include "kinematics/waves.h"
#include "trees/tables.h"

typedef struct {
    const ProcessTable *table;
    Event event;
    Flight flights[CUTLER_MAX_LEGS];
    int ward_leg;            /* whose polarisations are replaced by its momentum, or -1 */
    const uint8_t *left_out; /* as in the Request */
    Momentum *momenta;       /* of each set of legs */
    cplx masses[MASS_COUNT], masses2[MASS_COUNT];
    real nearest_pole; /* the least size of a propagator's denominator so far */
    real *ratios;
    cplx (*couplings)[2];
    cplx *currents; /* of the sector in hand */
} TreeWork;

/* Fills the currents that one list of steps makes. */
typedef void TreeSteps(TreeWork *work);

#define trees_take_scratch CUTLER_VARIANT(trees_take_scratch)
void trees_take_scratch(TreeWork *work, const ProcessTable *table, int storage, Scratch *scratch);
/* Fills in the momenta, masses, couplings and ratios. */
#define trees_begin CUTLER_VARIANT(trees_begin)
void trees_begin(TreeWork *work, const Request *request, const Point *points, int count);
/* The same, if the event is set. */
#define trees_from_event CUTLER_VARIANT(trees_from_event)
void trees_from_event(TreeWork *work, const Request *request);
/* Likewise, with only the momenta that the Born needs. */
#define born_from_event CUTLER_VARIANT(born_from_event)
void born_from_event(TreeWork *work, const Request *request);

/* The currents must be zero before. `flipped` is a leg whose two states change places, or -1. */
#define set_externals CUTLER_VARIANT(set_externals)
void set_externals(TreeWork *work, unsigned sector, int flipped);

/* A gluon's polarisation vector over sqrt(2), in the caller's frame. */
#define restored_polarisation CUTLER_VARIANT(restored_polarisation)
void restored_polarisation(const TreeWork *work, int gluon, int helicity, cplx vector[4]);

/* What the generated drivers call for trees. */
#define tree_join CUTLER_VARIANT(tree_join)
void tree_join(TreeWork *work, int join, TreeKernel *vertex);
#define tree_propagate CUTLER_VARIANT(tree_propagate)
void tree_propagate(TreeWork *work, int current, PropagatorKernel *propagator);
#define tree_propagate_complex CUTLER_VARIANT(tree_propagate_complex)
void tree_propagate_complex(TreeWork *work, int current, ComplexPropagatorKernel *propagator);
/* For a gluon current that is on shell: its potential would make a self-energy on the remaining leg. */
#define tree_drop_potential CUTLER_VARIANT(tree_drop_potential)
void tree_drop_potential(TreeWork *work, int current);

typedef struct {
    UnrolledLayout layout;
    void (*fill)(const TreeWork *work, cplx *slots);
} UnrolledBorn;

#define set_waves CUTLER_VARIANT(set_waves)
void set_waves(const TreeWork *work, const UnrolledLayout *layout, cplx *slots);

/* A kernel's Born in double precision alone, and without what loops need. */
typedef struct {
    const ProcessTable *table;
    TreeSteps *born_currents;
    const UnrolledBorn *unrolled; /* null, or the same for the sum over helicities */
} BornKernel;

#define born_scratch_size CUTLER_VARIANT(born_scratch_size)
size_t born_scratch_size(const void *kernel);
#define born_squares CUTLER_VARIANT(born_squares)
void born_squares(const void *kernel, const Request *request, const Point *points, int count, BornSquares *squares);

#define born_flips CUTLER_VARIANT(born_flips)
void born_flips(const void *kernel, const Request *request, const Point *points, int count, BornSquares *squares,
                SpinFlip *flips);

/* The list of T_i.T_j for partons i < j. */
static inline int32_t exchange_matrix(const ProcessTable *table, const ColourMatrices *matrices, int i, int j) {
    const int colours = table->currents[table->born].colours;
    return matrices->exchange + (i * (2 * table->parton_count - i - 1) / 2 + j - i - 1) * colours * colours;
}

/* The same for any two, and the plain sum for a parton with itself. */
static inline int32_t correlation_matrix(const ProcessTable *table, int i, int j) {
    return i == j ? table->exact.born : exchange_matrix(table, &table->exact, i < j ? i : j, i < j ? j : i);
}

/* What a kernel's squared amplitude is multiplied by to be in GeV. */
static inline real square_to_gev(const TreeWork *work) {
    return event_unit_power(&work->event, 2 * work->table->leg_count - 8);
}

#endif
