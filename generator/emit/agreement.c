/* Gathers an order's lines into descriptions, and writes the tables of blha/contract.h. */
#include "emit/contract.h"

#include "plan/admission.h"
#include "support/version.h"

#include <stdlib.h>
#include <string.h>

static bool is_served(const Order *order, int channel) {
    return !order->lines.items[order->channels.items[channel].line].refused;
}

void order_admit(Order *order) {
    for (int i = 0; i < order->channels.count; i++) {
        OrderLine *line = &order->lines.items[order->channels.items[i].line];
        Error cause;
        if (line->refused || plan_admits(&order->channels.items[i].request, &cause)) continue;
        free(line->answer);
        line->answer = copy_string(cause.message);
        line->refused = true;
    }
}

OrderPlan order_plan(const Order *order) {
    const int count = order->channels.count;
    OrderPlan plan = {.entries = allocate((size_t)count, sizeof *plan.entries)};
    RequestPlace *places = allocate((size_t)count, sizeof *places);
    for (int trees = 0; trees <= 1; trees++)
        for (int i = 0; i < count; i++)
            if (is_served(order, i) && order->channels.items[i].request.options.born_only == trees)
                places[i] = request_place(&plan.file, &order->channels.items[i].request);
    for (int i = 0; i < count; i++) plan.entries[i] = is_served(order, i) ? request_entry(&plan.file, places[i]) : -1;
    free(places);
    return plan;
}

void order_plan_free(OrderPlan *plan) {
    description_file_free(&plan->file);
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
    if (order->parameters.given[p])
        text_printf(source, "    {%d, %.17e}, /* %s */\n", p, order->parameters.value[p],
                    blha_name_of((blha_parameter)p).text);
}

static void add_tables(const Order *order, const OrderPlan *plan, Text *source) {
    text_add(source, "static const blha_assignment assignments[] = {\n");
    /* The later of the two counts, and an order that gives both means alpha. */
    add_assignment(order, BLHA_GF, source);
    for (int p = 0; p < BLHA_PARAMETERS; p++)
        if (p != BLHA_GF) add_assignment(order, p, source);
    text_add(source, "    {BLHA_UNKNOWN, 0},\n};\n\nstatic const blha_channel channels[] = {\n    /* entry, type, "
                     "conventions, massive leptons, kept power of alpha */\n");
    for (int i = 0; i < order->channels.count; i++) {
        const Channel *channel = &order->channels.items[i];
        text_printf(source, "    {%d, %d, %u, %u, %d}, /* label %d */\n", plan->entries[i], (int)channel->type,
                    channel->conventions, channel->request.massive_leptons, channel->kept_alpha_power,
                    order->first_label + i);
    }
    text_add(source, "};\n\n");
}

void emit_agreement(const Order *order, const OrderPlan *plan, const char *contract, Text *source) {
    text_add(source, "/* Written by cutler olp; do not edit. SPDX-License-Identifier: MIT */\n"
                     "#include \"blha/contract.h\"\n\n");
    add_texts(order, contract, source);
    add_tables(order, plan, source);
    text_printf(source,
                "const blha_agreement blha_agreed = {\n"
                "    .generator_version = \"" CUTLER_VERSION "\",\n"
                "    .order = order,\n    .contract = contract,\n    .assignments = assignments,\n"
                "    .channels = channels,\n    .channel_count = %d,\n    .first_label = %d,\n"
                "    .failure_status = %d,\n    .fails_with_any_line = %s,\n    .answers_in_place = %s,\n",
                order->channels.count, order->first_label, order->caller == CALLER_POWHEG ? -1 : BLHA_FAILED,
                caller_expects_openloops(order->caller) ? "true" : "false",
                order->caller == CALLER_HERWIG_OPENLOOPS ? "true" : "false");
    if (order->model_file) {
        text_add(source, "    .model_file = ");
        add_literal(source, order->model_file, strlen(order->model_file));
        text_add(source, ",\n");
    }
    text_add(source, "};\n");
}
