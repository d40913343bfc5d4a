#include "commands/speed_table.h"

#include "commands/json.h"
#include "commands/yardstick.h"
#include "describe/notation.h"
#include "support/spelling.h"

#include <fnmatch.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

typedef enum { CUT_PART, COMPLETE, LIGHT_LOOPS, HEAVY_LOOPS } Variety;
static const char *const VARIETY_NAMES[] = {"cut part", "complete", "light loops", "heavy loops"};

typedef struct {
    const char *name;
    bool is_scaled; /* from a published time on another machine, not measured beside the yardstick */
} Peer;

static const Peer MADLOOP = {"MadLoop", false}, OPENLOOPS = {"OpenLoops", true}, AMPLICOL = {"pyAmpliCol", true};

typedef struct {
    const char *name, *legs;
    Variety variety;
    double target; /* in yards, like the peer's time */
    const Peer *peer;
    double peer_yards;
} Row;

static const Row ROWS[] = {
    {"cut_ppmm", "g+ g+ g- g-", CUT_PART, 0.02, NULL, NAN},
    {"cut_ppmmm", "g+ g+ g- g- g-", CUT_PART, 0.06, NULL, NAN},
    {"cut_ppmmmm", "g+ g+ g- g- g- g-", CUT_PART, 0.15, NULL, NAN},
    {"full_ppmm", "g+ g+ g- g-", COMPLETE, 0.05, NULL, NAN},
    {"full_ppmmm", "g+ g+ g- g- g-", COMPLETE, 0.15, NULL, NAN},
    {"full_ppmmmm", "g+ g+ g- g- g- g-", COMPLETE, 0.5, NULL, NAN},
    {"full_mpmpmp", "g- g+ g- g+ g- g+", COMPLETE, 0.8, NULL, NAN},
    {"uu_dd", "u u~ > d d~", LIGHT_LOOPS, 0.1, &MADLOOP, 1.02},
    {"uu_gg", "u u~ > g g", LIGHT_LOOPS, 0.32, &MADLOOP, 3.2},
    {"gg_gg", "g g > g g", LIGHT_LOOPS, 1.2, &MADLOOP, 11.8},
    {"uu_ddg", "u u~ > d d~ g", HEAVY_LOOPS, 1.2, &OPENLOOPS, 12},
    {"uu_ggg", "u u~ > g g g", HEAVY_LOOPS, 4.3, &AMPLICOL, 43},
    {"gg_ggg", "g g > g g g", HEAVY_LOOPS, 16, &AMPLICOL, 160},
    {"uu_gggg", "u u~ > g g g g", HEAVY_LOOPS, 61, &AMPLICOL, 610},
    {"gg_gggg", "g g > g g g g", HEAVY_LOOPS, 290, &AMPLICOL, 2900},
    {"gg_ggggg", "g g > g g g g g", LIGHT_LOOPS, 4000, &AMPLICOL, 40000},
    {"gg_tt", "g g > t t~", HEAVY_LOOPS, 1.1, &MADLOOP, 10.7},
    {"gg_ttg", "g g > t t~ g", HEAVY_LOOPS, 20, &MADLOOP, 738},
    {"uu_ttbb", "u u~ > t t~ b b~", HEAVY_LOOPS, 15, &MADLOOP, 155},
    {"gg_ttgg", "g g > t t~ g g", HEAVY_LOOPS, 77, &AMPLICOL, 770},
    {"ud_evg", "u d~ > e+ ve g", LIGHT_LOOPS, 0.2, &MADLOOP, 1.96},
    {"ud_evgg", "u d~ > e+ ve g g", LIGHT_LOOPS, 3.7, &MADLOOP, 37},
    {"uu_eeggg", "u u~ > e- e+ g g g", HEAVY_LOOPS, 47, &AMPLICOL, 470},
};

static bool is_ordered(const Row *row) { return row->variety <= COMPLETE; }

static bool describe_row(const Row *row, DescriptionFile *file, Error *error) {
    file->path = copy_string(row->name);
    PUSH(file->descriptions, (Description){.kind = is_ordered(row) ? DESCRIBES_AMPLITUDE : DESCRIBES_PROCESS});
    Description *description = file->descriptions.items;
    (void)snprintf(description->name, sizeof description->name, "%s", row->name);
    if (is_ordered(row)) {
        description->amplitude.part = row->variety == CUT_PART ? PART_CUT : PART_FULL;
        return legs_parse(row->legs, &description->amplitude, error);
    }
    description->process = (Process){.nf = 5, .heavy_loops = row->variety == HEAVY_LOOPS};
    return reaction_parse(row->legs, &description->process, error);
}

typedef struct {
    Timing timing;
    BuildReport build;
    double peak_share;
} Figures;

static void row_as_json(const Row *row, const Figures *figures, Text *out) {
    const Timing *timing = &figures->timing;
    json_open(out, NULL, '{');
    json_string(out, "name", row->name);
    json_string(out, "legs", row->legs);
    json_string(out, "variety", VARIETY_NAMES[row->variety]);
    json_measured(out, "us", timing->us);
    json_measured(out, "yards", timing->yards);
    json_measured(out, "target_yards", row->target);
    if (row->peer) {
        json_string(out, "peer", row->peer->name);
        json_measured(out, "peer_yards", row->peer_yards);
        json_boolean(out, "peer_scaled", row->peer->is_scaled);
        json_measured(out, "peer_ratio", row->peer_yards / timing->yards);
    }
    json_measured(out, "peak_share", figures->peak_share);
    json_integer(out, "points", timing->points);
    json_integer(out, "rescued", timing->rescued);
    json_integer(out, "unstable", timing->unstable);
    json_integer(out, "source_bytes", figures->build.source_bytes);
    json_measured(out, "build_seconds", figures->build.generate_seconds + figures->build.compile_seconds);
    json_integer(out, "build_peak_bytes", figures->build.peak_bytes);
    text_add(out, "}\n");
}

static const char HEADING[] = "| row         | legs               |             |       µs |    yards | target | met | "
                              "fastest peer | peer/cutler | of peak | source MB | build s | build MB |\n"
                              "|-------------|--------------------|-------------|---------:|---------:|-------:|-----|-"
                              "-------------|------------:|--------:|----------:|--------:|---------:|\n";

/* For three digits without an exponent. */
static int decimals(double value) { return (int)fmin(fmax(2 - floor(log10(value)), 0), 6); }

static void row_as_markdown(const Row *row, const Figures *figures, Text *out) {
    const double us = figures->timing.us, yards = figures->timing.yards, ratio = row->peer_yards / yards;
    text_printf(out, "| %-11s | %-18s | %-11s | %8.*f | %8.*f | %6g | %-3s | %-12s | ", row->name, row->legs,
                VARIETY_NAMES[row->variety], decimals(us), us, decimals(yards), yards, row->target,
                yards <= row->target ? "yes" : "no", row->peer ? row->peer->name : "");
    if (row->peer)
        text_printf(out, "%10.*f%c", decimals(ratio), ratio, row->peer->is_scaled ? '*' : ' ');
    else
        text_printf(out, "%11s", "");
    text_printf(out, " | %6.1f%% | %9.2f | %7.1f | %8.0f |\n", 100 * figures->peak_share,
                (double)figures->build.source_bytes / 1e6,
                figures->build.generate_seconds + figures->build.compile_seconds,
                (double)figures->build.peak_bytes / 1e6);
}

typedef struct {
    const TableOptions *table;
    const SessionOptions *session;
    const TimingOptions *timing;
    double peak;
} Table;

static int print_row(const Table *table, const Row *row) {
    Session session = {0};
    Figures figures;
    Error error;
    const bool good = describe_row(row, &session.file, &error) && session_load(&session, table->session, &error) &&
                      time_subject(&session, session.subjects.items, table->timing,
                                   is_ordered(row) ? IN_BATCHES : ONE_AT_A_TIME, &figures.timing, &error);
    figures.build = session.library.report;
    session_close(&session);
    if (!good) return report_error(&error);
    figures.peak_share = (double)figures.build.operations / figures.timing.us / table->peak;
    Text out = {0};
    (table->table->json ? row_as_json : row_as_markdown)(row, &figures, &out);
    (void)fputs(text_string(&out), stdout);
    text_free(&out);
    return fflush(stdout) == 0 ? EXIT_DONE : EXIT_BAD_INPUT;
}

/* A process of its own gives the row a peak memory of its own, and the table survives a row that runs out of it. */
static bool print_row_apart(const Table *table, const Row *row) {
    (void)fflush(stdout);
    const pid_t child = fork();
    if (child == 0) _exit(print_row(table, row));
    int status = 0;
    if (child > 0 && waitpid(child, &status, 0) == child && status == 0) return true;
    (void)fprintf(stderr, "cutler: the row %s could not be measured\n", row->name);
    return false;
}

static bool choose_rows(const Words *patterns, bool *chosen, Error *error) {
    const char *names[COUNT_OF(ROWS)];
    for (int i = 0; i < COUNT_OF(ROWS); i++) {
        names[i] = ROWS[i].name;
        chosen[i] = patterns->count == 0;
    }
    for (int p = 0; p < patterns->count; p++) {
        const char *pattern = patterns->items[p];
        bool has_match = false;
        for (int i = 0; i < COUNT_OF(ROWS); i++)
            if (fnmatch(pattern, ROWS[i].name, 0) == 0 || fnmatch(pattern, ROWS[i].legs, 0) == 0)
                has_match = chosen[i] = true;
        if (has_match) continue;
        error_set(error, "no row matches \"%s\"", pattern);
        error_suggest(error, pattern, names, COUNT_OF(names));
        return false;
    }
    return true;
}

int print_speed_table(const TableOptions *table, const SessionOptions *session, const TimingOptions *timing) {
    bool chosen[COUNT_OF(ROWS)];
    Error error;
    if (!choose_rows(&table->patterns, chosen, &error)) return report_error(&error);
    const Table whole = {table, session, timing, measure_peak()};
    if (!table->json) (void)fputs(HEADING, stdout);
    int status = EXIT_DONE;
    for (int i = 0; i < COUNT_OF(ROWS); i++)
        if (chosen[i] && !print_row_apart(&whole, &ROWS[i])) status = EXIT_BAD_INPUT;
    if (!table->json)
        printf("\nCPU time for a point: ordered amplitudes in batches, processes one point to a call. Targets are in "
               "yards.\n"
               "A yard is %.1f µs here, and the core's measured peak is %.1f Gflop/s.\n"
               "\\* The peer's time is scaled from a published one, not measured.\n",
               measure_yard(), whole.peak / 1e3);
    return status;
}
