/* The types that every cutler library shares. SPDX-License-Identifier: MIT */
#ifndef CUTLER_TYPES_H
#define CUTLER_TYPES_H

#define CUTLER_MAX_LEGS 12

typedef struct {
    double re, im;
} cutler_complex;

/* Parameters and scratch memory. Use one in each thread, and only with the library that made it. */
typedef struct cutler_context cutler_context;

typedef enum {
    CUTLER_OK,       /* met the accuracy target in double precision */
    CUTLER_RESCUED,  /* met it in higher precision */
    CUTLER_UNSTABLE, /* missed it all the same */
    CUTLER_INVALID,  /* refused; the context's message says why, and the values are NaN */
} cutler_status;

typedef enum { CUTLER_AMPLITUDE, CUTLER_PROCESS } cutler_kind;
typedef enum { CUTLER_PART_FULL, CUTLER_PART_CUT, CUTLER_PART_RATIONAL } cutler_part;

/* An ordered amplitude, or one subprocess. */
typedef struct {
    const char *name;     /* of its description */
    const char *reaction; /* "g+ g+ g- g-" or "u u~ > g g" */
    int kind;             /* cutler_kind */
    int part;             /* cutler_part */
    int leg_count;
    int pdg[CUTLER_MAX_LEGS]; /* an amplitude's are all outgoing; a process's first incoming_count come in */
    int nf;
    int alphas_power, alpha_power; /* of a process's Born */
    int has_loop;
    int initial_states;  /* the Born is divided by this number of initial colours and spins, */
    int symmetry_factor; /* and by this one for identical final particles */
    int incoming_count;  /* 2, or 1 in a decay */
    int is_loop_induced; /* there is no tree, and the Born is the squared loop */
} cutler_entry;

/* A1 = c_Gamma (eps2/eps^2 + eps1/eps + finite), with finite = cut + rational. A part left out is zero. */
typedef struct {
    cutler_complex tree, eps2, eps1, cut, rational, finite;
    double accuracy; /* estimated error of finite, relative to the larger of |finite| and |tree| */
    int status;      /* cutler_status */
    int precision;   /* doubles to a number in the evaluation returned: 1, 2 or 4 */
} cutler_amplitude_result;

/* 2 Re(M0* M1) = born alphas/(2 pi) (4 pi)^eps/Gamma(1-eps) (eps2/eps^2 + eps1/eps + finite) */
typedef struct {
    double born, eps2, eps1, finite;
    double accuracy; /* estimated error of finite, relative to the larger of |finite| and 1 */
    int status;
    int precision;
} cutler_process_result;

/* One scalar integral of an amplitude, and its coefficient. */
typedef struct {
    int line_count;     /* 4 for a box, ... 1 for a tadpole */
    unsigned corner[4]; /* bit i stands for leg i+1 */
    cutler_complex coefficient;
    cutler_complex integral[3]; /* the terms in 1/eps^2, 1/eps and 1 */
} cutler_term;

/* A user's colour-ordered gluon tree, all legs outgoing. The first and last legs are the cut ones. */
typedef cutler_complex cutler_tree_function(int leg_count, const cutler_complex momenta[][4],
                                            const cutler_complex polarisations[][4]);

#endif
