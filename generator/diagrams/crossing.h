/* What one kernel computes. Subprocesses that differ by crossing or by the names of flavours are one crossed process.
 */
#ifndef DIAGRAMS_CROSSING_H
#define DIAGRAMS_CROSSING_H

#include "describe/description.h"
#include "model/model.h"

enum { GLUON = 21 };

/* The powers of gs and e in an amplitude. */
typedef struct {
    int qcd, qed;
} Powers;

/* Its padding is spelt out, so that crossed processes compare as bytes. */
typedef struct {
    const Model *model;
    int leg_count, parton_count; /* the coloured legs come first */
    int pdg[MAX_LEGS];           /* all outgoing */
    Powers orders;               /* of the Born, or of the loop if there is no tree */
    int heavy_loops, is_dred, leading_colour, is_sampled, born_only, is_loop_induced, has_any_gauge;
    int is_polarised, padding;

    int is_ordered;
    int helicity[MAX_LEGS];
    int loop; /* LoopParticle */
    int loop_flavour;
} CrossedProcess;

/* These also give, for each leg of the kernel, the description's leg. */
CrossedProcess crossed_of_subprocess(const Process *process, const Subprocess *subprocess, int leg_of[MAX_LEGS]);
CrossedProcess crossed_of_amplitude(const Amplitude *amplitude, int leg_of[MAX_LEGS]);

static inline Powers orders_sum(Powers a, Powers b) { return (Powers){a.qcd + b.qcd, a.qed + b.qed}; }
static inline bool orders_equal(Powers a, Powers b) { return a.qcd == b.qcd && a.qed == b.qed; }

const Particle *crossed_particle(const CrossedProcess *crossed, int leg);
/* The index of a particle's mass; 0 for no particle. */
int crossed_mass(const CrossedProcess *crossed, int pdg);
int crossed_light_flavours(const CrossedProcess *crossed);
/* Bit m: a quark with mass m runs in closed loops. */
unsigned crossed_heavy_loops(const CrossedProcess *crossed);
/* Whether the number of right-handed massless fermions is conserved. */
bool crossed_keeps_chirality(const CrossedProcess *crossed);

static inline bool is_quark(const Particle *particle) { return particle->colour == 3; }

#endif
