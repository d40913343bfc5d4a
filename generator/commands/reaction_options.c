#include "commands/reaction_options.h"

#include "describe/description.h"
#include "support/text.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { LONGEST_LIBRARY_NAME = 40 };

static const struct {
    const char *option, *value, *help;
    const char *field, *fixed; /* a flag without a value sets the field to `fixed` */
} fields[FIELD_OPTION_COUNT] = {
    {"--nf", "N", "the number of massless quarks (5)", "nf", NULL},
    {"--no-heavy-loops", NULL, "leave the massive quarks out of closed loops", "heavy_loops", "false"},
    {"--scheme", "NAME", "cdr or dred (cdr)", "scheme", NULL},
    {"--model", "MODEL", "sm, heft or a model's file (sm)", "model", NULL},
    {"--complex-mass-scheme", NULL, "complex masses in propagators and couplings", "complex_mass_scheme", "true"},
    {"--ckm", NULL, "quark mixing", "ckm", "true"},
    {"--ew-scheme", "NAME", "the electroweak input: gmu, alpha0 or alphamz", "ew_scheme", NULL},
    {"--massive-leptons", "NAMES", "those that have a mass, as in \"mu ta\"", "massive_leptons", NULL},
    {"--orders", "POWERS", "of alphas and alpha in the squared Born, as in qcd=0,qed=6", "orders", NULL},
    {"--loop-induced", NULL, "the squared loop of a process that has no tree", "loop_induced", "true"},
    {"--born-only", NULL, "no loop", "born_only", "true"},
    {"--polarised", NULL, "so that --set helicityN=H can fix any leg N", "polarised", "true"},
    {"--colour", "SUM", "full or leading (full)", "colour", NULL},
    {"--helicities", "SUM", "summed or sampled (summed)", "helicities", NULL},
    {"--field", "NAME=VALUE", "any other field, as in part=cut; may be repeated", NULL, NULL},
};

Option field_option(FieldChoices *choices, int index) {
    Option option = {fields[index].option, 0, fields[index].value, .help = fields[index].help};
    if (!fields[index].field)
        option.words = &choices->more;
    else if (fields[index].fixed)
        option.flag = &choices->is_set[index];
    else
        option.text = &choices->value[index];
    return option;
}

/* Two words or more, each of which ends in a helicity. */
static bool lists_legs(const char *text) {
    int count = 0;
    for (const char *c = text; *c; c++) {
        if (*c == ' ' || (c[1] && c[1] != ' ')) continue;
        if (*c != '+' && *c != '-') return false;
        count++;
    }
    return count >= 2;
}

/* "g g > t t~" gives gg_ttx, as in MadGraph's folders. Coupling orders and what follows them are left out. */
static void add_name(Text *lua, const char *reaction) {
    const char *end = reaction + strcspn(reaction, "=[<^/$");
    if (*end && strchr("=<^", *end))
        while (end > reaction && end[-1] != ' ') end--;
    Text name = {0};
    if (!isalpha((unsigned char)reaction[strspn(reaction, " ")])) text_add(&name, "pdg");
    for (const char *c = reaction; c < end && name.length < LONGEST_LIBRARY_NAME; c++) {
        static const char marks[] = "~+->", letters[] = "xpm_";
        const char *mark = strchr(marks, *c);
        if (mark || isalnum((unsigned char)*c)) text_append(&name, mark ? &letters[mark - marks] : c, 1);
    }
    text_printf(lua, "name = \"%s\"", name.length ? name.bytes : "reaction");
    text_free(&name);
}

static void add_string(Text *lua, const char *text) {
    text_add(lua, "\"");
    for (const char *c = text; *c; c++) {
        if (*c == '"' || *c == '\\' || iscntrl((unsigned char)*c))
            text_printf(lua, "\\%03d", *c);
        else
            text_append(lua, c, 1);
    }
    text_add(lua, "\"");
}

static void add_value(Text *lua, const char *value) {
    double number = 0;
    if (parse_real(value, &number))
        text_printf(lua, "%.17g", number);
    else if (strcmp(value, "true") == 0 || strcmp(value, "false") == 0 || *value == '{')
        text_add(lua, value);
    else
        add_string(lua, value);
}

static bool add_orders(Text *lua, const char *orders, Error *error) {
    text_add(lua, "{ ");
    for (const char *c = orders; *c;) {
        const size_t letters = strspn(c, "qcdeQCDE"),
                     digits = c[letters] == '=' ? strspn(c + letters + 1, "0123456789") : 0;
        if (!letters || !digits) return FAIL(error, "--orders %s: write the powers as in qcd=0,qed=6", orders);
        for (const char *end = c + letters + 1 + digits; c < end; c++)
            text_printf(lua, "%c", tolower((unsigned char)*c));
        text_add(lua, ", ");
        c += strspn(c, ", ");
    }
    text_add(lua, "}");
    return true;
}

static bool add_fields(Text *lua, const FieldChoices *choices, Error *error) {
    for (int i = 0; i < FIELD_OPTION_COUNT; i++) {
        const char *value = choices->is_set[i] ? fields[i].fixed : choices->value[i];
        if (!value) continue;
        text_printf(lua, ", %s = ", fields[i].field);
        if (strcmp(fields[i].field, "orders") != 0)
            add_value(lua, value);
        else if (!add_orders(lua, value, error))
            return false;
    }
    for (int i = 0; i < choices->usage->option_count; i++) {
        const Option *option = &choices->usage->options[i];
        if (!option->is_field || !*option->text) continue;
        text_printf(lua, ", %s = ", option->name + strlen("--"));
        add_value(lua, *option->text);
    }
    for (int i = 0; i < choices->more.count; i++) {
        const char *field = choices->more.items[i];
        const size_t length = strspn(field, "abcdefghijklmnopqrstuvwxyz_");
        if (!length || field[length] != '=') return FAIL(error, "--field %s: write NAME=VALUE, as in part=cut", field);
        text_printf(lua, ", %.*s = ", (int)length, field);
        add_value(lua, field + length + 1);
    }
    return true;
}

static bool refuse_flags(const FieldChoices *choices, Error *error) {
    const char *given = NULL;
    for (int i = 0; i < FIELD_OPTION_COUNT; i++)
        if (choices->is_set[i] || choices->value[i] || (!fields[i].field && choices->more.count))
            given = fields[i].option;
    for (int i = 0; i < choices->usage->option_count; i++)
        if (choices->usage->options[i].is_field && *choices->usage->options[i].text)
            given = choices->usage->options[i].name;
    return !given || FAIL(error, "%s goes with a reaction in quotes; a description has its own fields", given);
}

bool expand_reaction(const char **operand, const char *kind, const FieldChoices *choices, Error *error) {
    static Text lua;
    const char *text = *operand;
    const bool is_reaction = text && strchr(text, '>');
    if (!text || !(is_reaction || lists_legs(text)) || description_is_inline(text) || access(text, F_OK) == 0)
        return refuse_flags(choices, error);
    lua.length = 0;
    text_printf(&lua, "%s { ", is_reaction ? kind : "amplitude");
    add_name(&lua, text);
    text_printf(&lua, ", %s = ", is_reaction ? "reaction" : "legs");
    add_string(&lua, text);
    if (!add_fields(&lua, choices, error)) return false;
    text_add(&lua, " }");
    *operand = lua.bytes;
    return true;
}
