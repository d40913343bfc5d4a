/* A checked description: everything that the physics needs to know, and nothing left to refuse. */
#ifndef DESCRIBE_DESCRIPTION_H
#define DESCRIBE_DESCRIPTION_H

#include "support/error.h"
#include "support/memory.h"

enum {
    MAX_NAME = 64,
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
    bool born_only; /* no loop is generated */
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

/* Runs a Lua file in a sandbox and checks what it describes. */
bool description_file_read(const char *path, DescriptionFile *file, Error *error);
void description_file_free(DescriptionFile *file);

/* One line of Lua that describes the same again. The caller frees it. */
char *description_as_lua(const Description *description);

/* Whether cutler can serve a subprocess. If not, the message names what it lacks, without file and line. */
bool subprocess_check(const Subprocess *subprocess, int nf, Error *error);

/* "g", "u~", "e+", ...; null for a code that the model lacks. */
const char *particle_name(int pdg);

#endif
