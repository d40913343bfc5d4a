/* Libraries compiled for this machine, kept between runs in $CUTLER_CACHE or the XDG cache folder. */
#ifndef PACKAGE_CACHE_H
#define PACKAGE_CACHE_H

#include "cutler_types.h"
#include "emit/library.h"

typedef struct {
    bool scalar;                 /* one lane (CUTLER_LANES=1) with the same instruction set */
    int lanes;                   /* 2 or 4 asks for the instruction set of that width in place of a wider one */
    bool rebuild;                /* compile everything afresh, so that the report tells the whole cost */
    const char *keep_objects_in; /* a folder that gets a copy of the library's object files, or null */
    /* What emit_library gave for the same descriptions, if the caller has it already; otherwise null. */
    const Sources *emitted;
    const DescriptionSummary *summaries;
} LoadOptions;

/* Of the run that built the library, which reused other libraries' object files unless it was a rebuild. */
typedef struct {
    long long source_bytes;               /* generated code, without the runtime */
    long long additions, multiplications; /* summed over the descriptions */
    long long operations;                 /* likewise */
    double generate_seconds, compile_seconds;
    long long peak_bytes; /* of the largest process, be it cutler or a compiler */
} BuildReport;

/* The functions are those of templates/library.h. */
typedef struct {
    int (*entry_count)(void);
    const cutler_entry *(*entry)(int entry);
    int (*find)(const char *name);
    int (*find_process)(int leg_count, const int *pdg, int *order);
    cutler_context *(*context_new)(void);
    void (*context_free)(cutler_context *context);
    const char *(*message)(const cutler_context *context);
    int (*set)(cutler_context *context, const char *name, double value);
    int (*get)(const cutler_context *context, const char *name, double *value);
    const char *(*parameter_name)(int index);
    double (*leg_mass)(const cutler_context *context, int entry, int leg);
    int (*amplitude)(cutler_context *context, int entry, size_t count, const double *momenta, double mu,
                     cutler_amplitude_result *results);
    int (*terms)(cutler_context *context, int entry, const double *momenta, double mu, int capacity,
                 cutler_term *terms);
    int (*checked_terms)(cutler_context *context, int entry, const double *momenta, double mu, int capacity,
                         cutler_term *terms, int *count);
    int (*process)(cutler_context *context, int entry, const double *momenta, double mu, cutler_process_result *result);
    int (*born)(cutler_context *context, int entry, const double *momenta, double *born);
    int (*checked_born)(cutler_context *context, int entry, const double *momenta, cutler_process_result *result);
    int (*colour_correlated)(cutler_context *context, int entry, const double *momenta, double *correlated);
    int (*spin_correlated)(cutler_context *context, int entry, const double *momenta, cutler_complex *correlated);
    int (*spin_tensor)(cutler_context *context, int entry, const double *momenta, int gluon, int spectator,
                       double tensor[16]);
    int (*process_batch)(cutler_context *context, int entry, size_t count, const double *momenta, const double *mu,
                         const double *alphas, cutler_process_result *results);
    int (*born_batch)(cutler_context *context, int entry, size_t count, const double *momenta, const double *alphas,
                      double *borns, int *statuses);
    int (*colour_correlated_batch)(cutler_context *context, int entry, size_t count, const double *momenta,
                                   const double *alphas, double *correlated, int *statuses);
    int (*spin_correlated_batch)(cutler_context *context, int entry, size_t count, const double *momenta,
                                 const double *alphas, cutler_complex *correlated, int *statuses);
    void (*polarisation)(const double p[4], const double q[4], cutler_complex vector[4]);

    BuildReport report;
    bool was_cached;
    void *handle;
} Library;

/* Generates and compiles what the cache lacks, with progress if standard error is a terminal. `options` may be null.
 * Of several processes that want the same library, one builds it and the others wait. Call it from one thread. */
bool library_load(const Description *descriptions, int count, const LoadOptions *options, Library *library,
                  Error *error);
/* Accepts a zeroed library. */
void library_unload(Library *library);

#endif
