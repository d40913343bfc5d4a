/* cutler bench: CPU time for a point, of a file's descriptions or of the standard table. */
#include "commands/commands.h"
#include "commands/json.h"
#include "commands/speed_table.h"
#include "support/threads.h"

#include <stdio.h>
#include <stdlib.h>

/* Borns are quick, so they are timed this much more briefly. */
enum { BORN_SHARE = 4 };

typedef struct {
    SessionOptions session;
    TimingOptions timing;
    TableOptions table;
    bool wants_table, reuse;
    long long lanes, threads;
} BenchOptions;

typedef struct {
    Timing batch, single, born_batch, born_single;
    Scaling scaling;
} Measurement;

static bool measure(const Session *session, const Subject *subject, const BenchOptions *options, Measurement *found,
                    Error *error) {
    TimingOptions brief = options->timing;
    brief.seconds /= BORN_SHARE;
    if (!time_subject(session, subject, &options->timing, ONE_AT_A_TIME, &found->single, error) ||
        !time_subject(session, subject, &options->timing, IN_BATCHES, &found->batch, error))
        return false;
    if (subject->description->kind == DESCRIBES_PROCESS &&
        (!time_subject(session, subject, &brief, BORNS_ONE_AT_A_TIME, &found->born_single, error) ||
         !time_subject(session, subject, &brief, BORNS_IN_BATCHES, &found->born_batch, error)))
        return false;
    return options->threads == 0 ||
           time_threads(session, subject, &options->timing, (int)options->threads, &found->scaling, error);
}

static void measurement_as_json(const Subject *subject, const BenchOptions *options, const Measurement *found,
                                Text *out) {
    json_open(out, NULL, '{');
    json_string(out, "name", subject->description->name);
    json_measured(out, "us_batch", found->batch.us);
    json_measured(out, "us_single", found->single.us);
    json_measured(out, "yards_batch", found->batch.yards);
    json_measured(out, "yards_single", found->single.yards);
    json_integer(out, "points", found->batch.points);
    json_integer(out, "rescued", found->batch.rescued);
    json_integer(out, "unstable", found->batch.unstable);
    if (subject->description->kind == DESCRIBES_PROCESS) {
        json_measured(out, "us_born_batch", found->born_batch.us);
        json_measured(out, "us_born_single", found->born_single.us);
        json_integer(out, "subprocesses", subject->entry_count);
    }
    if (options->lanes) json_integer(out, "lanes", options->lanes);
    if (options->threads) {
        json_integer(out, "threads", options->threads);
        json_measured(out, "speedup", found->scaling.speedup);
        json_boolean(out, "same_bits", found->scaling.same_bits);
    }
    text_add(out, "}\n");
}

static void timing_as_text(const char *label, const Timing *timing, Text *out) {
    text_printf(out, "  %-16s %12.2f µs %10.4g yards   %lld points, %lld rescued, %lld unstable\n", label, timing->us,
                timing->yards, timing->points, timing->rescued, timing->unstable);
}

static void measurement_as_text(const Subject *subject, const BenchOptions *options, const Measurement *found,
                                Text *out) {
    char *legs = description_legs(subject->description);
    text_printf(out, "%s: %s", subject->description->name, legs);
    free(legs);
    if (subject->entry_count > 1) text_printf(out, ", the mean of %d subprocesses", subject->entry_count);
    text_add(out, "\n");
    timing_as_text("in batches", &found->batch, out);
    timing_as_text("one at a time", &found->single, out);
    if (subject->description->kind == DESCRIBES_PROCESS) {
        timing_as_text("Borns in batches", &found->born_batch, out);
        timing_as_text("single Borns", &found->born_single, out);
    }
    if (options->threads)
        text_printf(out, "  %lld threads give %.2f times the throughput of one, and %s bits\n", options->threads,
                    found->scaling.speedup, found->scaling.same_bits ? "the same" : "different");
}

static bool bench_subject(const Session *session, const Subject *subject, const BenchOptions *options, Error *error) {
    Measurement found = {.scaling.same_bits = true};
    if (!measure(session, subject, options, &found, error)) return false;
    Text out = {0};
    (options->table.json ? measurement_as_json : measurement_as_text)(subject, options, &found, &out);
    (void)fputs(text_string(&out), stdout);
    (void)fflush(stdout);
    text_free(&out);
    return found.scaling.same_bits ||
           FAIL(error, "%s: the results of several threads differ from those of one", subject->description->name);
}

static int bench_file(const BenchOptions *options) {
    Session session = {0};
    Error error;
    bool good = session_open(&session, &options->session, &(const Team){.size = 1}, &error);
    for (int i = 0; good && i < session.subjects.count; i++)
        good = bench_subject(&session, &session.subjects.items[i], options, &error);
    session_close(&session);
    return good ? EXIT_DONE : report_error(&error);
}

static int run(const Usage *usage, BenchOptions *options) {
    static const char *const lane_settings[] = {[2] = "lanes=2", [4] = "lanes=4", [8] = "lanes=8"};
    SessionOptions *session = &options->session;
    if (options->lanes > 1 && !lane_settings[options->lanes]) return usage_error(usage, "--lanes must be 1, 2, 4 or 8");
    if (options->lanes > 1) PUSH(session->settings, lane_settings[options->lanes]);
    session->load.scalar = options->lanes == 1;
    if (!options->wants_table) {
        if (options->table.patterns.count || options->reuse)
            return usage_error(usage, "--row and --reuse need --table");
        return session->path ? bench_file(options) : usage_error(usage, "FILE.lua or --table is missing");
    }
    if (session->path || session->names.count || session->reaction || options->threads)
        return usage_error(usage, "--table takes no FILE.lua, --name, --reaction or --threads; --row picks its rows");
    session->load.rebuild = !options->reuse;
    return print_speed_table(&options->table, session, &options->timing);
}

int command_bench(int argc, char **argv) {
    BenchOptions bench = {.timing = {.seconds = 0.5, .energy = DEFAULT_ENERGY, .seed = 1}};
    const Option options[] = {
        {"FILE.lua", .text = &bench.session.path},
        {"--json", .help = "print one JSON object for each description or row", .flag = &bench.table.json},
        {"--seconds", 0, "S", "how long each measurement runs (0.5)", .real = &bench.timing.seconds, .least = 1e-3,
         .most = 1e5},
        {"--lanes", 0, "N", "2, 4 or 8 doubles to a vector, or 1 for a scalar build (the widest)",
         .integer = &bench.lanes, .least = 1, .most = 8},
        {"--threads", 0, "N", "also compare N threads with one: throughput and bits", .integer = &bench.threads,
         .least = 2, .most = MAX_THREADS},
        {"--table", .help = "build and time the standard benchmarks, instead of a file", .flag = &bench.wants_table},
        {"--row", 0, "PATTERN", "only the rows whose name or legs match; may be repeated",
         .words = &bench.table.patterns},
        {"--reuse", .help = "take the table's libraries and build figures from the cache", .flag = &bench.reuse},
        EVENT_OPTIONS(&bench.timing.energy, &bench.timing.seed),
        SESSION_OPTIONS(bench.session),
    };
    const Usage usage = {
        "bench",
        "Measures CPU time for a point on one core, with the accuracy estimate and any rescue, on fresh RAMBO\n"
        "events under the paper's cuts. A yard is a fixed piece of scalar arithmetic, timed in the same run.\n",
        "  cutler bench \"g g > t t~\"\n"
        "  cutler bench \"g+ g+ g- g- g- g-\" --lanes 1 --json\n"
        "  cutler bench \"g g > g g\" --threads 2\n"
        "  cutler bench --table --row 'cut_*' --row 'g g > t t~'\n",
        options, COUNT_OF(options)};
    int status = EXIT_DONE;
    if (!options_parse(&usage, argc, argv, &status)) return status;
    status = run(&usage, &bench);
    session_options_free(&bench.session);
    free((void *)bench.table.patterns.items);
    return status;
}
