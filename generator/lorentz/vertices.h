/* Particles and vertices, as tables.
 *
 * Trees solve the classical field equations order by order, with all momenta incoming and g/sqrt(2) = 1. The loop is a
 * fluctuation around that solution in the background Feynman gauge, so a loop vertex is a line absorbing a tree. */
#ifndef LORENTZ_VERTICES_H
#define LORENTZ_VERTICES_H

#include "colour/flows.h"
#include "lorentz/algebra.h"

typedef enum {
    FIELD_GLUON,
    FIELD_QUARK,     /* a column spinor: an incoming quark or an outgoing antiquark */
    FIELD_ANTIQUARK, /* a row spinor */
    FIELD_CHIRAL,    /* an electroweak boson as a quark line sees it */
    FIELD_VECTOR,    /* its vector coupling alone, as a colourless gauge field */
    FIELD_SINGLET,   /* a whole amplitude */
    FIELD_COUNT,
} FieldKind;

typedef struct {
    Expr value[SUBTREE_SIZE], momentum[4];
} Wave;

typedef struct {
    const char *name;
    FieldKind left, right, result;
    ColourRule colour;
    int result_size; /* the leading components that it fills */
    void (*build)(const Wave *left, const Wave *right, Expr *out);
} TreeVertex;

typedef struct {
    int size;
    Representation colour;
    const char *propagator_name;
    /* Turns the summed vertices into the current. `pole` is 1/(P^2 - m^2). */
    void (*propagate)(const Wave *source, Expr mass, Expr pole, Expr *out);
} Field;

typedef enum {
    LINE_GLUON, /* as the matrix V^0 + V.sigma */
    LINE_QUARK,
    LINE_ANTIQUARK,
    LINE_CLOSED_GLUON, /* four components and a ghost */
    LINE_CLOSED_QUARK, /* one chirality of the squared Dirac operator, whose numerator knows no mass */
    LINE_SCALAR,
    LINE_POINT_GLUON, /* lines shrunk to a point, for counterterms */
    LINE_POINT_QUARK,
    LINE_COUNT,
} LineKind;

typedef struct {
    int size;
    Representation colour;
    const char *propagator_name; /* null if the numerator of its propagator is 1 */
    SpinorSide side;
} Line;

/* A closed quark line finds its chirality, 1 for left and -1 for right, after the subtree's components. */
enum { HANDEDNESS = SUBTREE_SIZE };

/* out = constant + (l^mu slope_mu) in, for a line of momentum l + offset. */
typedef struct {
    Expr constant[MAX_LINE_SIZE], slope[4];
} Absorbed;

typedef struct {
    const char *name;
    LineKind from;
    FieldKind subtree;
    LineKind to;
    ColourRule colour; /* with the subtree as the left operand */
    bool quadratic;    /* it has a slope and a seagull term */
    void (*build)(const Expr *in, const Expr *subtree, const Expr offset[4], Absorbed *out);
} LoopVertex;

extern const Field fields[FIELD_COUNT];
extern const Line lines[LINE_COUNT];
extern const TreeVertex tree_vertices[], seagull_vertex;
extern const LoopVertex loop_vertices[];
extern const int tree_vertex_count, loop_vertex_count;

/* The vertex in which this line absorbs this field, or null. */
const LoopVertex *loop_vertex_of(LineKind from, FieldKind subtree);
/* The numerator of a Dirac line's propagator. */
void dirac_numerator(SpinorSide side, const Expr momentum[4], Expr mass, const Expr in[4], Expr out[4]);

#endif
