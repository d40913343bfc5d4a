/* Recursive descent, with Lua's operators and precedence. Comparisons chain, as in "50 < m(e+, ve) < 110". */
#include "integrate/expression.h"

#include "support/spelling.h"
#include "support/strings.h"

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { MAX_WORD = 40, MAX_NESTING = 24 };

typedef enum { OF_SUM, OF_PAIR, OF_NUMBER, OF_NUMBERS } Arguments;

typedef struct {
    const char *name;
    Operation operation;
    Arguments arguments;
} Function;

static const Function functions[] = {
    {"pt", OP_PT, OF_SUM},        {"y", OP_Y, OF_SUM},         {"eta", OP_ETA, OF_SUM},      {"phi", OP_PHI, OF_SUM},
    {"m", OP_MASS, OF_SUM},       {"e", OP_ENERGY, OF_SUM},    {"et", OP_ET, OF_SUM},        {"mt", OP_MT, OF_SUM},
    {"dr", OP_DR, OF_PAIR},       {"dphi", OP_DPHI, OF_PAIR},  {"angle", OP_ANGLE, OF_PAIR}, {"abs", OP_ABS, OF_NUMBER},
    {"sqrt", OP_SQRT, OF_NUMBER}, {"log", OP_LOG, OF_NUMBER},  {"exp", OP_EXP, OF_NUMBER},   {"cos", OP_COS, OF_NUMBER},
    {"sin", OP_SIN, OF_NUMBER},   {"min", OP_MIN, OF_NUMBERS}, {"max", OP_MAX, OF_NUMBERS},
};

static const char *const event_value_names[EVENT_VALUE_COUNT] = {"ht", "njets", "thrust"};

typedef struct {
    const char *place;
    const Vocabulary *vocabulary;
    Expression *expression;
    int nesting;
    Error *error;
} Parser;

static bool is_in_word(char c) { return isalnum((unsigned char)c) || c == '_'; }

static bool take(Parser *parser, const char *token) {
    parser->place += strspn(parser->place, " \t");
    if (!starts_with(parser->place, token)) return false;
    const size_t length = strlen(token);
    if (is_in_word(token[0]) && is_in_word(parser->place[length])) return false;
    parser->place += length;
    return true;
}

static bool expected(const Parser *parser, const char *what) {
    return *parser->place ? FAIL(parser->error, "expected %s at \"%.20s\"", what, parser->place)
                          : FAIL(parser->error, "expected %s at the end", what);
}

static bool emit(Parser *parser, ExpressionStep step) {
    PUSH(parser->expression->steps, step);
    parser->expression->is_condition = step.operation >= OP_LESS || step.operation == OP_NOT;
    return true;
}

static bool apply(Parser *parser, Operation operation) {
    return emit(parser, (ExpressionStep){.operation = operation});
}

static bool parse_or(Parser *parser);
static bool parse_signed(Parser *parser);

static bool parse_particles(Parser *parser, const Function *function) {
    ExpressionStep step = {.operation = function->operation};
    do {
        parser->place += strspn(parser->place, " \t");
        const size_t length = strcspn(parser->place, " \t,()");
        if (length == 0) return expected(parser, "a particle");
        char name[MAX_WORD];
        (void)snprintf(name, sizeof name, "%.*s", (int)length, parser->place);
        parser->place += length;
        int slot = 0;
        if (!parser->vocabulary->slot_of(parser->vocabulary->owner, name, &slot, parser->error)) return false;
        if (step.slots >> slot & 1U) return FAIL(parser->error, "%s() has %s twice", function->name, name);
        step.slots |= 1U << slot;
    } while (take(parser, ","));
    if (function->arguments == OF_PAIR && __builtin_popcount(step.slots) != 2)
        return FAIL(parser->error, "%s() takes two particles", function->name);
    return emit(parser, step);
}

static bool parse_arguments(Parser *parser, const Function *function) {
    if (function->arguments == OF_SUM || function->arguments == OF_PAIR) return parse_particles(parser, function);
    if (!parse_or(parser)) return false;
    if (function->arguments == OF_NUMBER) return apply(parser, function->operation);
    while (take(parser, ","))
        if (!parse_or(parser) || !apply(parser, function->operation)) return false;
    return true;
}

static bool parse_call(Parser *parser, const char *name) {
    const char *names[COUNT_OF(functions)];
    for (int i = 0; i < COUNT_OF(functions); i++) {
        names[i] = functions[i].name;
        if (strcmp(name, names[i]) == 0)
            return parse_arguments(parser, &functions[i]) && (take(parser, ")") || expected(parser, "\")\""));
    }
    error_set(parser->error, "unknown function \"%s\"", name);
    error_suggest(parser->error, name, names, COUNT_OF(names));
    return false;
}

static bool parse_name(Parser *parser) {
    const char *start = parser->place;
    while (is_in_word(*parser->place)) parser->place++;
    char name[MAX_WORD];
    (void)snprintf(name, sizeof name, "%.*s", (int)(parser->place - start), start);
    if (take(parser, "(")) return parse_call(parser, name);
    for (unsigned i = 0; i < EVENT_VALUE_COUNT; i++) {
        if (strcmp(name, event_value_names[i]) != 0) continue;
        parser->expression->event_values |= 1U << i;
        return emit(parser, (ExpressionStep){.operation = OP_EVENT_VALUE, .slots = i});
    }
    double value = M_PI;
    return (strcmp(name, "pi") == 0 ||
            parser->vocabulary->constant_of(parser->vocabulary->owner, name, &value, parser->error)) &&
           emit(parser, (ExpressionStep){.operation = OP_NUMBER, .number = value});
}

static bool parse_atom(Parser *parser) {
    if (take(parser, "(")) return parse_or(parser) && (take(parser, ")") || expected(parser, "\")\""));
    if (isalpha((unsigned char)*parser->place)) return parse_name(parser);
    char *end = NULL;
    const double number = strtod(parser->place, &end);
    if (end == parser->place || !isfinite(number)) return expected(parser, "a value");
    parser->place = end;
    return emit(parser, (ExpressionStep){.operation = OP_NUMBER, .number = number});
}

/* Every cycle of the grammar passes through here. */
static bool parse_signed(Parser *parser) {
    if (++parser->nesting > MAX_NESTING) return FAIL(parser->error, "it is nested too deeply");
    const bool good = take(parser, "-") ? parse_signed(parser) && apply(parser, OP_NEGATE)
                                        : parse_atom(parser) &&
                                              (!take(parser, "^") || (parse_signed(parser) && apply(parser, OP_POWER)));
    parser->nesting--;
    return good;
}

typedef struct {
    const char *token;
    Operation operation;
} Operator;

/* From a list that ends without a token. */
static const Operator *take_operator(Parser *parser, const Operator *operators) {
    for (; operators->token; operators++)
        if (take(parser, operators->token)) return operators;
    return NULL;
}

static bool parse_series(Parser *parser, bool (*parse_operand)(Parser *), const Operator *operators) {
    if (!parse_operand(parser)) return false;
    for (const Operator *found; (found = take_operator(parser, operators));)
        if (!parse_operand(parser) || !apply(parser, found->operation)) return false;
    return true;
}

static bool parse_product(Parser *parser) {
    return parse_series(parser, parse_signed, (const Operator[]){{"*", OP_MULTIPLY}, {"/", OP_DIVIDE}, {0}});
}

static bool parse_sum(Parser *parser) {
    return parse_series(parser, parse_product, (const Operator[]){{"+", OP_ADD}, {"-", OP_SUBTRACT}, {0}});
}

static bool parse_comparison(Parser *parser) {
    static const Operator operators[] = {{"<=", OP_AT_MOST}, {">=", OP_AT_LEAST}, {"<", OP_LESS},     {">", OP_MORE},
                                         {"==", OP_EQUAL},   {"~=", OP_UNEQUAL},  {"!=", OP_UNEQUAL}, {0}};
    if (!parse_sum(parser)) return false;
    int middle = 0, middle_end = 0;
    for (const Operator *found; (found = take_operator(parser, operators));) {
        const bool is_chained = middle_end > 0;
        for (int i = middle; i < middle_end; i++) emit(parser, parser->expression->steps.items[i]);
        middle = parser->expression->steps.count;
        if (!parse_sum(parser)) return false;
        middle_end = parser->expression->steps.count;
        if (middle_end > 10000) return FAIL(parser->error, "it is too long");
        apply(parser, found->operation);
        if (is_chained) apply(parser, OP_AND);
    }
    return true;
}

static bool parse_not(Parser *parser) {
    int count = 0;
    while (take(parser, "not")) count++;
    if (!parse_comparison(parser)) return false;
    for (; count > 0; count--) apply(parser, OP_NOT);
    return true;
}

static bool parse_and(Parser *parser) {
    return parse_series(parser, parse_not, (const Operator[]){{"and", OP_AND}, {0}});
}
static bool parse_or(Parser *parser) { return parse_series(parser, parse_and, (const Operator[]){{"or", OP_OR}, {0}}); }

bool expression_compile(const char *text, const Vocabulary *vocabulary, Expression *expression, Error *error) {
    *expression = (Expression){0};
    Parser parser = {.place = text, .vocabulary = vocabulary, .expression = expression, .error = error};
    if (!parse_or(&parser)) return false;
    if (*parser.place) return expected(&parser, "an operator");
    for (int i = 0, depth = 0; i < expression->steps.count; i++) {
        const Operation operation = expression->steps.items[i].operation;
        depth += operation < OP_NEGATE ? 1 : operation < OP_ADD ? 0 : -1;
        if (depth > MAX_EXPRESSION_DEPTH) return FAIL(error, "it is nested too deeply");
    }
    return true;
}
