/* The command line of one command: a table of options gives its parser, its usage line and its --help.
 * An operand named FILE.lua also takes a reaction, and brings the flags of reaction_options.h. */
#ifndef COMMANDS_OPTIONS_H
#define COMMANDS_OPTIONS_H

#include "support/error.h"
#include "support/memory.h"

enum { EXIT_DONE = 0, EXIT_BAD_INPUT = 1, EXIT_USAGE = 2 };

/* The words point into argv. The command frees `items`. */
typedef LIST(const char *) Words;

/* Exactly one of the five targets is set, and holds the default. */
typedef struct {
    const char *name;  /* "--points"; or "FILE.lua", without a dash, for an operand */
    char letter;       /* 'o' for -o, or 0 */
    const char *value; /* what the help calls the value: "FILE" */
    const char *help;  /* one short line, with the default */
    bool required;
    bool *flag;
    const char **text;
    Words *words; /* may be repeated */
    double *real;
    long long *integer;
    bool takes_several;   /* of words: more may follow the first, as in --points a b */
    const char *declares; /* of the operand FILE.lua: what a reaction in its place describes, if not a "process" */
    bool is_field;        /* of text: it sets that description's field of the same name */
    double least, most;   /* the range of a number, unless both are 0 */
} Option;

typedef struct {
    const char *command;  /* "eval" */
    const char *about;    /* lines that end in a newline */
    const char *examples; /* likewise, each indented by two blanks */
    const Option *options;
    int option_count;
} Usage;

/* The row that every command which reads a description has. */
#define TRUST_C_OPTION(target)                                                                                         \
    { "--trust-c", .help = "accept C code that a description brings (tree_source)", .flag = (target) }

/* argv[0] is the command's name. False if the command must return *status at once: after --help or wrong usage. */
bool options_parse(const Usage *usage, int argc, char **argv, int *status);

/* Prints the message and the usage line, and returns EXIT_USAGE. */
__attribute__((format(printf, 2, 3))) int usage_error(const Usage *usage, const char *format, ...);
/* Prints the message and returns EXIT_BAD_INPUT. */
int report_error(const Error *error);

__attribute__((format(printf, 1, 2))) void report_warning(const char *format, ...);

/* Whether the whole text is one finite number. */
bool parse_real(const char *text, double *value);

#endif
