/* A checked description: everything that the physics needs to know, and nothing left to refuse. */
#ifndef DESCRIBE_DESCRIPTION_H
#define DESCRIBE_DESCRIPTION_H

#include "support/error.h"
#include "support/memory.h"

enum {
    MAX_NAME = 64,
    MAX_REACTION = 80,
    MAX_LEGS = 12,
    MAX_GLUON_LEGS = 12,  /* an ordered amplitude of gluons with a massless gluon or quark loop */
    MAX_ORDERED_LEGS = 8, /* any other ordered amplitude */
    MAX_PROCESS_LEGS = 7, /* a process, with a lepton pair counted as one leg */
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
} Amplitude;

/* Two incoming particles, then the outgoing ones. */
typedef struct {
    int leg_count;
    int pdg[MAX_LEGS];
} Subprocess;

typedef struct {
    LIST(Subprocess) subprocesses; /* one, unless the reaction holds p or j; each has a Born */
    int nf;                        /* 0 to 6; quarks with a higher PDG code are massive */
    bool heavy_loops;
    Scheme scheme;
    bool leading_colour;
    bool sampled_helicities;
    bool born_only;              /* no loop is generated */
    char reaction[MAX_REACTION]; /* with its p and j; empty if the subprocesses come from elsewhere */
} Process;

typedef struct {
    DescriptionKind kind;
    char name[MAX_NAME]; /* a C identifier, unique in its file */
    int line;
    Amplitude amplitude;
    Process process;
} Description;

typedef struct {
    char *path;
    LIST(Description) descriptions;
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

/* Whether cutler can serve a subprocess. If not, the message names what it lacks, without file and line. */
bool subprocess_check(const Subprocess *subprocess, int nf, Error *error);

/* "g", "u~", "e+", ...; null for a code that the model lacks. */
const char *particle_name(int pdg);
/* From a name or a PDG code. The message, without file and line, says what cutler lacks or suggests a spelling. */
bool particle_code(const char *word, int *pdg, Error *error);

#endif
