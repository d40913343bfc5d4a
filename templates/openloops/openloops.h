/* cutler behind the C interface of OpenLoops. SPDX-License-Identifier: MIT
 *
 * Momenta are (E, px, py, pz, m) in GeV, leg after leg; the mass is not read. Emitters count from 1. Results are
 * averaged and have all couplings. What cannot be evaluated is NaN, with the cause on standard error. Call from one
 * thread. */
#ifndef CUTLER_OPENLOOPS_H
#define CUTLER_OPENLOOPS_H

#pragma GCC visibility push(default)
#ifdef __cplusplus
extern "C" {
#endif

void ol_setparameter_int(const char *name, int value);
void ol_setparameter_double(const char *name, double value);
void ol_setparameter_string(const char *name, const char *value);
void ol_getparameter_int(const char *name, int *value);
void ol_getparameter_double(const char *name, double *value);
/* After the last of those: 0 taken, 1 unknown name, 2 bad value. */
int ol_get_error(void);
/* On an unknown name: 0 keep quiet, 1 warn, 2 stop (the default). */
void ol_set_init_error_fatal(int level);
void ol_printparameter(const char *file);
void ol_welcome(char banner[700]);

/* "2 -2 -> 11 -11", and 1 (tree), 2 or 4 (correlated trees), 11 (loop) or 12 (loop-induced). An id from 1, or -1. */
int ol_register_process(const char *reaction, int type);
int ol_n_external(int id);
void ol_start(void);
/* Forgets the processes, and keeps the parameters. */
void ol_finish(void);

void ol_evaluate_tree(int id, const double *momenta, double *born);
/* The finite part, the single pole and the double pole. */
void ol_evaluate_loop(int id, const double *momenta, double *born, double loop[3], double *accuracy);
void ol_evaluate_loop2(int id, const double *momenta, double *square, double *accuracy);
/* Electroweak corrections: always NaN. */
void ol_evaluate_associated(int id, const double *momenta, int which, double *result);
/* pairs[i + j(j-1)/2] = <Ti.Tj> for 0 <= i < j. `charged` is set to 0. */
void ol_evaluate_cc(int id, const double *momenta, double *born, double *pairs, double *charged);
void ol_evaluate_ccmatrix(int id, const double *momenta, double *born, double *matrix, double *charged);
/* results[j] = <T(emitter).Tj> with the emitter polarised along the vector. */
void ol_evaluate_sc(int id, const double *momenta, int emitter, const double vector[4], double *results);
void ol_evaluate_scpowheg(int id, const double *momenta, int emitter, double *born, double tensor[16]);
/* The same for loop-induced processes. */
void ol_evaluate_cc2(int id, const double *momenta, double *square, double *pairs, double *charged);
void ol_evaluate_ccmatrix2(int id, const double *momenta, double *square, double *matrix, double *charged);
void ol_evaluate_sc2(int id, const double *momenta, int emitter, const double vector[4], double *results);

/* The tree's colour flows. An element of the basis has a place for each coloured leg. All three are 0 on failure. */
void ol_tree_colbasis_dim(int id, int *flow_count, int *element_size, int *helicity_count);
/* Two line labels for each leg of each flow: (i, 0) for an incoming quark or outgoing antiquark, (0, i) for the others.
 */
void ol_tree_colourflow(int id, int *labels);
/* Each flow's squared amplitude, summed over helicities, but for a common factor. */
void ol_evaluate_tree_colvect2(int id, const double *momenta, double *weights);

/* The Binoth Les Houches Accord as OpenLoops speaks it: OLP_Start takes an order, and writes the contract. */
void OLP_Start(const char *order_file, int *status);
void OLP_Info(char name[15], char version[15], char message[255]);
void OLP_SetParameter(const char *name, const double *re, const double *im, int *status);
void OLP_PrintParameter(const char *file);
void OLP_EvalSubProcess(const int *id, const double *momenta, const double *mu, const double *alphas, double *results);
void OLP_EvalSubProcess2(const int *id, const double *momenta, const double *mu, double *results, double *accuracy);

#ifdef __cplusplus
}
#endif
#pragma GCC visibility pop

#endif
