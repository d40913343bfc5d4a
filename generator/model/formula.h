/* Turns the text of a formula into steps. */
#ifndef MODEL_FORMULA_H
#define MODEL_FORMULA_H

#include "model/derivation.h"
#include "model/file.h"

typedef enum {
    AS_IT_STANDS,
    CONJUGATED, /* with -i for i. Complex masses stay as they are, as their scheme demands */
    AS_INPUT,   /* a mass or width as the user set it */
} Reading;

typedef struct Scope Scope;
struct Scope {
    Derivation *derivation;
    const ModelFile *file;
    bool has_mixing;
    bool checks_all;                                              /* also the side of mixing() that is not taken */
    int (*resolve)(Scope *scope, int parameter, Reading reading); /* gives a step */
    int depth;
    bool has_failed; /* then steps mean nothing, and the error has the first cause */
    int line;        /* of the formula at fault */
    Error *error;
};

/* A parameter that stands for a given step in one formula. */
typedef struct {
    int parameter, step;
} Substitution;

int formula_step(Scope *scope, const Formula *formula, Reading reading, const Substitution *substitution);
/* Whether a name is a constant or a function. */
bool formula_reserves(const char *name);

/* Keeps the first cause, and gives ZERO. */
#define SCOPE_FAIL(scope, ...)                                                                                         \
    ((scope)->has_failed ? (void)0 : error_set((scope)->error, __VA_ARGS__), (scope)->has_failed = true, ZERO)

#endif
