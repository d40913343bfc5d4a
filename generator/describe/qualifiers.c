#include "describe/qualifiers.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum { LARGEST_POWER = 999 };

static bool read_bracket(const char *inside, Process *process, Qualifiers *qualifiers, Error *error) {
    if (strcasecmp(inside, "QCD") == 0 || strcasecmp(inside, "virt=QCD") == 0 || strcasecmp(inside, "all=QCD") == 0) {
        qualifiers->may_be_induced = true;
    } else if (strcasecmp(inside, "noborn=QCD") == 0 || strcasecmp(inside, "sqrvirt=QCD") == 0) {
        process->loop_induced = true;
    } else if (strcasecmp(inside, "LOonly") == 0 || strcasecmp(inside, "LOonly=QCD") == 0) {
        process->born_only = true;
    } else {
        return FAIL(error,
                    "[%s] is not supported: loops are of QCD alone, and real emission is a reaction of its own; choose "
                    "from [virt=QCD], [QCD], [noborn=QCD], [sqrvirt=QCD], [LOonly=QCD]",
                    inside);
    }
    return true;
}

static bool take_bracket(char *text, Process *process, Qualifiers *qualifiers, Error *error) {
    char *open = strchr(text, '[');
    if (!open) return true;
    char *close = strchr(open, ']'), *end = open;
    if (!close) return FAIL(error, "the reaction has a \"[\" without its \"]\"");
    for (const char *at = open + 1; at < close; at++)
        if (*at != ' ') *end++ = *at;
    *end = '\0';
    const bool good = read_bracket(open, process, qualifiers, error);
    memset(open, ' ', (size_t)(close + 1 - open));
    return good;
}

static bool take_symbol(const char **place, const char *symbol) {
    *place += strspn(*place, " ");
    if (strncasecmp(*place, symbol, strlen(symbol)) != 0) return false;
    *place += strlen(symbol);
    return true;
}

static bool set_power(bool *is_given, int *power, int value, Error *error) {
    if (*is_given && *power != value)
        return FAIL(error, "a coupling's power is given twice, as %d and %d", *power, value);
    *is_given = true;
    *power = value;
    return true;
}

/* A power of gs or e in the amplitude is that of alphas or alpha in its square. */
static bool read_order(const char **place, Process *process, Qualifiers *qualifiers, Error *error) {
    const char *start = *place;
    const bool is_qcd = take_symbol(place, "QCD") || take_symbol(place, "aS");
    const bool is_known = is_qcd || take_symbol(place, "QED") || take_symbol(place, "aEW");
    const bool is_squared = take_symbol(place, "^2"), is_exact = take_symbol(place, "==");
    const bool has_sign = is_exact || take_symbol(place, "<=") || take_symbol(place, "=");
    char *end = NULL;
    const long value = strtol(*place, &end, 10);
    if (!is_known || !has_sign || end == *place || value < 0 || value > LARGEST_POWER || (*end && *end != ' '))
        return FAIL(error, "cannot read \"%s\": after its particles, a reaction takes orders such as QED=2 or QCD==0",
                    start);
    *place = end + strspn(end, " ");
    if (is_squared && is_exact && value % 2) return FAIL(error, "a squared order must be even, not %ld", value);
    Orders *orders = is_exact ? &process->orders : &qualifiers->most;
    const int power = (int)(is_squared ? value / 2 : value);
    return is_qcd ? set_power(&orders->has_qcd, &orders->qcd, power, error)
                  : set_power(&orders->has_qed, &orders->qed, power, error);
}

bool qualifiers_take(char *text, Process *process, Qualifiers *qualifiers, Error *error) {
    *qualifiers = (Qualifiers){0};
    if (!take_bracket(text, process, qualifiers, error)) return false;
    char *start = strchr(text, '=');
    if (!start) return true;
    while (start > text && (start[-1] == ' ' || start[-1] == '<')) start--;
    while (start > text && (isalnum((unsigned char)start[-1]) || start[-1] == '^')) start--;
    for (const char *place = start; *place;)
        if (!read_order(&place, process, qualifiers, error)) return false;
    *start = '\0';
    return true;
}
