/* The keywords of an order file, and the state that they leave for the process lines after them. */
#ifndef DESCRIBE_ORDER_SETTINGS_H
#define DESCRIBE_ORDER_SETTINGS_H

#include "describe/order.h"

enum { UNSET = -1 };

/* Values of the topics of those names. */
enum { MODEL_SM, MODEL_DIAGONAL, MODEL_MIXING, MODEL_HEFT };
enum { WEAK_FROM_ALPHA, WEAK_FROM_GF, WEAK_FROM_GMU };

/* Keywords that mean the same share a topic. */
typedef enum {
    TOPIC_NONE,
    TOPIC_VERSION,
    TOPIC_MODEL,
    TOPIC_CORRECTION,
    TOPIC_SCHEME,
    TOPIC_TYPE,
    TOPIC_SQUARE,
    TOPIC_COLOUR_AVERAGE,
    TOPIC_SPIN_AVERAGE,
    TOPIC_SYMMETRY,
    TOPIC_ALPHAS_POWER,
    TOPIC_ALPHA_POWER,
    TOPIC_MODE,
    TOPIC_STRIPPED,
    TOPIC_COMPLEX_MASSES,
    TOPIC_WEAK_SCHEME,
    TOPIC_MASS_SCHEME,
    TOPIC_RENORMALISED,
    TOPIC_SUBTRACTION,
    TOPIC_MASSIVE, /* a bit for each PDG code */
    TOPIC_EXCLUDED,
    TOPIC_PARAMETERS,
    TOPIC_VALUES,
    TOPIC_MODEL_FILE,
    TOPIC_HEAVY_LOOPS,
    TOPIC_LOOP_QUARKS,
    TOPIC_LEADING_COLOUR,
    TOPIC_SAMPLED_HELICITIES,
    TOPIC_KEEP_UNSTABLE,
    TOPIC_SHORT_TREE,
    TOPIC_CALLER,
    TOPIC_FIRST_LABEL,
    TOPIC_BY_POINTER,
    TOPIC_COUNT,
} Topic;

typedef struct {
    int value[TOPIC_COUNT];      /* UNSET until a line sets it */
    int refused_at[TOPIC_COUNT]; /* the line that last spoke of the topic, if it was refused; else 0 */
} Settings;

Settings settings_unset(void);
/* Applies one tidied line, whose number is 0 if it is an override. Returns whether it is accepted; the message is the
 * cause if not, and otherwise a note for the contract, which may be empty. */
bool settings_apply(Settings *settings, Order *order, const char *line, int number, Error *message);
int settings_value(const Settings *settings, Topic topic, int otherwise);

/* The note of an extra that cutler does not know. */
#define UNKNOWN_EXTRA "Ignored by OLP"

/* Adds to the order's assumptions, once. */
void order_assume(Order *order, const char *assumption);

/* From the keywords that only one caller writes. */
Caller order_detect_caller(const Order *order);

/* Fills in the channel, or says why the line cannot be served. */
bool order_process_check(Order *order, const Settings *settings, const char *line, Channel *channel, Error *error);

#endif
