/* The entry points as Fortran calls them without an interface: lower case, a final underscore, every argument by
 * pointer, and the length of each string after the last argument. SPDX-License-Identifier: MIT */
#include "blha/words.h"
#include "olp/blha.h"
#include "olp/calls.h"

#include <stdint.h>
#include <string.h>

OLP_EXPORT void olp_start_(const char *contract, int *status, uintptr_t third, uintptr_t fourth, uintptr_t fifth);
OLP_EXPORT void olp_finalize_(void);
OLP_EXPORT void olp_info_(char *name, char *version, char *message, size_t name_length, size_t version_length,
                          size_t message_length);
OLP_EXPORT void olp_setparameter_(const char *name, const double *re, const double *im, int *status, size_t length);
OLP_EXPORT void olp_option_(const char *assignment, int *status, size_t length);
OLP_EXPORT void olp_printparameter_(const char *file, size_t length);
OLP_EXPORT void olp_evalsubprocess_(const int *label, const double *momenta, const double *mu, const double *alphas,
                                    double *results);
OLP_EXPORT void olp_evalsubprocess2_(const int *label, const double *momenta, const double *mu, double *results,
                                     double *accuracy);
OLP_EXPORT void olp_polvec_(const double p[4], const double q[4], double vector[8]);

/* A string ends at its length or at a char(0), whichever comes first, and its padding does not count. Older compilers
 * pass only 32 bits of length. */
static const char *from_fortran(const char *string, size_t length, char copy[BLHA_LINE_SIZE]) {
    size_t end = 0;
    for (; end < (uint32_t)length && end + 1 < BLHA_LINE_SIZE && string[end]; end++) copy[end] = string[end];
    while (end > 0 && copy[end - 1] == ' ') end--;
    copy[end] = '\0';
    return copy;
}

static void to_fortran(const char *string, char *padded, size_t length) {
    for (uint32_t i = 0; i < (uint32_t)length; i++) padded[i] = (char)(*string ? *string++ : ' ');
}

/* POWHEG puts a stage and a seed before the length. No variable lies as low in memory as a length is long, so the
 * third argument tells the two calls apart. */
void olp_start_(const char *contract, int *status, uintptr_t third, uintptr_t fourth, uintptr_t fifth) {
    enum { LOWEST_ADDRESS = 65536 };
    char copy[BLHA_LINE_SIZE];
    (void)fourth;
    OLP_Start(from_fortran(contract, third < LOWEST_ADDRESS ? third : fifth, copy), status);
}

void olp_finalize_(void) { OLP_Finalize(); }

void olp_info_(char *name, char *version, char *message, size_t name_length, size_t version_length,
               size_t message_length) {
    char c_name[15], c_version[15], c_message[255];
    OLP_Info(c_name, c_version, c_message);
    to_fortran(c_name, name, name_length);
    to_fortran(c_version, version, version_length);
    to_fortran(c_message, message, message_length);
}

void olp_setparameter_(const char *name, const double *re, const double *im, int *status, size_t length) {
    char copy[BLHA_LINE_SIZE];
    OLP_SetParameter(from_fortran(name, length, copy), re, im, status);
}

void olp_option_(const char *assignment, int *status, size_t length) {
    char copy[BLHA_LINE_SIZE];
    OLP_Option(from_fortran(assignment, length, copy), status);
}

void olp_printparameter_(const char *file, size_t length) {
    char copy[BLHA_LINE_SIZE];
    OLP_PrintParameter(from_fortran(file, length, copy));
}

void olp_evalsubprocess_(const int *label, const double *momenta, const double *mu, const double *alphas,
                         double *results) {
    blha_evaluate_version_1(*label, momenta, *mu, alphas, results);
}

void olp_evalsubprocess2_(const int *label, const double *momenta, const double *mu, double *results,
                          double *accuracy) {
    OLP_EvalSubProcess2(label, momenta, mu, results, accuracy);
}

void olp_polvec_(const double p[4], const double q[4], double vector[8]) { OLP_Polvec(p, q, vector); }
