/* The values of --card and --set: checked before anything is compiled, then given to each context. Every value is
 * used, or has no bearing on the descriptions, or is named in a warning. */
#ifndef COMMANDS_SETTINGS_H
#define COMMANDS_SETTINGS_H

#include "commands/options.h"
#include "package/cache.h"

typedef struct {
    char name[MAX_NAME];             /* as the library lists it */
    const ModelParameter *parameter; /* null for a setting of the library, such as max_precision */
    double value;
    char *origin; /* "--set MT=172.5" or "param_card.dat:12: MASS 6" */
    bool is_from_card;
} Setting;

/* Zero-initialise it. Later values beat earlier ones. */
typedef struct {
    LIST(Setting) list;
    bool is_quiet; /* no warnings: another rank gives them */
} Settings;

/* `card` is a path, or null; `typed` are NAME=VALUE. Free the settings whether or not this succeeds. */
bool settings_gather(Settings *settings, const DescriptionFile *file, const char *card, const Words *typed,
                     Error *error);
/* Once, with the library at hand: derives what a card fixes only through other values, and warns of values that
 * others overrule. */
bool settings_settle(Settings *settings, const DescriptionFile *file, const Library *library, Error *error);
/* Null on failure. */
cutler_context *settings_new_context(const Settings *settings, const Library *library, Error *error);
/* The one that counts, or null. */
const Setting *settings_find(const Settings *settings, const char *name);
void settings_free(Settings *settings);

/* Whether two values of a parameter differ by more than a card's rounding can explain. */
bool values_differ(double a, double b);

#endif
