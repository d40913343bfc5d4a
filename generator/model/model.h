/* A model as the diagrams see it: one model file, specialised to the choices of one subprocess. */
#ifndef MODEL_MODEL_H
#define MODEL_MODEL_H

#include "support/memory.h"

#include <stdbool.h>

enum { MAX_PARTICLE_NAME = 16, MAX_VERTEX_LEGS = 4 };

typedef enum { SPIN_SCALAR = 1, SPIN_FERMION = 2, SPIN_VECTOR = 3 } Spin; /* 2 s + 1, as in UFO */

typedef struct {
    int pdg;                                                    /* positive */
    char name[MAX_PARTICLE_NAME], anti_name[MAX_PARTICLE_NAME]; /* anti_name is empty if it is its own antiparticle */
    Spin spin;
    int colour;     /* 1; 3 for a Dirac fermion; 8 for the gluon alone */
    int charge;     /* in thirds of the positron's */
    int mass;       /* index among the run-time masses; 0 if massless here. Quarks 1 to 6 have their PDG code */
    bool has_width; /* it can have one at run time: it has a width parameter and is not external */
} Particle;

/* All particles are incoming, and the vertex is listed once, with identical particles' symmetry factor inside it (the
 * Feynman rule). A charged vertex's Hermitian conjugate is a row of its own. The gluon's QCD vertices are not listed.
 *   FFV  (antifermion, fermion, vector)   i gamma^mu (c0 P_L + c1 P_R)       e.g. {-2, 1, 24}
 *   FFS  (antifermion, fermion, scalar)   i (c0 P_L + c1 P_R)
 *   VVV                                   i c0 [g12 (p1-p2)3 + g23 (p2-p3)1 + g31 (p3-p1)2]
 *   VVS, VVSS (vectors first)             i c0 g12
 *   SSS, SSSS                             i c0
 *   VVVV                                  i c0 (2 g12 g34 - g13 g24 - g14 g23)
 *   GGS  (21, 21, scalar)                 from L = -(c0 gs^2 / 4) S G^a_munu G^a munu; qcd = 2
 * Couplings hold all their electroweak factors, e too, in GeV to the structure's dimension, and never gs. */
typedef enum { FFV, FFS, VVV, VVS, SSS, VVVV, VVSS, SSSS, GGS } Structure;
enum { NO_COUPLING = -1 }; /* zero whatever the parameters are; a vertex with no coupling left is not listed */

typedef struct {
    Structure structure;
    int pdg[MAX_VERTEX_LEGS]; /* signed; unused entries are 0 */
    int coupling[2];          /* indices; couplings that are the same expression have the same index */
    int qcd, qed;             /* its powers of gs and e */
    int yukawa_mass; /* FFS on quarks: the index of the mass that it is renormalised like, on shell; 0 for MS-bar */
    double one_loop; /* GGS: the coupling has a factor 1 + one_loop alphas/(4 pi) */
} Vertex;

typedef struct {
    bool is_real; /* whatever the parameters are */
} CouplingKind;

typedef struct ModelFile ModelFile;
typedef struct Derivation Derivation;

/* Immutable, and never freed. The widths of external particles are zero everywhere, in derived couplings too. */
typedef struct {
    LIST(Particle) particles;
    LIST(Vertex) vertices;
    LIST(CouplingKind) couplings;
    bool complex_masses;
    const ModelFile *file;
    const Derivation *derivation; /* of the couplings from the parameters */
} Model;

/* For either sign; null if there is none. */
const Particle *model_particle(const Model *model, int pdg);
int model_antiparticle(const Model *model, int pdg);
/* Null if there is none. */
const char *model_particle_name(const Model *model, int pdg);

#endif
