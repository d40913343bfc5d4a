/* The catalogue of Lorentz structures: fields, propagators and vertices, as tables.
 *
 * Trees solve the classical field equations order by order, with all momenta incoming and g/sqrt(2) = 1. The loop is a
 * fluctuation around that solution in the background Feynman gauge, so a loop vertex is a line absorbing a tree. */
#ifndef LORENTZ_VERTICES_H
#define LORENTZ_VERTICES_H

#include "colour/flows.h"
#include "lorentz/algebra.h"

typedef enum {
    FIELD_GLUON,
    FIELD_FERMION,     /* a column spinor: an incoming quark or an outgoing antiquark */
    FIELD_ANTIFERMION, /* a row spinor */
    FIELD_VECTOR,      /* colourless, in the unitary gauge */
    FIELD_SCALAR,
    FIELD_CHIRAL,       /* vectors times their couplings, as one fermion line sees them */
    FIELD_YUKAWA,       /* likewise for scalars: the factors of P_L and P_R */
    FIELD_GLUON_TENSOR, /* what a gluon in a loop sees of scalars that couple to G^2: a symmetric tensor */
    FIELD_NUMBER,       /* a whole amplitude, or a product of fields that is part of a vertex */
    FIELD_COUNT,
} FieldKind;

typedef struct {
    Expr value[SUBTREE_SIZE], momentum[4];
} Wave;

typedef struct {
    Wave left, right;
    Expr coupling[2];
} Operands;

typedef enum {
    THREE_GLUONS,
    QUARK_PAIR,
    GLUON_ON_QUARK,
    GLUON_ON_ANTIQUARK,
    VECTOR_PRODUCT,
    SPINOR_PRODUCT,
    QCD_VERTEX_COUNT,

    SCALAR_PRODUCT = QCD_VERTEX_COUNT,
    VECTOR_ON_FERMION,
    VECTOR_ON_ANTIFERMION,
    SCALAR_ON_FERMION,
    SCALAR_ON_ANTIFERMION,
    FERMIONS_TO_VECTOR,
    FERMIONS_TO_SCALAR,
    THREE_VECTORS,
    VECTORS_TO_SCALAR,
    SCALAR_ON_VECTOR,
    SCALARS_TO_SCALAR,
    GLUONS_TO_SCALAR,
    SCALE_ON_GLUON,
    SCALE_ON_COLUMN,
    SCALE_ON_ROW,

    /* These multiply their left operand by couplings, and do not read the right one. */
    COUPLE_VECTOR,
    COUPLE_VECTOR_PART,
    COUPLE_AXIAL_PART,
    COUPLE_SCALAR,
    COUPLE_COLUMN,
    COUPLE_ROW,
    COUPLE_GLUON_SCALE,
    COUPLE_GLUON_TENSOR,
    TREE_VERTEX_COUNT,
} TreeVertexKind;

/* It gives the source of the third field: the Feynman rule over i. */
typedef struct {
    const char *name;
    FieldKind result;
    int result_size; /* the leading components that it fills */
    void (*build)(const Operands *in, Expr *out);
} TreeVertex;

typedef struct {
    int size;
    const char *propagator_name;
    /* Turns the summed vertices into the current. `pole` is 1/(P^2 - m^2). A vector's `mass` is 1/m^2, or zero. */
    void (*propagate)(const Wave *source, Expr mass, Expr pole, Expr *out);
} Field;

typedef enum {
    LINE_GLUON,  /* as the matrix V^0 + V.sigma */
    LINE_VECTOR, /* likewise, but colourless and in the Feynman gauge */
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
extern const TreeVertex tree_vertices[TREE_VERTEX_COUNT];
extern const LoopVertex loop_vertices[];
extern const int loop_vertex_count;

/* The first vertex in which this line absorbs this field, or null. */
const LoopVertex *loop_vertex_of(LineKind from, FieldKind subtree);
/* The one in which it turns into another line by that, or null. */
const LoopVertex *loop_vertex_between(LineKind from, FieldKind subtree, LineKind to);
/* The numerator of a Dirac line's propagator. */
void dirac_numerator(SpinorSide side, const Expr momentum[4], Expr mass, const Expr in[4], Expr out[4]);

#endif
