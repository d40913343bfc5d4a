/* The benchmark of tools/interface-cost.sh. Its arguments are a cached library, libopenloops and libolp. */
#include "cutler_types.h"

#include <dlfcn.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

enum { WAYS = 5, ROUNDS = 400, CALLS = 50 };

static const double FOUR[] = {50, 0, 0, 50, 50, 0, 0, -50, 50, 30, 0, 40, 50, -30, 0, -40};
static const double FIVE[] = {50, 0, 0, 50, 0, 50, 0, 0, -50, 0, 50, 30, 0, 40, 0, 50, -30, 0, -40, 0};

typedef struct {
    void (*start)(const char *, int *);
    void (*set)(const char *, const double *, const double *, int *);
    void (*evaluate)(const int *, const double *, const double *, double *, double *);
} Accord;

static cutler_context *context;
static int (*set)(cutler_context *, const char *, double);
static int (*process)(cutler_context *, int, const double *, double, cutler_process_result *);
static void (*ol_set)(const char *, double);
static void (*ol_loop)(int, const double *, double *, double *, double *);
static Accord in_openloops, in_olp;

static void find(const char *path, const char *name, void *pointer) {
    void *library = dlopen(path, RTLD_NOW), *address = library ? dlsym(library, name) : NULL;
    if (!address) exit(printf("%s\n", dlerror()) > 0);
    memcpy(pointer, &address, sizeof address);
}

static Accord started(const char *path, const char *file) {
    Accord accord;
    int status = 0;
    find(path, "OLP_Start", &accord.start);
    find(path, "OLP_SetParameter", &accord.set);
    find(path, "OLP_EvalSubProcess2", &accord.evaluate);
    accord.start(file, &status);
    return accord;
}

static double call_bare(double alphas, double mu) {
    cutler_process_result result;
    process(context, 0, FOUR, mu, &result);
    return alphas * result.finite;
}

static double call_direct(double alphas, double mu) {
    set(context, "alphas", alphas);
    return call_bare(1, mu);
}

/* As Sherpa calls. */
static double call_native(double alphas, double mu) {
    double born = 0, loop[3], accuracy = 0;
    ol_set("alpha", 0.0075);
    ol_set("alphas", alphas);
    ol_set("mu", mu);
    ol_loop(1, FIVE, &born, loop, &accuracy);
    return loop[0];
}

static double call_accord(const Accord *accord, double alphas, double mu) {
    const int label = 1;
    const double zero = 0;
    double results[4], accuracy = 0;
    int status = 0;
    accord->set("alphas", &alphas, &zero, &status);
    accord->set("mu", &mu, &zero, &status);
    accord->evaluate(&label, FIVE, &mu, results, &accuracy);
    return results[2];
}

static double call_dialect(double alphas, double mu) { return call_accord(&in_openloops, alphas, mu); }
static double call_olp(double alphas, double mu) { return call_accord(&in_olp, alphas, mu); }

static double microseconds(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return 1e6 * (double)now.tv_sec + 1e-3 * (double)now.tv_nsec;
}

/* The ways take turns, and the quickest round of each counts, so that other programs disturb little. */
static int compare(void) {
    double (*const ways[])(double, double) = {call_bare, call_direct, call_native, call_dialect, call_olp};
    const char *const names[] = {"C, alphas not set", "C interface", "ol_evaluate_loop", "libopenloops, BLHA",
                                 "libolp"};
    double best[] = {1e9, 1e9, 1e9, 1e9, 1e9}, sum = 0;
    for (int round = 0; round < WAYS * ROUNDS; round++) {
        const double start = microseconds();
        for (int i = 0; i < CALLS; i++) sum += ways[round % WAYS](0.1 + 1e-4 * i, 90 + i);
        const double each = (microseconds() - start) / CALLS;
        if (each < best[round % WAYS]) best[round % WAYS] = each;
    }
    for (int i = 0; i < WAYS; i++) printf("%-20s %7.3f us  %+.3f\n", names[i], best[i], best[i] - best[0]);
    return sum != sum;
}

int main(int argc, char **argv) {
    if (argc != 4) return 2;
    cutler_context *(*context_new)(void);
    find(argv[1], "cached_context_new", &context_new);
    find(argv[1], "cached_set", &set);
    find(argv[1], "cached_process", &process);
    find(argv[2], "ol_setparameter_double", &ol_set);
    find(argv[2], "ol_evaluate_loop", &ol_loop);
    context = context_new();
    ol_set("ew_scheme", 2);
    ol_set("splash", 0);
    ol_set("width(23)", 2.441404);
    ol_set("width(24)", 2.0476);
    in_olp = started(argv[3], "contract.olc");
    in_openloops = started(argv[2], "order.lh");
    return compare();
}
