#include "commands/openloops_serve.h"

#include "commands/options.h"
#include "package/catalogue.h"
#include "package/loader.h"
#include "plan/admission.h"
#include "support/machine.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static int answer(const char *word, const char *text) {
    printf("%s %s\n", word, text);
    return strcmp(word, "ok") == 0 ? EXIT_DONE : EXIT_BAD_INPUT;
}

static bool read_request(const char *text, ProcessRequest *request, Error *error) {
    process_record record;
    if (!record_parse(text, &record)) return FAIL(error, "\"%.100s\" is not a process's record", text);
    *request = request_of_record(&record);
    return true;
}

/* Sherpa asks for the squared loop first, and takes the tree only if there is none. */
static bool has_tree(ProcessRequest request) {
    Error ignored;
    request.options.loop_induced = false;
    request.options.born_only = true;
    return request_complete(&request, &ignored);
}

static int check(const char *record) {
    Error error;
    ProcessRequest request;
    if (!read_request(record, &request, &error)) return answer("failed", error.message);
    if (request.options.loop_induced && has_tree(request)) return answer("absent", "it has a tree");
    const bool has_diagrams = request_has_diagrams(&request);
    if (!request_complete(&request, &error)) return answer(has_diagrams ? "failed" : "absent", error.message);
    if (!plan_admits(&request, &error))
        return answer(request.options.loop_induced ? "absent" : "failed", error.message);
    if (loader_check_compiler(&error)) return answer("ok", "");
    error.message[strcspn(error.message, "\n")] = '\0';
    error_set(
        &error,
        "it is not built, and there is no C compiler (%s). Build it into the prefix with cutler openloops FILE.lua",
        error.message);
    return answer("failed", error.message);
}

static char *build_and_publish(const ProcessRequests *requests, Error *error) {
    char *reaction = subprocess_reaction(&requests->items[0].subprocess);
    (void)fprintf(stderr, "cutler: generating and compiling %s", reaction);
    if (requests->count > 1) (void)fprintf(stderr, " and %d more", requests->count - 1);
    (void)fprintf(stderr, "; later runs will find the result in the cache\n");
    free(reaction);
    const double start = seconds_now();
    CataloguedLibrary built;
    char *catalogue = catalogued_build(requests, 0, &built, error) ? catalogued_publish(&built, error) : NULL;
    if (catalogue) (void)fprintf(stderr, "cutler: ready after %.1f s\n", seconds_now() - start);
    catalogued_free(&built);
    return catalogue;
}

/* Only the first is needed now, so a fault in another waits until that is asked for. */
static int build(int count, char **records) {
    Error error;
    ProcessRequests requests = {0};
    for (int i = 0; i < count && (i == 0 || requests.count > 0); i++) {
        ProcessRequest request;
        if (read_request(records[i], &request, &error) && request_complete(&request, &error)) PUSH(requests, request);
    }
    char *catalogue = requests.count > 0 ? build_and_publish(&requests, &error) : NULL;
    const int status = catalogue ? answer("ok", catalogue) : answer("failed", error.message);
    free(catalogue);
    free(requests.items);
    return status;
}

int openloops_serve(int argc, char **argv) {
    if (argc == 2 && strcmp(argv[0], "check") == 0) return check(argv[1]);
    if (argc >= 2 && strcmp(argv[0], "build") == 0) return build(argc - 1, argv + 1);
    (void)answer("failed", "expected check or build, and records");
    return EXIT_USAGE;
}
