#include "emit/contract.h"

#include "blha/words.h"
#include "support/version.h"

#include <stdlib.h>
#include <string.h>

/* Sherpa and WHIZARD read a number after a process's bar, and WHIZARD and Herwig know OpenLoops' words for none. */
static const char *refusal_start(Caller caller, const OrderLine *line) {
    if (line->kind == ORDER_PROCESS && caller == CALLER_SHERPA) return "0 # ";
    return line->kind == ORDER_PROCESS && caller_expects_openloops(caller) ? "Process not found # " : "Error: ";
}

/* Herwig finds a line by its exact spacing, so nothing is aligned. */
static void add_line(Caller caller, const OrderLine *line, Text *contract) {
    if (line->kind == ORDER_REMARK)
        text_printf(contract, "%s\n", line->text);
    else
        text_printf(contract, "%s | %s%s\n", line->text, line->refused ? refusal_start(caller, line) : "",
                    line->answer);
}

static bool hides_later_process(const Order *order, int channel, const bool *is_moved) {
    const char *text = order->lines.items[order->channels.items[channel].line].text;
    for (int other = 0; other < order->channels.count; other++) {
        const int line = order->channels.items[other].line;
        const char *shorter = order->lines.items[line].text;
        if ((other > channel || is_moved[line]) && strcmp(text, shorter) != 0 && strstr(text, shorter)) return true;
    }
    return false;
}

static int by_length(const void *first, const void *second) {
    const OrderLine *a = first, *b = second;
    const int difference = (int)strlen(a->text) - (int)strlen(b->text);
    return difference ? difference : a->number - b->number;
}

/* Sherpa takes the first line that contains its process, so a line that would be taken for another goes to the end. */
static void add_lines(const Order *order, Text *contract) {
    bool *is_moved = allocate((size_t)order->lines.count, sizeof *is_moved);
    LIST(OrderLine) moved = {0};
    for (int channel = 0; order->caller == CALLER_SHERPA && channel < order->channels.count; channel++) {
        const int line = order->channels.items[channel].line;
        is_moved[line] = hides_later_process(order, channel, is_moved);
        if (is_moved[line]) PUSH(moved, order->lines.items[line]);
    }
    for (int i = 0; i < order->lines.count; i++)
        if (!is_moved[i]) add_line(order->caller, &order->lines.items[i], contract);
    if (moved.count > 0) {
        qsort(moved.items, (size_t)moved.count, sizeof *moved.items, by_length);
        text_add(contract,
                 "# cutler moved these behind shorter processes; each keeps the settings it was ordered with\n");
    }
    for (int i = 0; i < moved.count; i++) add_line(order->caller, &moved.items[i], contract);
    free(moved.items);
    free(is_moved);
}

void emit_contract(const Order *order, const OrderOptions *options, Text *contract) {
    text_printf(contract, BLHA_HEADING "%d\n", BLHA_FORMAT);
    text_printf(contract, "# cutler " CUTLER_VERSION " serves caller %s: labels from %d, OLP_EvalSubProcess by %s\n",
                CALLER_NAMES[order->caller], order->first_label, order->by_pointer ? "pointer" : "value");
    for (int i = 0; i < options->override_count; i++) {
        char override[BLHA_LINE_SIZE];
        blha_tidy(options->overrides[i], override);
        text_printf(contract, "# cutler was told to override the order with %s\n", override);
    }
    for (int i = 0; i < order->assumptions.count; i++)
        text_printf(contract, "# cutler assumes %s\n", order->assumptions.items[i]);
    add_lines(order, contract);
}
