#include "model/formula.h"

#include "support/spelling.h"

#include <ctype.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { MAX_DEPTH = 200, MAX_STEPS = 20000, LARGEST_EXACT_POWER_OF_TEN = 22 };

typedef enum { SQRT, LOG, EXP, ABS, RE, IM, SIN, COS, TAN, CONJ, POLE, MIXING, IF_SET, FUNCTION_COUNT } Function;

static const char *const function_names[FUNCTION_COUNT] = {"sqrt", "log", "exp",  "abs",  "re",     "im",    "sin",
                                                           "cos",  "tan", "conj", "pole", "mixing", "if_set"};

typedef struct {
    Scope *scope;
    const char *text, *place;
    Reading reading;
    const Substitution *substitution;
    bool is_skipping; /* every operand is ZERO, which makes no steps */
} Parser;

static int function_named(const char *name) {
    for (int i = 0; i < FUNCTION_COUNT; i++)
        if (strcmp(name, function_names[i]) == 0) return i;
    return -1;
}

bool formula_reserves(const char *name) {
    return function_named(name) >= 0 || strcmp(name, "i") == 0 || strcmp(name, "pi") == 0;
}

static int apply(const Parser *parser, StepOperation operation, int a, int b) {
    return parser->is_skipping ? ZERO : step_apply(parser->scope->derivation, operation, a, b);
}

static bool take(Parser *parser, const char *symbol) {
    parser->place += strspn(parser->place, " ");
    if (parser->scope->has_failed || strncmp(parser->place, symbol, strlen(symbol)) != 0) return false;
    parser->place += strlen(symbol);
    return true;
}

static int refuse_place(const Parser *parser, const char *wanted) {
    if (!*parser->place)
        return SCOPE_FAIL(parser->scope, "the formula \"%s\" lacks %s at its end", parser->text, wanted);
    return SCOPE_FAIL(parser->scope, "the formula \"%s\" needs %s before \"%s\"", parser->text, wanted, parser->place);
}

static void expect(Parser *parser, const char *symbol, const char *name) {
    if (!take(parser, symbol)) (void)refuse_place(parser, name);
}

/* A decimal fraction is exact if its digits fit a double. */
static int parse_number(Parser *parser) {
    char *end = NULL;
    const double value = strtod(parser->place, &end);
    if (end == parser->place || !isfinite(value) ||
        strspn(parser->place, "0123456789.eE+-") < (size_t)(end - parser->place))
        return refuse_place(parser, "a decimal number that a double can hold");
    double digits = 0, shift = 0;
    bool has_point = false;
    for (; isdigit((unsigned char)*parser->place) || (*parser->place == '.' && !has_point); parser->place++) {
        if (*parser->place != '.') digits = 10 * digits + (*parser->place - '0'), shift += has_point;
        has_point = has_point || *parser->place == '.';
    }
    if (parser->place < end) shift -= (double)strtol(parser->place + 1, NULL, 10);
    parser->place = end;
    if (parser->is_skipping) return ZERO;
    if (digits >= 0x1p53 || shift < 0 || shift > LARGEST_EXACT_POWER_OF_TEN)
        return step_fraction(parser->scope->derivation, value, 1);
    double denominator = 1;
    for (int i = 0; i < (int)shift; i++) denominator *= 10;
    return step_fraction(parser->scope->derivation, digits, denominator);
}

static bool read_name(Parser *parser, char name[MAX_MODEL_TEXT]) {
    int length = 0;
    parser->place += strspn(parser->place, " ");
    while (isalnum((unsigned char)parser->place[length]) || parser->place[length] == '_') length++;
    (void)snprintf(name, MAX_MODEL_TEXT, "%.*s", length, parser->place);
    parser->place += length;
    return length > 0;
}

static int parameter_named(const Parser *parser, const char *name) {
    Scope *scope = parser->scope;
    const ModelParameter *found = model_file_parameter(scope->file, name);
    if (found) return (int)(found - scope->file->parameters.items);
    if (!scope->has_failed) (void)model_file_refuse_parameter(scope->file, name, scope->error);
    scope->has_failed = true;
    return NO_PARAMETER;
}

static int value_of(const Parser *parser, int parameter, Reading reading) {
    if (parser->is_skipping || parser->scope->has_failed) return ZERO;
    if (parser->substitution && parser->substitution->parameter == parameter) return parser->substitution->step;
    return parser->scope->resolve(parser->scope, parameter, reading);
}

static int parse_parameter(Parser *parser) {
    char name[MAX_MODEL_TEXT];
    if (read_name(parser, name)) return parameter_named(parser, name);
    (void)refuse_place(parser, "the name of a parameter");
    return NO_PARAMETER;
}

static int parse_sum(Parser *parser);

static int parse_with(Parser *parser, Reading reading, bool is_skipping) {
    Parser inner = *parser;
    inner.reading = reading;
    inner.is_skipping = parser->is_skipping || is_skipping;
    const int step = parse_sum(&inner);
    parser->place = inner.place;
    return step;
}

static int trigonometric(const Parser *parser, Function function, int angle) {
    if (parser->is_skipping) return ZERO;
    Derivation *derivation = parser->scope->derivation;
    if (!derivation_step(derivation, angle)->is_real)
        return SCOPE_FAIL(parser->scope, "%s needs an angle that is real in every scheme; use re(...)",
                          function_names[function]);
    const int exponent = apply(parser, STEP_MULTIPLY, apply(parser, STEP_I, ZERO, ZERO), angle);
    const int phase = apply(parser, STEP_EXP, exponent, ZERO);
    const int sine = apply(parser, STEP_IMAGINARY_PART, phase, ZERO),
              cosine = apply(parser, STEP_REAL_PART, phase, ZERO);
    if (function == TAN) return apply(parser, STEP_DIVIDE, sine, cosine);
    return function == SIN ? sine : cosine;
}

static int parse_choice(Parser *parser, Function function) {
    const Scope *scope = parser->scope;
    const bool skips = function == MIXING && !scope->checks_all;
    const int parameter = function == IF_SET ? parse_parameter(parser) : NO_PARAMETER;
    if (function == IF_SET) expect(parser, ",", "a comma");
    const int first = parse_with(parser, parser->reading, skips && !scope->has_mixing);
    expect(parser, ",", "a comma");
    const int second = parse_with(parser, parser->reading, skips && scope->has_mixing);
    if (scope->has_failed || parser->is_skipping) return ZERO;
    if (function == IF_SET) return step_choice(scope->derivation, STEP_IF_SET, parameter, first, second);
    if (scope->checks_all) return apply(parser, STEP_ADD, first, second);
    return scope->has_mixing ? first : second;
}

static int parse_arguments(Parser *parser, Function function) {
    static const StepOperation operations[] = {[SQRT] = STEP_SQRT, [LOG] = STEP_LOG,      [EXP] = STEP_EXP,
                                               [ABS] = STEP_ABS,   [RE] = STEP_REAL_PART, [IM] = STEP_IMAGINARY_PART};
    if (function <= EXP) return apply(parser, operations[function], parse_sum(parser), ZERO);
    if (function <= IM) return apply(parser, operations[function], parse_with(parser, AS_IT_STANDS, false), ZERO);
    if (function <= TAN) return trigonometric(parser, function, parse_sum(parser));
    if (function == CONJ) return parse_with(parser, parser->reading == CONJUGATED ? AS_IT_STANDS : CONJUGATED, false);
    if (function == POLE) return value_of(parser, parse_parameter(parser), AS_INPUT);
    return parse_choice(parser, function);
}

static int parse_call(Parser *parser, const char *name) {
    const int function = function_named(name);
    if (function < 0) {
        (void)SCOPE_FAIL(parser->scope, "unknown function \"%s\"", name);
        error_suggest(parser->scope->error, name, function_names, FUNCTION_COUNT);
        return ZERO;
    }
    const int step = parse_arguments(parser, (Function)function);
    expect(parser, ")", "a closing bracket");
    return step;
}

static int parse_operand(Parser *parser) {
    char name[MAX_MODEL_TEXT];
    if (take(parser, "(")) {
        const int step = parse_sum(parser);
        expect(parser, ")", "a closing bracket");
        return step;
    }
    if (isdigit((unsigned char)*parser->place) || *parser->place == '.') return parse_number(parser);
    if (!read_name(parser, name)) return refuse_place(parser, "a number or a name");
    if (take(parser, "(")) return parse_call(parser, name);
    if (strcmp(name, "pi") == 0) return apply(parser, STEP_PI, ZERO, ZERO);
    if (strcmp(name, "i") != 0) return value_of(parser, parameter_named(parser, name), parser->reading);
    const int unit = apply(parser, STEP_I, ZERO, ZERO);
    return parser->reading == CONJUGATED ? apply(parser, STEP_NEGATE, unit, ZERO) : unit;
}

static int parse_factor(Parser *parser) {
    Scope *scope = parser->scope;
    if (scope->depth == MAX_DEPTH) return SCOPE_FAIL(scope, "formulas are nested more than %d deep", MAX_DEPTH);
    if (scope->derivation->steps.keys.count > MAX_STEPS)
        return SCOPE_FAIL(scope, "the model's formulas have more than %d operations", MAX_STEPS);
    scope->depth++;
    int step;
    if (take(parser, "-")) {
        step = apply(parser, STEP_NEGATE, parse_factor(parser), ZERO);
    } else if (take(parser, "+")) {
        step = parse_factor(parser);
    } else {
        step = parse_operand(parser);
        if (take(parser, "^") || take(parser, "**")) {
            const int exponent = parse_factor(parser);
            step = parser->is_skipping ? ZERO : step_power(scope->derivation, step, exponent);
        }
    }
    scope->depth--;
    return step;
}

static int parse_product(Parser *parser) {
    int step = parse_factor(parser);
    for (;;) {
        const bool divides = take(parser, "/");
        if (!divides && !take(parser, "*")) return step;
        const int factor = parse_factor(parser);
        if (divides && factor == ZERO && parser->scope->checks_all)
            return SCOPE_FAIL(parser->scope, "the formula \"%s\" divides by zero", parser->text);
        step = apply(parser, divides ? STEP_DIVIDE : STEP_MULTIPLY, step, factor);
    }
}

static int parse_sum(Parser *parser) {
    int step = parse_product(parser);
    for (;;) {
        const bool subtracts = take(parser, "-");
        if (!subtracts && !take(parser, "+")) return step;
        const int term = parse_product(parser);
        step = apply(parser, STEP_ADD, step, subtracts ? apply(parser, STEP_NEGATE, term, ZERO) : term);
    }
}

int formula_step(Scope *scope, const Formula *formula, Reading reading, const Substitution *substitution) {
    if (!formula->text[0] || scope->has_failed) return ZERO;
    const int outer_line = scope->line;
    if (formula->line) scope->line = formula->line;
    Parser parser = {scope, formula->text, formula->text, reading, substitution, false};
    const int step = parse_sum(&parser);
    if (*parser.place) (void)refuse_place(&parser, "an operator");
    if (!scope->has_failed) scope->line = outer_line;
    return step;
}
