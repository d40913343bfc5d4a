#include "commands/options.h"

#include "commands/reaction_options.h"
#include "support/spelling.h"

#include <errno.h>
#include <math.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { MAX_OPTIONS = 64, MAX_LABEL = 64 };

static bool is_operand(const Option *option) { return option->name[0] != '-'; }

static void print_synopsis(const Usage *usage, FILE *out) {
    bool has_optional = false;
    (void)fprintf(out, "usage: cutler %s", usage->command);
    for (int i = 0; i < usage->option_count; i++) {
        const Option *option = &usage->options[i];
        if (is_operand(option))
            (void)fprintf(out, option->required ? " %s%s" : " [%s]%s", option->name, option->words ? "..." : "");
        else if (!option->required)
            has_optional = true;
        else if (option->letter)
            (void)fprintf(out, " -%c %s", option->letter, option->value);
        else
            (void)fprintf(out, " %s %s", option->name, option->value);
    }
    (void)fputs(has_optional ? " [OPTION]...\n" : "\n", out);
}

static int write_label(const Option *option, char label[MAX_LABEL]) {
    const char short_form[] = {option->letter ? '-' : '\0', option->letter, ',', ' ', '\0'};
    return snprintf(label, MAX_LABEL, "%s%s%s%s", short_form, option->name, option->value ? " " : "",
                    option->value ? option->value : "");
}

/* The options from `first_field` on are those of a reaction. */
static void print_help(const Usage *usage, int first_field) {
    char label[MAX_LABEL];
    int width = 0;
    for (int i = 0; i < usage->option_count; i++) {
        const int length = write_label(&usage->options[i], label);
        if (length > width) width = length;
    }
    print_synopsis(usage, stdout);
    printf("\n%s%s", usage->about, usage->option_count ? "\n" : "");
    for (int i = 0; i < usage->option_count; i++) {
        if (i == first_field) printf("\nA reaction in quotes may stand for FILE.lua. These then set its fields:\n\n");
        write_label(&usage->options[i], label);
        if (usage->options[i].help) printf("  %-*s  %s\n", width, label, usage->options[i].help);
    }
    if (usage->examples) printf("\nExamples:\n%s", usage->examples);
}

int usage_error(const Usage *usage, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    (void)fprintf(stderr, "cutler %s: ", usage->command);
    (void)vfprintf(stderr, format, arguments);
    va_end(arguments);
    (void)fputc('\n', stderr);
    print_synopsis(usage, stderr);
    (void)fprintf(stderr, "`cutler %s --help` says more.\n", usage->command);
    return EXIT_USAGE;
}

int report_error(const Error *error) {
    (void)fprintf(stderr, "cutler: %s\n", error->message);
    return EXIT_BAD_INPUT;
}

void report_warning(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    (void)fputs("cutler: warning: ", stderr);
    (void)vfprintf(stderr, format, arguments);
    va_end(arguments);
    (void)fputc('\n', stderr);
}

bool parse_real(const char *text, double *value) {
    char *end = NULL;
    *value = strtod(text, &end);
    return end != text && *end == '\0' && isfinite(*value);
}

/* People write a million events as 1e6. */
static bool parse_integer(const char *text, long long *value) {
    char *end = NULL;
    errno = 0;
    *value = strtoll(text, &end, 10);
    if (end != text && *end == '\0') return errno == 0;
    double real = 0;
    if (!parse_real(text, &real) || real != floor(real) || fabs(real) > 0x1p53) return false;
    *value = (long long)real;
    return true;
}

static bool store(const Option *option, const char *value, Error *error) {
    if (!*value) return FAIL(error, "%s is empty", option->name);
    if (option->text) *option->text = value;
    if (option->words) PUSH(*option->words, value);
    if (option->text || option->words) return true;
    if (option->real ? !parse_real(value, option->real) : !parse_integer(value, option->integer))
        return FAIL(error, "%s needs a %snumber, not \"%s\"", option->name, option->real ? "" : "whole ", value);
    const double number = option->real ? *option->real : (double)*option->integer;
    const bool has_range = option->least != 0 || option->most != 0;
    if (has_range && (number < option->least || number > option->most))
        return FAIL(error, "%s must lie between %g and %g, not %s", option->name, option->least, option->most, value);
    return true;
}

typedef struct {
    const Usage *usage;
    char **next, **end;
    bool given[MAX_OPTIONS];
    const Option *open_list; /* the last option, if it takes several words */
    Words *spare;            /* the last list to get a word that may have been meant as an operand */
    int spare_index;
} Parser;

/* The option that a word names, and the value attached to it as in --mu=10 or -oDIR. */
static int find_option(const Usage *usage, const char *word, const char **attached, Error *error) {
    const size_t length = strcspn(word, "=");
    const char *names[MAX_OPTIONS + 1] = {"--help"};
    int name_count = 1;
    for (int i = 0; i < usage->option_count; i++) {
        const Option *option = &usage->options[i];
        if (is_operand(option)) continue;
        names[name_count++] = option->name;
        if (strlen(option->name) == length && strncmp(option->name, word, length) == 0) {
            *attached = word[length] ? word + length + 1 : NULL;
            return i;
        }
        if (option->letter == word[1]) {
            *attached = word[2] ? word + 2 : NULL;
            return i;
        }
    }
    char name[MAX_LABEL];
    (void)snprintf(name, sizeof name, "%.*s", (int)length, word);
    error_set(error, "unknown option %s", name);
    error_suggest(error, name, names, name_count);
    return -1;
}

static bool take_option(Parser *parser, const char *word, Error *error) {
    const char *value = NULL;
    const int index = find_option(parser->usage, word, &value, error);
    if (index < 0) return false;
    const Option *option = &parser->usage->options[index];
    parser->open_list = option->takes_several ? option : NULL;
    if (option->flag) {
        *option->flag = true;
        return !value || FAIL(error, "%s takes no value", option->name);
    }
    if (parser->given[index] && !option->words) return FAIL(error, "%s is given twice", option->name);
    parser->given[index] = true;
    if (!value && parser->next < parser->end && strncmp(*parser->next, "--", 2) != 0) value = *parser->next++;
    if (!value) return FAIL(error, "%s needs a value: %s", option->name, option->value);
    return store(option, value, error);
}

static bool take_operand(Parser *parser, const char *word, Error *error) {
    for (int i = 0; i < parser->usage->option_count; i++) {
        const Option *option = &parser->usage->options[i];
        if (!is_operand(option) || (parser->given[i] && !option->words)) continue;
        parser->given[i] = true;
        return store(option, word, error);
    }
    return FAIL(error, "unexpected argument \"%s\"%s", word, strlen(word) <= 3 ? "; a reaction needs quotes" : "");
}

static bool take_word(Parser *parser, const char *word, Error *error) {
    if (!parser->open_list) return take_operand(parser, word, error);
    parser->spare = parser->open_list->words;
    parser->spare_index = parser->spare->count;
    return store(parser->open_list, word, error);
}

/* In "--points a b FILE.lua" the list has taken the operand, and gives back its last such word. */
static bool reclaim_operand(Parser *parser, Error *error) {
    if (!parser->spare) return true;
    Words *list = parser->spare;
    for (int i = 0; i < parser->usage->option_count; i++) {
        const Option *option = &parser->usage->options[i];
        if (!is_operand(option) || !option->required || parser->given[i]) continue;
        const char *word = list->items[parser->spare_index];
        for (int later = parser->spare_index + 1; later < list->count; later++)
            list->items[later - 1] = list->items[later];
        list->count--;
        return take_operand(parser, word, error);
    }
    return true;
}

static bool take_all(Parser *parser, Error *error) {
    bool options_ended = false;
    while (parser->next < parser->end) {
        const char *word = *parser->next++;
        if (options_ended || word[0] != '-' || word[1] == '\0') {
            if (!take_word(parser, word, error)) return false;
        } else if (strcmp(word, "--") == 0) {
            options_ended = true;
            parser->open_list = NULL;
        } else if (!take_option(parser, word, error)) {
            return false;
        }
    }
    if (!reclaim_operand(parser, error)) return false;
    for (int i = 0; i < parser->usage->option_count; i++) {
        const Option *option = &parser->usage->options[i];
        if (option->required && !parser->given[i]) return FAIL(error, "%s is missing", option->name);
    }
    return true;
}

static const Option *option_named(const Usage *usage, const char *name) {
    for (int i = 0; i < usage->option_count; i++)
        if (strcmp(usage->options[i].name, name) == 0) return &usage->options[i];
    return NULL;
}

static Usage with_field_options(const Usage *usage, FieldChoices *choices, Option options[MAX_OPTIONS]) {
    Usage whole = *usage;
    whole.options = options;
    for (int i = 0; i < usage->option_count; i++) options[i] = usage->options[i];
    for (int i = 0; i < FIELD_OPTION_COUNT; i++) {
        const Option option = field_option(choices, i);
        if (!option_named(usage, option.name)) options[whole.option_count++] = option;
    }
    return whole;
}

bool options_parse(const Usage *usage, int argc, char **argv, int *status) {
    const Option *file = option_named(usage, "FILE.lua");
    Option options[MAX_OPTIONS];
    FieldChoices choices = {.usage = usage};
    const Usage whole = file ? with_field_options(usage, &choices, options) : *usage;
    *status = EXIT_DONE;
    for (int i = 1; i < argc && strcmp(argv[i], "--") != 0; i++) {
        if (strcmp(argv[i], "--help") != 0 && strcmp(argv[i], "-h") != 0) continue;
        print_help(&whole, usage->option_count);
        return false;
    }
    Parser parser = {.usage = &whole, .next = argv + 1, .end = argv + argc};
    Error error;
    const bool good =
        take_all(&parser, &error) &&
        (!file || expand_reaction(file->text, file->declares ? file->declares : "process", &choices, &error));
    free((void *)choices.more.items);
    if (good) return true;
    *status = usage_error(usage, "%s", error.message);
    for (int i = 0; i < usage->option_count; i++) {
        Words *words = usage->options[i].words;
        if (!words) continue;
        free((void *)words->items);
        *words = (Words){0};
    }
    return false;
}
