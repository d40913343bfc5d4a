/* How libopenloops and the generator speak of processes. SPDX-License-Identifier: MIT
 *
 * A catalogue is a text file that tells what one compiled library holds:
 *
 *   cutler catalogue, format 1
 *   BYTES PATH                   of the library, from the catalogue's folder
 *   RECORD                       a line for each of its entries
 *
 * Beside it, with one more suffix, a file of this machine's doubles holds the colour flows: its format, and for each
 * entry the size of the colour basis, the number of flows, and the flows. A flow is, for each leg that colour comes in
 * by, the leg that it leaves by, or NO_PARTNER; a count; and that many (element of the basis, coefficient), ascending.
 *
 * To have processes checked or built, libopenloops runs `cutler openloops --serve-1 check|build RECORD...`. The answer
 * is one line on standard output: "ok", with the path of a catalogue after a build; or "absent" or "failed", with the
 * cause. */
#ifndef CUTLER_OPENLOOPS_CATALOGUE_H
#define CUTLER_OPENLOOPS_CATALOGUE_H

#include "blha/particles.h"
#include "cutler_types.h"

#define CATALOGUE_HEADING "cutler catalogue, format 1"
#define CATALOGUE_SUFFIX ".catalogue"
#define FLOWS_SUFFIX ".flows"
#define SERVE_OPTION "--serve-1"
/* Within the cache; the catalogues' names there start with so many digits of the generator's fingerprint. */
#define CACHED_CATALOGUES "catalogues"
enum { FINGERPRINT_DIGITS = 16 };

enum { FLOWS_FORMAT = 1, NO_PARTNER = -1, OPEN_POWER = -1 };
typedef enum { RECORD_TREE, RECORD_LOOP, RECORD_LOOP_INDUCED } record_kind;

/* As text, these numbers in this order. */
typedef struct {
    int kind;                      /* record_kind */
    int heavy_top_limit;           /* 0 or 1, like the others that say yes or no */
    int alphas_power, alpha_power; /* a request may leave them open */
    int nf, heavy_loops, complex_masses, mixing;
    int massive_leptons; /* a bit for each PDG code */
    int is_lowest_order; /* of an entry: it is what open powers mean */
    int is_approximate;  /* of an entry: leading colour or sampled helicities */
    int incoming_count, leg_count;
    int pdg[CUTLER_MAX_LEGS];
} process_record;

typedef struct {
    char text[320];
} record_text;

record_text record_format(const process_record *record);
bool record_parse(const char *text, process_record *record);

static inline blha_legs record_legs(const process_record *record) {
    return (blha_legs){record->pdg, record->leg_count, record->incoming_count};
}

#endif
