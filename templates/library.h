/* The C interface of the library LIBRARY. SPDX-License-Identifier: MIT
 *
 * Momenta are (E, px, py, pz) in GeV, leg after leg. Either they are all outgoing and sum to zero, or all energies are
 * positive and the first two legs are incoming (the first alone, in a decay). Functions that return int give a
 * cutler_status unless they say otherwise. */
#ifndef LIBRARY_H_INCLUDED
#define LIBRARY_H_INCLUDED

#include "cutler_types.h"

#include <stddef.h>

#ifdef __cplusplus
extern "C" {
#endif

/* Entries are numbered from 0, in the order of the descriptions and their subprocesses. */
int LIBRARY_entry_count(void);
/* Null if there is no such entry. */
const cutler_entry *LIBRARY_entry(int entry);
/* The first entry of the description with this name, or -1. */
int LIBRARY_find(const char *name);
/* The first subprocess with these PDG codes, or -1. With `order` null the legs must be in the entry's order. Otherwise
 * any order of the incoming and of the outgoing legs is found, and the entry's leg i is the caller's leg order[i]. */
int LIBRARY_find_process(int leg_count, const int *pdg, int *order);

/* Null if memory ran out. */
cutler_context *LIBRARY_context_new(void);
void LIBRARY_context_free(cutler_context *context);
/* Why the last call with this context was refused or unstable. */
const char *LIBRARY_message(const cutler_context *context);

/* The model's parameters, such as alphas, alpha, gf, mt, wt, mw and mh, also by other programs' names for them.
 * Settings: accuracy; min_precision and max_precision (1, 2 or 4 doubles); lanes (0 for the widest, or 2, 4, 8); seed
 * (for sampled helicities); helicity1, helicity2, ... (-1, 0, 1, or 9 for the sum); ward_leg. Changing alphas is cheap;
 * after any other parameter the couplings are derived anew. */
int LIBRARY_set(cutler_context *context, const char *name, double value);
/* Reads those too, and the values derived from them. */
int LIBRARY_get(const cutler_context *context, const char *name, double *value);
/* The names that LIBRARY_get knows, from index 0; null past the last. */
const char *LIBRARY_parameter_name(int index);
/* The mass that an entry's leg must have with the context's parameters. */
double LIBRARY_leg_mass(const cutler_context *context, int entry, int leg);

/* An ordered amplitude at `count` points, one after the other in `momenta`. Returns the worst status. */
int LIBRARY_amplitude(cutler_context *context, int entry, size_t count, const double *momenta, double mu,
                      cutler_amplitude_result *results);
/* An amplitude's integrals and their coefficients at one point. Fills at most `capacity` terms and returns how many
 * there are, or -1 if the point is refused. */
int LIBRARY_terms(cutler_context *context, int entry, const double *momenta, double mu, int capacity,
                  cutler_term *terms);
/* The same with a status; their number goes to *count. It is CUTLER_UNSTABLE if their sum misses the target, and where
 * a Gram determinant vanishes, since the coefficients then diverge. */
int LIBRARY_checked_terms(cutler_context *context, int entry, const double *momenta, double mu, int capacity,
                          cutler_term *terms, int *count);

/* Born and virtual correction of a subprocess at one point. */
int LIBRARY_process(cutler_context *context, int entry, const double *momenta, double mu,
                    cutler_process_result *result);
/* Borns and correlations are rescued like loops. The target is relative to the Born. */
int LIBRARY_born(cutler_context *context, int entry, const double *momenta, double *born);
/* The same with its precision, and its relative error in `accuracy`. The loop's terms are zero. */
int LIBRARY_checked_born(cutler_context *context, int entry, const double *momenta, cutler_process_result *result);
/* correlated[i + n j] = <M|Ti.Tj|M> for all n legs, normalised like the Born. */
int LIBRARY_colour_correlated(cutler_context *context, int entry, const double *momenta, double *correlated);
/* correlated[i + n j] = <M,i-|Ti.Tj|M,i+> for each gluon i, and zero for other i. M,i+ is the amplitude with gluon i's
 * vector replaced by LIBRARY_polarisation's if it is incoming, or by its conjugate if it is outgoing; M,i- has the
 * conjugate of that. */
int LIBRARY_spin_correlated(cutler_context *context, int entry, const double *momenta, cutler_complex *correlated);
/* tensor[4 mu + nu] = Re <M^mu|T_gluon.T_spectator|M^nu>, or without the colour operator if spectator is -1. The
 * indices are upper ones, and minus the trace is the Born or colour-correlated Born. */
int LIBRARY_spin_tensor(cutler_context *context, int entry, const double *momenta, int gluon, int spectator,
                        double tensor[16]);

/* The same at `count` points, one after the other in `momenta` and in the results. `mu` has a scale for each point.
 * `alphas` has a coupling for each, or is null for the context's. `statuses` may be null. They return the worst status,
 * and leave the message of the first point that has it. No result depends on the other points. */
int LIBRARY_process_batch(cutler_context *context, int entry, size_t count, const double *momenta, const double *mu,
                          const double *alphas, cutler_process_result *results);
int LIBRARY_born_batch(cutler_context *context, int entry, size_t count, const double *momenta, const double *alphas,
                       double *borns, int *statuses);
int LIBRARY_colour_correlated_batch(cutler_context *context, int entry, size_t count, const double *momenta,
                                    const double *alphas, double *correlated, int *statuses);
int LIBRARY_spin_correlated_batch(cutler_context *context, int entry, size_t count, const double *momenta,
                                  const double *alphas, cutler_complex *correlated, int *statuses);

/* <q|gamma^mu|p] / (sqrt(2) <q p>), for light-like p and q of positive energy. */
void LIBRARY_polarisation(const double p[4], const double q[4], cutler_complex vector[4]);

#ifdef __cplusplus
}
#endif

#endif
