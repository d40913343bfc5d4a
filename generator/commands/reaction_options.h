/* A reaction in quotes stands for a file that describes it, and flags stand for that description's fields. */
#ifndef COMMANDS_REACTION_OPTIONS_H
#define COMMANDS_REACTION_OPTIONS_H

#include "commands/options.h"

enum { FIELD_OPTION_COUNT = 15 };

/* What the flags were given. Zero all but `usage`. */
typedef struct {
    const char *value[FIELD_OPTION_COUNT];
    bool is_set[FIELD_OPTION_COUNT];
    Words more;         /* NAME=VALUE */
    const Usage *usage; /* whose own options may be fields too */
} FieldChoices;

/* One of the flags, which stores into `choices`. */
Option field_option(FieldChoices *choices, int index);

/* If *operand is a reaction, or the legs of an amplitude, replaces it by the Lua that describes it, which lasts until
 * the next call. `kind` is the Lua function for a reaction. Fails if a flag was given with anything else. */
bool expand_reaction(const char **operand, const char *kind, const FieldChoices *choices, Error *error);

#endif
