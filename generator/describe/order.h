/* A BLHA order file, with an answer to each line. */
#ifndef DESCRIBE_ORDER_H
#define DESCRIBE_ORDER_H

#include "blha/contract.h"
#include "describe/requests.h"
#include "support/lines.h"
#include "support/strings.h"

enum { MAX_ORDER_LINES = 20000 };

typedef enum {
    CALLER_OTHER,
    CALLER_SHERPA,
    CALLER_HERWIG_GOSAM,
    CALLER_HERWIG_NJET,
    CALLER_HERWIG_OPENLOOPS,
    CALLER_POWHEG,
    CALLER_MADGRAPH,
    CALLER_WHIZARD,
    CALLER_COUNT,
} Caller;

extern const char *const CALLER_NAMES[CALLER_COUNT];

static inline bool caller_expects_openloops(Caller caller) {
    return caller == CALLER_HERWIG_OPENLOOPS || caller == CALLER_WHIZARD;
}

typedef enum { ORDER_REMARK, ORDER_SETTING, ORDER_PROCESS } OrderLineKind;

typedef struct {
    OrderLineKind kind;
    int number;
    char *text;   /* tidied; a remark is a comment or is empty */
    char *answer; /* what follows the bar, or the cause of a refusal; null for a remark */
    bool refused;
} OrderLine;

/* What a process line asks for. */
typedef struct {
    int line; /* index into the order's lines */
    ProcessRequest request;
    blha_amplitude_type type;
    unsigned conventions;
    int kept_alpha_power; /* see blha_channel */
} Channel;

typedef struct {
    bool given[BLHA_PARAMETERS];
    double value[BLHA_PARAMETERS];
} OrderParameters;

typedef struct {
    LIST(OrderLine) lines;
    LIST(Channel) channels; /* refused ones too: callers count lines to find labels */
    Caller caller;
    int first_label;
    bool by_pointer;
    OrderParameters parameters;
    char *model_file;    /* or null */
    Strings assumptions; /* about what the order leaves open, and how to set it */
    Strings warnings;    /* each after a file and a line */
} Order;

typedef struct {
    const char *const *overrides; /* "Keyword=value": each holds for every line, whatever the file says */
    int override_count;
    const char *folder; /* where to look for a model file after the working folder; null to read none */
} OrderOptions;

/* Whether order_read will accept an override. */
bool order_override_check(const char *override, Error *error);
/* Fails only if the file cannot be read or orders nothing; otherwise it is lines that are refused. */
bool order_read(LineReader *reader, const OrderOptions *options, Order *order, Error *error);
void order_free(Order *order);

#endif
