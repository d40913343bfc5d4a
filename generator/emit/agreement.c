/* Gathers an order's lines into descriptions, and writes the tables of olp/contract.h. */
#include "emit/contract.h"

#include "support/version.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
    int description, subprocess;
} Place;

static Process process_for(const Channel *channel) {
    if (channel->type != BLHA_LOOP) return (Process){.nf = channel->nf, .born_only = true};
    return (Process){.nf = channel->nf,
                     .heavy_loops = (channel->conventions & BLHA_HEAVY_LOOPS) != 0,
                     .scheme = channel->scheme,
                     .leading_colour = channel->leading_colour,
                     .sampled_helicities = channel->sampled_helicities};
}

static bool same_options(const Process *a, const Process *b) {
    return a->nf == b->nf && a->born_only == b->born_only && a->heavy_loops == b->heavy_loops &&
           a->scheme == b->scheme && a->leading_colour == b->leading_colour &&
           a->sampled_helicities == b->sampled_helicities;
}

/* An exact loop brings its trees with it. */
static bool can_serve(const Process *process, const Process *wanted) {
    const bool is_exact = !process->leading_colour && !process->sampled_helicities;
    return same_options(process, wanted) || (wanted->born_only && process->nf == wanted->nf && is_exact);
}

static Place place_channel(DescriptionFile *file, const Channel *channel) {
    const Process wanted = process_for(channel);
    int home = -1;
    for (int d = 0; d < file->descriptions.count; d++) {
        const Process *process = &file->descriptions.items[d].process;
        if (same_options(process, &wanted)) home = d;
        for (int s = 0; can_serve(process, &wanted) && s < process->subprocesses.count; s++)
            if (memcmp(&process->subprocesses.items[s], &channel->subprocess, sizeof(Subprocess)) == 0)
                return (Place){d, s};
    }
    if (home < 0) {
        home = file->descriptions.count;
        Description description = {.kind = DESCRIBES_PROCESS, .process = wanted};
        (void)snprintf(description.name, MAX_NAME, "%s_%d", wanted.born_only ? "trees" : "loops", home + 1);
        PUSH(file->descriptions, description);
    }
    Process *process = &file->descriptions.items[home].process;
    PUSH(process->subprocesses, channel->subprocess);
    return (Place){home, process->subprocesses.count - 1};
}

static bool is_served(const Order *order, int channel) {
    return !order->lines.items[order->channels.items[channel].line].refused;
}

OrderPlan order_plan(const Order *order) {
    const int count = order->channels.count;
    OrderPlan plan = {.entries = allocate((size_t)count, sizeof *plan.entries)};
    Place *places = allocate((size_t)count, sizeof *places);
    for (int loops = 1; loops >= 0; loops--)
        for (int i = 0; i < count; i++)
            if (is_served(order, i) && (order->channels.items[i].type == BLHA_LOOP) == loops)
                places[i] = place_channel(&plan.file, &order->channels.items[i]);
    for (int i = 0; i < count; i++) {
        plan.entries[i] = is_served(order, i) ? places[i].subprocess : -1;
        for (int d = 0; d < plan.file.descriptions.count && d < places[i].description; d++)
            plan.entries[i] += plan.file.descriptions.items[d].process.subprocesses.count;
    }
    free(places);
    return plan;
}

void order_plan_free(OrderPlan *plan) {
    for (int d = 0; d < plan->file.descriptions.count; d++)
        free(plan->file.descriptions.items[d].process.subprocesses.items);
    free(plan->file.descriptions.items);
    free(plan->entries);
}

/* Only plain characters stand for themselves, so that nothing in an order file can end the string. */
static void add_literal(Text *source, const char *bytes, size_t length) {
    text_add(source, "\"");
    for (size_t i = 0; i < length; i++) {
        const unsigned char c = (unsigned char)bytes[i];
        if (c >= ' ' && c <= '~' && !strchr("\"\\?", c))
            text_append(source, bytes + i, 1);
        else
            text_printf(source, "\\%03o", c);
    }
    text_add(source, "\"");
}

static void add_row(Text *source, const char *bytes, size_t length) {
    text_add(source, "    ");
    add_literal(source, bytes, length);
    text_add(source, ",\n");
}

static void add_texts(const Order *order, const char *contract, Text *source) {
    text_add(source, "static const char *const order[] = {\n");
    for (int i = 0; i < order->lines.count; i++)
        if (order->lines.items[i].kind != ORDER_REMARK)
            add_row(source, order->lines.items[i].text, strlen(order->lines.items[i].text));
    text_add(source, "    0,\n};\n\nstatic const char *const contract[] = {\n");
    for (const char *line = contract; *line; line += strcspn(line, "\n") + 1)
        add_row(source, line, strcspn(line, "\n"));
    text_add(source, "    0,\n};\n\n");
}

static void add_assignment(const Order *order, int p, Text *source) {
    if (order->parameters.given[p]) text_printf(source, "    {%d, %.17e},\n", p, order->parameters.value[p]);
}

static void add_tables(const Order *order, const OrderPlan *plan, Text *source) {
    text_add(source, "static const blha_assignment assignments[] = {\n");
    /* The later of the two counts, and an order that gives both means alpha. */
    add_assignment(order, BLHA_GF, source);
    for (int p = 0; p < BLHA_PARAMETERS; p++)
        if (p != BLHA_GF) add_assignment(order, p, source);
    text_add(source, "    {BLHA_UNKNOWN, 0},\n};\n\nstatic const blha_channel channels[] = {\n");
    for (int i = 0; i < order->channels.count; i++) {
        const Channel *channel = &order->channels.items[i];
        text_printf(source, "    {%d, %d, %d, %u}, /* label %d */\n", plan->entries[i], (int)channel->type,
                    channel->boson, channel->conventions, order->first_label + i);
    }
    text_add(source, "};\n\n");
}

void emit_agreement(const Order *order, const OrderPlan *plan, const char *contract, Text *source) {
    text_add(source, "/* Written by cutler olp; do not edit. SPDX-License-Identifier: MIT */\n"
                     "#include \"olp/contract.h\"\n\n");
    add_texts(order, contract, source);
    add_tables(order, plan, source);
    text_printf(source,
                "const blha_agreement blha_agreed = {\n"
                "    .generator_version = \"" CUTLER_VERSION "\",\n"
                "    .order = order,\n    .contract = contract,\n    .assignments = assignments,\n"
                "    .channels = channels,\n    .channel_count = %d,\n    .first_label = %d,\n"
                "    .answers_in_place = %s,\n",
                order->channels.count, order->first_label, order->caller == CALLER_HERWIG_OPENLOOPS ? "true" : "false");
    if (order->model_file) {
        text_add(source, "    .model_file = ");
        add_literal(source, order->model_file, strlen(order->model_file));
        text_add(source, ",\n");
    }
    text_add(source, "};\n");
}
