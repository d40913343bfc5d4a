/* Identities that every subprocess obeys. */
#ifndef IDENTITIES_PROCESS_CHECKS_H
#define IDENTITIES_PROCESS_CHECKS_H

#include "identities/support.h"

/* Runs a check on each entry whose description's name starts with the prefix; there must be one. */
void for_each_entry(const char *prefix, void (*check)(int entry));

/* Catani's poles, with those of Catani, Dittmaier and Trocsanyi for massive quarks, and colour conservation. A
 * loop-induced amplitude has none. */
void check_poles(int entry);
void check_scale_dependence(int entry);
void check_lorentz_invariance(int entry);
void check_identical_legs(int entry);
/* Born and loop vanish when a gluon's or photon's momentum stands for its polarisation. The first leaves out the gluons
 * of a virtual correction, which need a description with ward_identities = true. */
void check_ward_identities(int entry);
void check_all_ward_identities(int entry);
/* The spin tensor holds the same as the helicity correlations, for each gluon and spectator. */
void check_spin_tensor(int entry);
/* `real` is `entry` with the gluon split as split_gluon says. */
void check_collinear_limit(int entry, int gluon, int real);

/* Asserts that two results are the same. */
void check_same(int entry, cutler_process_result got, cutler_process_result expected, double tolerance);

#endif
