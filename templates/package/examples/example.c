/* Evaluates the first entry of LIBRARY at the point on standard input. SPDX-License-Identifier: MIT */
#include "LIBRARY.h"

#include <stdio.h>
#include <stdlib.h>

static int print_result(cutler_context *context, const double *momenta, double mu) {
    if (LIBRARY_entry(0)->kind == CUTLER_AMPLITUDE) {
        cutler_amplitude_result result;
        const int status = LIBRARY_amplitude(context, 0, 1, momenta, mu, &result);
        printf("finite %.10e %.10e\n", result.finite.re, result.finite.im);
        return status;
    }
    cutler_process_result result;
    const int status = LIBRARY_process(context, 0, momenta, mu, &result);
    printf("born %.10e\nfinite %.10e\n", result.born, result.finite);
    return status;
}

int main(void) {
    double momenta[4 * CUTLER_MAX_LEGS] = {0};
    char word[64];
    for (int i = 0; i < 4 * LIBRARY_entry(0)->leg_count && scanf("%63s", word) == 1; i++)
        momenta[i] = strtod(word, NULL);

    cutler_context *context = LIBRARY_context_new();
    if (!context) return 1;
    LIBRARY_set(context, "alphas", 0.118);
    const int failed = print_result(context, momenta, 100) > CUTLER_RESCUED;
    if (failed) fprintf(stderr, "%s\n", LIBRARY_message(context));
    LIBRARY_context_free(context);
    return failed;
}
