/* The Binoth Les Houches Accord, versions 1 and 2. SPDX-License-Identifier: MIT
 *
 * Momenta are (E, px, py, pz, m) in GeV, leg after leg. A status is 1 for success, 0 for failure (-1 if the caller is
 * POWHEG) and 2 for a parameter that is ignored. Failures are explained on standard error. Any function may be called
 * from several threads. */
#ifndef OLP_BLHA_H
#define OLP_BLHA_H

#define OLP_EXPORT __attribute__((visibility("default")))

#ifdef __cplusplus
extern "C" {
#endif

/* Takes the contract, or the order file that the library was generated from. */
OLP_EXPORT void OLP_Start(const char *contract, int *status);
OLP_EXPORT void OLP_Finalize(void);
OLP_EXPORT void OLP_Info(char name[15], char version[15], char message[255]);

OLP_EXPORT void OLP_SetParameter(const char *name, const double *re, const double *im, int *status);
/* "name=value" */
OLP_EXPORT void OLP_Option(const char *assignment, int *status);
OLP_EXPORT void OLP_PrintParameter(const char *file);

#ifdef OLP_ARGUMENTS_BY_POINTER
OLP_EXPORT void OLP_EvalSubProcess(const int *label, const double *momenta, const double *mu, const double *alphas,
                                   double *results);
#else
OLP_EXPORT void OLP_EvalSubProcess(int label, const double *momenta, double mu, const double *alphas, double *results);
#endif
OLP_EXPORT void OLP_EvalSubProcess2(const int *label, const double *momenta, const double *mu, double *results,
                                    double *accuracy);
/* The positive-helicity vector that fixes the phases of scTree, as four (re, im) pairs. q may be massive. */
OLP_EXPORT void OLP_Polvec(const double p[4], const double q[4], double vector[8]);

#ifdef __cplusplus
}
#endif

#endif
