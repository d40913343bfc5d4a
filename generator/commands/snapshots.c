/* cutler record and cutler compare: regression tests of what a description gives. */
#include "commands/commands.h"
#include "commands/options.h"
#include "package/folder.h"
#include "package/snapshot.h"
#include "support/strings.h"

#include <stdio.h>
#include <stdlib.h>

static bool record(const DescriptionFile *file, const SnapshotOptions *options, bool with_sources, const char *folder,
                   Error *error) {
    Snapshot snapshot = {0};
    Sources output = {0};
    bool done = folder_check(folder, "record", error) &&
                snapshot_take(file->descriptions.items, file->descriptions.count, options, &snapshot, &output, error);
    if (!with_sources) sources_free(&output);
    snapshot_print(&snapshot, sources_add(&output, SNAPSHOT_FILE, ROLE_OTHER));
    done = done && folder_write(folder, "record", &output, error);
    sources_free(&output);
    snapshot_free(&snapshot);
    return done;
}

int command_record(int argc, char **argv) {
    const char *path = NULL, *folder = NULL;
    long long points = 3, seed = 1;
    bool with_sources = false, trust_c = false;
    const Option options[] = {
        {"FILE.lua", .required = true, .text = &path},
        {"--output", 'o', "DIR", "a new or empty folder, or an earlier snapshot", .required = true, .text = &folder},
        {"--events", 0, "N", "points for each amplitude and subprocess (3)", .integer = &points, .least = 1,
         .most = MAX_SNAPSHOT_POINTS},
        {"--seed", 0, "N", "of the points (1)", .integer = &seed},
        {"--sources", .help = "keep the generated C too, without the runtime", .flag = &with_sources},
        TRUST_C_OPTION(&trust_c),
    };
    const Usage usage = {"record",
                         "Records a snapshot for `cutler compare`: cuts, operation counts, hashes of the sources, and\n"
                         "values at seeded points.\n",
                         "  cutler record \"g+ g+ g- g- g- g-\" -o baseline\n", options, COUNT_OF(options)};
    int status = EXIT_DONE;
    if (!options_parse(&usage, argc, argv, &status)) return status;
    Error error;
    DescriptionFile file;
    if (!description_file_read_with(path, trust_c, &file, &error)) return report_error(&error);
    const bool done = record(&file, &(SnapshotOptions){(int)points, seed, NULL}, with_sources, folder, &error);
    description_file_free(&file);
    return done ? EXIT_DONE : report_error(&error);
}

static bool compare(const DescriptionFile *file, const char *folder, double tolerance, Verdict *verdict, Error *error) {
    static const char *const verdicts[] = {"same source", "different source, same numbers", "different numbers"};
    char *path = ends_with(folder, ".txt") ? copy_string(folder) : format_string("%s/" SNAPSHOT_FILE, folder);
    Snapshot recorded = {0}, now = {0};
    SnapshotOptions options;
    Sources emitted = {0};
    const bool done =
        snapshot_read(path, &recorded, &options, error) &&
        snapshot_take(file->descriptions.items, file->descriptions.count, &options, &now, &emitted, error);
    if (done) {
        Text report = {0};
        *verdict = snapshot_compare(&recorded, &now, tolerance, &report);
        printf("%s\n%s", verdicts[*verdict], text_string(&report));
        text_free(&report);
    }
    sources_free(&emitted);
    snapshot_free(&now);
    snapshot_free(&recorded);
    free(path);
    return done;
}

int command_compare(int argc, char **argv) {
    const char *path = NULL, *folder = NULL;
    double tolerance = 1e-8;
    bool strict = false, trust_c = false;
    const Option options[] = {
        {"FILE.lua", .required = true, .text = &path},
        {"SNAPSHOT", .required = true, .text = &folder},
        {"--tolerance", 0, "X", "relative difference up to which numbers are the same (1e-8)", .real = &tolerance,
         .least = 2e-9, .most = 1},
        {"--strict", .help = "fail on a different source too", .flag = &strict},
        TRUST_C_OPTION(&trust_c),
    };
    const Usage usage = {
        "compare",
        "Compares what a description gives now with a snapshot of `cutler record`. Prints \"same source\",\n"
        "\"different source, same numbers\" or \"different numbers\" (exit status 1), then what differs.\n",
        "  cutler compare \"g+ g+ g- g- g- g-\" baseline\n", options, COUNT_OF(options)};
    int status = EXIT_DONE;
    if (!options_parse(&usage, argc, argv, &status)) return status;
    Error error;
    DescriptionFile file;
    if (!description_file_read_with(path, trust_c, &file, &error)) return report_error(&error);
    Verdict verdict = SAME_SOURCE;
    const bool done = compare(&file, folder, tolerance, &verdict, &error);
    description_file_free(&file);
    if (!done) return report_error(&error);
    return verdict == DIFFERENT_NUMBERS || (strict && verdict != SAME_SOURCE) ? EXIT_BAD_INPUT : EXIT_DONE;
}
