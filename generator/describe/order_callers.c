/* Tells the program that wrote an order. */
#include "describe/order_settings.h"

#include "blha/words.h"

#include <string.h>

const char *const CALLER_NAMES[CALLER_COUNT] = {"other",  "sherpa",   "herwig-gosam", "herwig-njet", "herwig-openloops",
                                                "powheg", "madgraph", "whizard"};

static bool has_setting(const Order *order, const char *start) {
    for (int i = 0; i < order->lines.count; i++)
        if (order->lines.items[i].kind == ORDER_SETTING && blha_after(order->lines.items[i].text, start)) return true;
    return false;
}

static bool has_remark(const Order *order, const char *part) {
    for (int i = 0; i < order->lines.count; i++)
        if (order->lines.items[i].kind == ORDER_REMARK && strstr(order->lines.items[i].text, part)) return true;
    return false;
}

Caller order_detect_caller(const Order *order) {
    const bool is_version_2 = has_setting(order, "InterfaceVersion BLHA2");
    if (has_setting(order, "EWRenormalisationScheme") && has_setting(order, "OperationMode CouplingsStrippedOff"))
        return CALLER_SHERPA;
    if (is_version_2 && (has_setting(order, "Extra answerfile") || has_remark(order, "by WHIZARD")))
        return CALLER_WHIZARD;
    if (has_setting(order, "Extra answerfile") || has_setting(order, "AmplitudeType sctree_polvect"))
        return CALLER_HERWIG_OPENLOOPS;
    if (is_version_2 && has_setting(order, "NJet")) return CALLER_HERWIG_NJET;
    if (is_version_2 && has_setting(order, "MatrixElementSquareType CHsummed")) return CALLER_HERWIG_GOSAM;
    if (!is_version_2 && has_setting(order, "NJetSymmetrizeFinal")) return CALLER_MADGRAPH;
    if (!is_version_2 && has_setting(order, "MatrixElementSquareType CHaveraged")) return CALLER_POWHEG;
    return CALLER_OTHER;
}
