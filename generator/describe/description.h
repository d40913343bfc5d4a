/* A checked description: everything that the physics needs to know, and nothing left to refuse. */
#ifndef DESCRIBE_DESCRIPTION_H
#define DESCRIBE_DESCRIPTION_H

#include "describe/cross_section.h"
#include "model/file.h"
#include "support/error.h"
#include "support/memory.h"

#include <stdint.h>

enum {
    MAX_NAME = 64,
    MAX_REACTION = 200,
    MAX_LEGS = 12,
    MAX_GLUON_LEGS = 12,  /* an ordered amplitude of gluons with a massless gluon or quark loop */
    MAX_ORDERED_LEGS = 8, /* any other ordered amplitude */
    MAX_PROCESS_LEGS = 7, /* a process, with a lepton pair counted as one leg; a Born alone may have one more */
    MAX_INDUCED_LEGS = 6, /* a loop-induced one, likewise */
    MAX_PARTICLES = 10,   /* a process; a Born alone may have one more */
};

typedef enum { DESCRIBES_AMPLITUDE, DESCRIBES_PROCESS } DescriptionKind;
typedef enum { LOOP_GLUON, LOOP_QUARK, LOOP_SCALAR } LoopParticle;
typedef enum { PART_FULL, PART_CUT, PART_RATIONAL } Part;
typedef enum { SCHEME_CDR, SCHEME_DRED } Scheme;

typedef struct {
    int leg_count;
    int pdg[MAX_LEGS];      /* all outgoing: gluons, and quarks in pairs of one flavour; only the top is massive */
    int helicity[MAX_LEGS]; /* +1 or -1 */
    LoopParticle loop;
    int loop_flavour; /* whose mass and width a quark or scalar loop has: 0 (none), 5 or 6 */
    Part part;
    char tree_function[MAX_NAME]; /* the user's cutler_tree_function; empty for the built-in trees */
    char *tree_source;            /* the text of the C file that defines it; null if the user links it */
    const Model *model;           /* the default one, with amplitude_nf */
} Amplitude;

/* The incoming particles, then the outgoing ones. */
typedef struct {
    int leg_count;
    int pdg[MAX_LEGS];
    int incoming_count;            /* 2, or 1 in a decay */
    int alphas_power, alpha_power; /* of the squared Born or loop, and so of gs and e in the amplitude */
    const Model *model;            /* equal instances are the same pointer */
} Subprocess;

/* Powers of alphas and alpha in the squared Born. What is not given is the lowest: first in alpha, then in alphas. */
typedef struct {
    bool has_qcd, has_qed;
    int qcd, qed;
} Orders;

typedef struct {
    LIST(Subprocess) subprocesses; /* one, unless the reaction holds p or j; each has a Born */
    int nf;                        /* 0 to 6; quarks with a higher PDG code are massive */
    bool heavy_loops;
    Scheme scheme;
    bool leading_colour;
    bool sampled_helicities;
    bool polarised;              /* any helicity can be fixed, at the cost of the saving from parity */
    bool ward_identities;        /* the loop also takes a gluon's momentum for its polarisation, which is slower */
    bool born_only;              /* no loop is generated; so it is wherever no leg has colour */
    char reaction[MAX_REACTION]; /* with its p and j; empty if the subprocesses come from elsewhere */
    const ModelFile *model_file; /* null for the default */
    bool complex_mass_scheme, ckm;
    bool loop_induced;
    Orders orders;
    uint64_t massive_leptons;     /* as process_make_massive sets it */
    const InputScheme *ew_scheme; /* null for the model's defaults */
} Process;

typedef struct {
    DescriptionKind kind;
    char name[MAX_NAME]; /* a C identifier, unique in its file */
    const char *file;    /* for messages; null if it comes from elsewhere */
    int line;
    Amplitude amplitude;
    Process process;
    CrossSection *cross_section; /* the file's, or null; the process is then its Born */
} Description;

typedef struct {
    char *path;
    LIST(Description) descriptions;
    LIST(CrossSection *) cross_sections;
} DescriptionFile;

/* Runs a Lua file ("-" is standard input) in a sandbox and checks what it describes. It forks, so call it before
 * starting threads. On failure nothing is left to free. */
bool description_file_read(const char *path, DescriptionFile *file, Error *error);
/* The same, but with `trust_c` a tree_source is read rather than refused. Only the user's --trust-c may set it. */
bool description_file_read_with(const char *path, bool trust_c, DescriptionFile *file, Error *error);
/* Whether a path is itself the Lua, as in 'process { ... }'. Both functions above take that too. */
bool description_is_inline(const char *path);
void description_file_free(DescriptionFile *file);

/* One line of Lua that describes the same again, but for tree_source. The caller frees it. */
char *description_as_lua(const Description *description);
/* "g+ g+ g- g-" or "p p > j j". The caller frees it. */
char *description_legs(const Description *description);
/* "u u~ > g g". The caller frees it. */
char *subprocess_reaction(const Subprocess *subprocess);

/* To build a process without Lua: take the defaults, change its options, add subprocesses, and at the end free
 * subprocesses.items. Messages name the cause, without file and line. */
Process process_defaults(void);
/* A built-in model, or a path that ends in .lua and starts from the folder. Null on failure. */
const ModelFile *model_file_named(const char *name, const char *folder, Error *error);
const ModelFile *process_model_file(const Process *process);
bool process_make_massive(Process *process, int pdg, Error *error);
bool process_add(Process *process, int incoming_count, int leg_count, const int *pdg, Error *error);
/* Checks the legs against the process's options, and fills in the powers and the model. */
bool subprocess_complete(const Process *process, Subprocess *subprocess, Error *error);
/* The same with the default options, and two incoming legs unless it says otherwise. */
bool subprocess_check(Subprocess *subprocess, int nf, Error *error);
bool subprocess_has_loop(const Process *process, const Subprocess *subprocess);

/* The number of massless quarks. */
int amplitude_nf(const Amplitude *amplitude);

/* In the default model: "g", "u~", "e+", ...; null for a code that it lacks. */
const char *particle_name(int pdg);
/* Likewise, from a name or a PDG code. The message, without file and line, suggests a spelling. */
bool particle_code(const char *word, int *pdg, Error *error);

#endif
