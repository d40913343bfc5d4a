/* One cross section, integrated in rounds of independent jobs. What a job gives depends only on the state and its
 * number, so threads, ranks and resumed runs agree to the last bit.
 *
 *     while (integration_plan(run, precision)) {
 *         for each job, anywhere and in any order: integration_work(run, worker, job, output[job]);
 *         integration_absorb(run, output);
 *     }
 */
#ifndef INTEGRATE_INTEGRATION_H
#define INTEGRATE_INTEGRATION_H

#include "integrate/results.h"
#include "package/cache.h"

#include <stdint.h>

typedef struct Integration Integration;

typedef struct {
    const Description *description;
    const DescriptionFile *processes; /* as processes_for gives them */
    const Library *library;
    cutler_context *const *contexts; /* one for each worker, with the user's parameters */
    int worker_count;
    uint64_t seed;
} IntegrationSetup;

/* Loads the PDFs, and refuses what diverges or is not infrared safe. Null on failure, with a message that lacks file
 * and line. What the setup points to must outlive the integration. */
Integration *integration_new(const IntegrationSetup *setup, Strings *warnings, Error *error);
/* Accepts null. */
void integration_free(Integration *run);

/* The number of jobs in the next round; 0 once the relative errors of both orders are below the precision. */
int integration_plan(Integration *run, double precision);
/* The number of doubles that a job writes. */
size_t integration_output_size(const Integration *run, int job);
/* Threads may call this at once, each as a worker of its own. */
void integration_work(const Integration *run, int worker, int job, double *output);
/* Uses the outputs up. */
void integration_absorb(Integration *run, double *const *outputs);

/* All that changes from round to round. To resume, overwrite it with that of an equal setup before planning. */
double *integration_state(Integration *run, size_t *count);
/* Changes whenever the meaning of that state does. */
enum { INTEGRATION_STATE_VERSION = 1 };

/* A number that tells the PDF grid from another of the same name; 0 without one. */
double integration_density_sample(const Integration *run);

/* The caller frees them. */
Results integration_results(const Integration *run);
/* The estimated share of the work for this precision that is done, from 0 to 1. */
double integration_progress(const Integration *run, double precision);

#endif
