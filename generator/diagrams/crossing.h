/* What one kernel computes. Subprocesses that differ by crossing or by the names of flavours have the same crossed
 * process. */
#ifndef DIAGRAMS_CROSSING_H
#define DIAGRAMS_CROSSING_H

#include "describe/description.h"
#include "process/tables.h"

enum { GLUON = 21 };

/* All members are ints, so that crossed processes compare as bytes. */
typedef struct {
    int parton_count;
    int pdg[MAX_LEGS]; /* of the partons, all outgoing */
    int boson;         /* Boson */
    int nf, heavy_loops, is_dred, leading_colour, is_sampled, born_only;

    int is_ordered;
    int helicity[MAX_LEGS];
    int loop; /* LoopParticle */
    int loop_flavour;
} CrossedProcess;

/* These also give, for each leg of the kernel, the description's leg. A lepton pair comes last, with the leg that is an
 * incoming particle or an outgoing antiparticle first. */
CrossedProcess crossed_of_subprocess(const Process *process, const Subprocess *subprocess, int leg_of[MAX_LEGS]);
CrossedProcess crossed_of_amplitude(const Amplitude *amplitude, int leg_of[MAX_LEGS]);

/* With a boson or a lepton pair as one. */
int crossed_leg_count(const CrossedProcess *crossed);
int crossed_alphas_power(const CrossedProcess *crossed);
bool crossed_has_w(const CrossedProcess *crossed);
/* The index of a flavour's mass. */
int crossed_mass(const CrossedProcess *crossed, int flavour);
/* Bit f: quark f runs in closed loops with its mass. */
unsigned crossed_heavy_loops(const CrossedProcess *crossed);

#endif
