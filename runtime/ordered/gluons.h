/* Ordered gluon amplitudes from products of trees, one event in each lane. SPDX-License-Identifier: MIT */
#ifndef CUTLER_ORDERED_GLUONS_H
#define CUTLER_ORDERED_GLUONS_H

#include "kinematics/kernels.h"
#include "reduction/reduction.h"

/* A leg, with the currents of the runs of legs that begin with it. */
typedef struct {
    cplx spinor[2][2];           /* undotted, dotted */
    cplx (*field)[SUBTREE_SIZE]; /* by the run's length less one */
    const Momentum *momenta;     /* likewise */
} Leg;

/* l^0 + l.sigma is undotted x (1, dotted). */
typedef struct {
    cplx l[4];
    cplx undotted[2], dotted;
    cplx inverse_plus; /* 1 / undotted[0] */
} CutLine;

/* The line and its momentum after each leg of a corner, for both its states. */
typedef struct {
    cplx lines[CUTLER_MAX_LEGS][8], l[CUTLER_MAX_LEGS][4], sum[8];
} Recursion;

typedef struct {
    Recursion *room;
    const CutLine *in, *out;
    Leg *const *legs;
    int size;
    const cplx *inverse; /* the denominators of the lines inside it, MAX_SAMPLES apart */
    cplx transfer[2][2]; /* [state out][state in] */
} Corner;

enum { MAX_CORNERS = 5 };

/* The generated steps of one kind of line, which has `size` components. */
typedef struct {
    int size, state_count;
    void (*open)(cplx *line, const Corner *corner);
    void (*absorb)(cplx *sum, const cplx *line, const cplx *field, const cplx *l);
    void (*propagate)(cplx *line, const cplx *sum, const cplx *pole, const cplx *l);
    void (*close)(Corner *corner, const cplx *line);
} LineSteps;

#define corner_recurse CUTLER_VARIANT(corner_recurse)
void corner_recurse(Corner *corner, const LineSteps *steps);

typedef void CornerKernel(Corner *corner);
/* Evaluates all corners of one cut on one branch of its solutions. */
typedef void CutTrees(Corner *corners);

typedef struct Gluons Gluons;

typedef struct {
    int leg_count;
    unsigned plus; /* bit i: leg i+1 has positive helicity */
    bool is_quark_loop, has_tree;
    TreeKernel *three_gluons;
    PropagatorKernel *gluon_propagator;
    const CutTable *cuts; /* four-dimensional; null without the cut part */
    void (*run_cuts)(Gluons *gluons);
    const CutTable *rational_cuts;       /* in D dimensions; null without the rational part */
    CornerKernel *const *scalar_corners; /* by size less one */
    cutler_tree_function *user_trees;
} GluonKernel;

struct Gluons {
    const GluonKernel *kernel;
    Event event;
    Leg storage[CUTLER_MAX_LEGS];
    Leg *legs[2 * CUTLER_MAX_LEGS]; /* twice round */
    Reduction cut, rational;
    CutLine lines[MAX_CORNERS]; /* of the cut in hand */
    Corner corners[MAX_CORNERS];
    Recursion recursion;
    cutler_complex user_norm[CUTLER_MAX_LEGS + 1]; /* by the number of legs */
    const char *fault;
};

/* Samples and fits one four-dimensional cut. A null branch is one that helicity removes. */
#define gluons_cut CUTLER_VARIANT(gluons_cut)
void gluons_cut(Gluons *gluons, int topology, CutTrees *first_branch, CutTrees *second_branch);
/* Samples and fits every cut of a scalar loop in D dimensions. */
#define gluons_scalar_loop CUTLER_VARIANT(gluons_scalar_loop)
void gluons_scalar_loop(Gluons *gluons);

/* Fills the legs and currents, and returns the tree with polarisation vectors over sqrt(2). */
#define gluons_currents CUTLER_VARIANT(gluons_currents)
cplx gluons_currents(Gluons *gluons);

/* The user's trees in place of a generated corner, once user_trees_prepare has fixed their normalisation. */
#define user_trees_prepare CUTLER_VARIANT(user_trees_prepare)
void user_trees_prepare(Gluons *gluons);
#define user_corner CUTLER_VARIANT(user_corner)
void user_corner(Gluons *gluons, Corner *corner, bool check_gauge);

#define gluons_scratch_size CUTLER_VARIANT(gluons_scratch_size)
size_t gluons_scratch_size(const void *untyped);
#define gluons_evaluate CUTLER_VARIANT(gluons_evaluate)
void gluons_evaluate(const void *untyped, const Request *request, const Point *points, int count, Outcome *outcomes);

#endif
