/* What was agreed with the caller. The generator writes blha_agreed. SPDX-License-Identifier: MIT */
#ifndef CUTLER_BLHA_CONTRACT_H
#define CUTLER_BLHA_CONTRACT_H

#include "blha/conventions.h"
#include "blha/names.h"

/* A contract's first line is this heading and the number of its format. */
#define BLHA_HEADING "# cutler contract, format "
enum { BLHA_FORMAT = 1 };

/* One process line. */
typedef struct {
    int entry; /* of the C interface, or -1 if the line was refused */
    int type;  /* blha_amplitude_type */
    unsigned conventions;
    unsigned massive_leptons; /* a bit for each PDG code */
    int kept_alpha_power;     /* what CouplingsStrippedOff leaves, since the order does not count it */
} blha_channel;

typedef struct {
    const char *generator_version;
    const char *const *order;           /* the order file's lines, tidied; null after the last */
    const char *const *contract;        /* the contract's lines; null after the last */
    const blha_assignment *assignments; /* BLHA_UNKNOWN after the last */
    const blha_channel *channels;
    int channel_count, first_label;
    const char *model_file;   /* or null */
    int failure_status;       /* what makes this caller stop */
    bool fails_with_any_line; /* OLP_Start fails if a line was refused */
    bool answers_in_place;    /* with no answerfile, the contract replaces the order file */
} blha_agreement;

extern const blha_agreement blha_agreed;

#endif
