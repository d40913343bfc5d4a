/* What one kernel computes. Subprocesses that differ by crossing or by the names of flavours have the same channel. */
#ifndef PHYSICS_CHANNEL_H
#define PHYSICS_CHANNEL_H

#include "describe/description.h"
#include "process/tables.h"

enum { GLUON = 21 };

/* All members are ints, so that channels compare as bytes. */
typedef struct {
    int parton_count;
    int pdg[MAX_LEGS]; /* of the partons, all outgoing */
    int boson;         /* Boson */
    int nf, heavy_loops, is_dred, leading_colour, is_sampled, born_only;

    int is_ordered;
    int helicity[MAX_LEGS];
    int loop; /* LoopParticle */
    int loop_flavour;
} Channel;

/* These also give, for each leg of the kernel, the description's leg. A lepton pair comes last, with the leg that is an
 * incoming particle or an outgoing antiparticle first. */
Channel channel_of_subprocess(const Process *process, const Subprocess *subprocess, int leg_of[MAX_LEGS]);
Channel channel_of_amplitude(const Amplitude *amplitude, int leg_of[MAX_LEGS]);

/* With a boson or a lepton pair as one. */
int channel_leg_count(const Channel *channel);
int channel_alphas_power(const Channel *channel);
bool channel_has_w(const Channel *channel);
/* The index of a flavour's mass. */
int channel_mass(const Channel *channel, int flavour);
/* Bit f: quark f runs in closed loops with its mass. */
unsigned channel_heavy_loops(const Channel *channel);

#endif
