/* A checked model file, before any choice is made. docs/models.md describes what it may hold. */
#ifndef MODEL_FILE_H
#define MODEL_FILE_H

#include "kinematics/parameters.h"
#include "model/model.h"
#include "support/error.h"

enum { MAX_PARAMETER_NAME = 32, MAX_MODEL_TEXT = 256, MAX_MODEL_PARTICLES = 64, MAX_GROUP_MEMBERS = 13 };
enum { PDG_BOTTOM = 5, PDG_TOP = 6, PDG_GLUON = 21 };
enum { NO_PARAMETER = -1 };

typedef struct {
    char text[MAX_MODEL_TEXT]; /* empty if there is none */
    int line;                  /* 0 if it comes from the model that this one extends */
} Formula;

typedef struct {
    char name[MAX_PARAMETER_NAME];
    char aliases[2 * MAX_MODEL_TEXT]; /* other programs' names, parted by blanks: "mtop mass(6)" */
    char slha[2 * MAX_MODEL_TEXT];    /* its places in a card, parted by commas: "SMINPUTS 4, MASS 23" */
    ParameterRange range;             /* RANGE_DERIVED if it cannot be set */
    double initial;
    Formula formula; /* a derived one's value, or what it follows until it is set */
    int replaces;    /* the parameter that takes the value `by` when this one is set, or NO_PARAMETER */
    Formula by;
    int line;
} ModelParameter;

typedef struct {
    Particle particle;                   /* with a mass and a width wherever it has the parameter */
    int mass, width;                     /* parameters, or NO_PARAMETER */
    bool is_light;                       /* massless unless a description asks */
    char other_names[2][MAX_MODEL_TEXT]; /* of it and its antiparticle, for suggestions */
} ModelParticle;

typedef struct {
    Vertex vertex; /* without couplings */
    Formula coupling[2];
    bool is_yukawa;
    int line;
} ModelVertex;

/* A name for any of several particles in a reaction. */
typedef struct {
    char name[MAX_PARTICLE_NAME];
    int count;
    int members[MAX_GROUP_MEMBERS];
} ParticleGroup;

/* A choice of which parameter is the input, and of its default. */
typedef struct {
    char name[MAX_PARAMETER_NAME];
    int input;
    double initial;
} InputScheme;

typedef struct {
    Formula positive;
    char message[MAX_MODEL_TEXT];
} Requirement;

struct ModelFile {
    char *name;   /* "sm", or the path */
    char *source; /* the Lua */
    bool is_built_in;
    LIST(ModelParameter) parameters;
    LIST(ModelParticle) particles;
    LIST(ModelVertex) vertices;
    LIST(ParticleGroup) groups;
    LIST(InputScheme) schemes;
    LIST(Requirement) requirements;
};

/* These files are never freed, and equal sources give the same pointer. The first call for a source forks, so make
 * it before starting threads. Null on failure, with a message that names file and line. */
const ModelFile *model_file_standard(void);
const ModelFile *model_file_built_in(const char *name, Error *error);
const ModelFile *model_file_of_source(const char *name, const char *source, Error *error);

/* A file that the caller owns. */
ModelFile *model_file_read(const char *name, const char *source, Error *error);
void model_file_free(ModelFile *file);

/* The look-ups give null if there is no such thing. Names are matched in either case. */
const ModelParticle *model_file_particle(const ModelFile *file, int pdg);
const char *model_file_particle_name(const ModelFile *file, int pdg);
const ParticleGroup *model_file_group(const ModelFile *file, const char *name);
const InputScheme *model_file_scheme(const ModelFile *file, const char *name);
/* From a name or a PDG code. The message, without file and line, suggests a spelling. */
bool model_file_particle_code(const ModelFile *file, const char *word, int *pdg, Error *error);

/* By its name or an alias: "mt", "MT", "mass(6)". */
const ModelParameter *model_file_parameter(const ModelFile *file, const char *name);
/* By its place in an SLHA card. Widths are in the block "DECAY". */
const ModelParameter *model_file_card_parameter(const ModelFile *file, const char *block, int code);
/* The name of the parameter that is a particle's mass or width. */
const char *model_file_mass_name(const ModelFile *file, int pdg);
const char *model_file_width_name(const ModelFile *file, int pdg);
/* Says that there is no such parameter, and suggests one. Returns false. */
bool model_file_refuse_parameter(const ModelFile *file, const char *name, Error *error);

#endif
