/* Finds the command and runs it. */
#include "commands/commands.h"
#include "commands/options.h"
#include "support/spelling.h"
#include "support/version.h"

#include <errno.h>
#include <stdio.h>
#include <string.h>

typedef struct {
    const char *name;
    int (*run)(int argc, char **argv);
    const char *summary, *example;
} Command;

static int command_help(int argc, char **argv);

static const Command commands[] = {
    {"generate", command_generate, "write a library's sources", "\"g+ g+ g- g- g- g-\" -o six"},
    {"cuts", command_cuts, "list a description's boxes, triangles and bubbles", "\"g+ g+ g- g- g- g-\""},
    {"eval", command_eval, "evaluate descriptions at phase-space points", "\"g g > t t~\""},
    {"integrate", command_integrate, "integrate cross sections at NLO, and plot them", "\"e+ e- > t t~\" --energy 500"},
    {"study", command_study, "measure the accuracy on random events, and plot it",
     "\"g+ g+ g- g- g- g-\" --events 100000 -o six-study"},
    {"bench", command_bench, "measure the time for a point", "\"g g > t t~\""},
    {"openloops", command_openloops, "stand in for OpenLoops in an event generator", "-o prefix"},
    {"olp", command_olp, "answer a BLHA order with a contract and a library", "order.lh -o olp"},
    {"record", command_record, "record a snapshot of a description's output", "\"g+ g+ g- g- g- g-\" -o baseline"},
    {"compare", command_compare, "compare a description's output with a snapshot", "\"g+ g+ g- g- g- g-\" baseline"},
    {"integrals", command_integrals, "evaluate scalar one-loop integrals", "< integrals.txt"},
    {"precompile", command_precompile, "compile the runtime once, for this machine", ""},
    {"help", command_help, "explain a command and its options", "eval"},
};

static void print_overview(FILE *out) {
    (void)fputs("usage: cutler COMMAND [ARGUMENT]...\n"
                "       cutler --help | --version\n\n"
                "Turns a Lua description of a scattering process into C for its one-loop QCD amplitude.\n\n"
                "Commands:\n",
                out);
    for (int i = 0; i < COUNT_OF(commands); i++)
        (void)fprintf(out, "  %-10s %s\n", commands[i].name, commands[i].summary);
    (void)fputs("\nExamples:\n", out);
    for (int i = 0; i < COUNT_OF(commands); i++)
        (void)fprintf(out, "  cutler %s%s%s\n", commands[i].name, *commands[i].example ? " " : "", commands[i].example);
    (void)fputs("\nExit status: 0 done, 1 bad input, 2 wrong usage.\n", out);
}

static int dispatch(int argc, char **argv) {
    const char *names[COUNT_OF(commands) + 2] = {[COUNT_OF(commands)] = "--help", "--version"};
    for (int i = 0; i < COUNT_OF(commands); i++) {
        if (strcmp(argv[0], commands[i].name) == 0) return commands[i].run(argc, argv);
        names[i] = commands[i].name;
    }
    Error error;
    error_set(&error, "unknown command \"%s\"", argv[0]);
    error_suggest(&error, argv[0], names, COUNT_OF(names));
    report_error(&error);
    return EXIT_USAGE;
}

static int command_help(int argc, char **argv) {
    if (argc < 2 || argv[1][0] == '-') {
        print_overview(stdout);
        return EXIT_DONE;
    }
    char flag[] = "--help";
    return dispatch(2, (char *[]){argv[1], flag, NULL});
}

static int run(int argc, char **argv) {
    if (argc < 1) {
        print_overview(stderr);
        return EXIT_USAGE;
    }
    if (strcmp(argv[0], "--help") == 0 || strcmp(argv[0], "-h") == 0) return command_help(argc, argv);
    if (strcmp(argv[0], "--version") != 0) return dispatch(argc, argv);
    puts("cutler " CUTLER_VERSION);
    return EXIT_DONE;
}

int main(int argc, char **argv) {
    const int status = run(argc - 1, argv + 1);
    /* A full disk must not look like success. */
    errno = 0;
    if (fflush(stdout) == 0 && !ferror(stdout)) return status;
    (void)fprintf(stderr, "cutler: cannot write to standard output%s%s\n", errno ? ": " : "",
                  errno ? strerror(errno) : "");
    return EXIT_BAD_INPUT;
}
