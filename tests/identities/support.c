#include "identities/support.h"

#include "events/rambo.h"

#include <math.h>
#include <pthread.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

Library library;
cutler_context *context;

int run_with_library(const char *path, void (*amend)(DescriptionFile *), const Test *tests, int count, int argc,
                     char **argv) {
    DescriptionFile file = {0};
    Error error;
    bool loaded = description_file_read_with(path, true, &file, &error);
    if (loaded && amend) amend(&file);
    loaded = loaded && library_load(file.descriptions.items, file.descriptions.count, NULL, &library, &error);
    description_file_free(&file);
    if (!loaded) {
        puts(error.message);
        return 1;
    }
    int status = 0, run = 0;
    for (int i = 0; i < count; i++) {
        if (argc > 1 && strcmp(argv[1], tests[i].name) != 0) continue;
        context = library.context_new();
        library.set(context, "accuracy", TOLERANCE / 10);
        status |= run_tests(path, &tests[i], 1, 1, argv);
        run++;
        library.context_free(context);
    }
    library_unload(&library);
    return status || run == 0;
}

int entry_named(const char *format, ...) {
    char name[MAX_NAME];
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(name, sizeof name, format, arguments);
    va_end(arguments);
    const int entry = library.find(name);
    if (entry < 0) printf("\nthe library lacks %s\n", name);
    CU_ASSERT_FATAL(entry >= 0);
    return entry;
}

void set(const char *name, double value) { CU_ASSERT_FATAL(library.set(context, name, value) == CUTLER_OK); }

double get(const char *name) {
    double value = NAN;
    CU_ASSERT(library.get(context, name, &value) == CUTLER_OK);
    return value;
}

static double sine_squared(void) { return 1 - pow(get("mw") / get("mz"), 2); }

double vacuum_value(void) { return get("mw") * sqrt(sine_squared() / (PI * get("alpha"))); }

double z_coupling(double isospin, double charge) {
    return 2 * get("mz") / vacuum_value() * (isospin - charge * sine_squared());
}

static Point draw(int leg_count, const double *masses, int index, bool is_decay) {
    Point point = {.count = leg_count};
    Rambo rambo = {.leg_count = leg_count, .energy = 1000, .cuts = PAPER_CUTS, .seed = 2007, .is_decay = is_decay};
    memcpy(rambo.mass, masses, (size_t)leg_count * sizeof *masses);
    Error error;
    CU_ASSERT_FATAL(rambo_event(&rambo, index, point.p, &error));
    return point;
}

Point random_event(int leg_count, const double *masses, int index) { return draw(leg_count, masses, index, false); }

Point random_point(int entry, int index) {
    const int leg_count = library.entry(entry)->leg_count;
    double masses[MAX_LEGS];
    for (int leg = 0; leg < leg_count; leg++) masses[leg] = library.leg_mass(context, entry, leg);
    return draw(leg_count, masses, index, library.entry(entry)->incoming_count == 1);
}

Point all_outgoing(Point point) {
    for (int leg = 0; leg < 2; leg++)
        for (int mu = 0; mu < 4; mu++) point.p[leg][mu] = -point.p[leg][mu];
    return point;
}

static bool is_vouched_for(int entry, int status) {
    if (status <= CUTLER_RESCUED) return true;
    printf("\n%s has status %d: %s\n", library.entry(entry)->reaction, status, library.message(context));
    return false;
}

cutler_amplitude_result amplitude_at(int entry, const Point *point, double mu) {
    cutler_amplitude_result result;
    CU_ASSERT(is_vouched_for(entry, library.amplitude(context, entry, 1, (const double *)point->p, mu, &result)));
    return result;
}

cutler_process_result process_at(int entry, const Point *point, double mu) {
    cutler_process_result result;
    CU_ASSERT(is_vouched_for(entry, library.process(context, entry, (const double *)point->p, mu, &result)));
    return result;
}

double born_at(int entry, const Point *point) {
    double born = NAN;
    CU_ASSERT(is_vouched_for(entry, library.born(context, entry, (const double *)point->p, &born)));
    return born;
}

enum { THREADS = 4, THREAD_POINTS = 100 };

typedef struct {
    int entry;
    double mu;
    const Point *points;
    double finite[THREAD_POINTS];
} Job;

static void *run_job(void *argument) {
    Job *job = argument;
    cutler_context *own = library.context_new();
    const bool is_amplitude = library.entry(job->entry)->kind == CUTLER_AMPLITUDE;
    for (int i = 0; i < THREAD_POINTS; i++) {
        const double *momenta = (const double *)job->points[i].p;
        cutler_amplitude_result amplitude;
        cutler_process_result process;
        if (is_amplitude)
            library.amplitude(own, job->entry, 1, momenta, job->mu, &amplitude);
        else
            library.process(own, job->entry, momenta, job->mu, &process);
        job->finite[i] = is_amplitude ? amplitude.finite.re : process.finite;
    }
    library.context_free(own);
    return NULL;
}

void check_threads(int entry) {
    static Point points[THREAD_POINTS];
    for (int i = 0; i < THREAD_POINTS; i++) points[i] = random_point(entry, i);
    Job jobs[THREADS];
    pthread_t threads[THREADS];
    for (int t = 0; t < THREADS; t++) {
        jobs[t] = (Job){entry, 100.0 * (t + 1), .points = points};
        CU_ASSERT_FATAL(pthread_create(&threads[t], NULL, run_job, &jobs[t]) == 0);
    }
    for (int t = 0; t < THREADS; t++) pthread_join(threads[t], NULL);
    for (int t = 0; t < THREADS; t++) {
        Job serial = {entry, jobs[t].mu, .points = points};
        run_job(&serial);
        for (int i = 0; i < THREAD_POINTS; i++) CU_ASSERT(serial.finite[i] == jobs[t].finite[i]);
    }
}

bool agrees(int entry, double complex got, double complex expected, double tolerance, const char *file, int line) {
    if (cabs(got - expected) <= tolerance * fmax(1, cabs(expected))) return true;
    printf("\n%s:%d: %s (%s): got %.12g%+.12gi, expected %.12g%+.12gi", file, line, library.entry(entry)->name,
           library.entry(entry)->reaction, creal(got), cimag(got), creal(expected), cimag(expected));
    return false;
}
