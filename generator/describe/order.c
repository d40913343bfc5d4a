#include "describe/order.h"

#include "blha/card.h"
#include "blha/words.h"
#include "describe/order_settings.h"
#include "support/strings.h"

#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

typedef LIST(Settings) SettingsList;

/* Callers search the contract for their own strings without minding comments, and the heading is written anew. */
static bool is_harmless_comment(const char *comment) {
    return !strstr(comment, "->") && !strchr(comment, '|') && !strstr(comment, "AmplitudeType") &&
           !blha_after(comment, "# cutler ") && strlen(comment) < BLHA_LINE_SIZE / 2;
}

static bool read_lines(LineReader *reader, Order *order, Error *error) {
    const char *name = line_reader_name(reader);
    char *raw = NULL, tidy[BLHA_LINE_SIZE];
    LineStatus status = LINES_END;
    while ((status = line_reader_next(reader, &raw, error)) == LINE_READ) {
        const int number = (int)line_reader_number(reader);
        if (number > MAX_ORDER_LINES) return FAIL(error, "%s:%d: too many lines for an order file", name, number);
        if (!blha_tidy(raw, tidy) || strlen(tidy) > BLHA_LINE_SIZE / 2)
            return FAIL(error, "%s:%d: the line is too long", name, number);
        const char *comment = raw + strcspn(raw, "#");
        if (*tidy)
            PUSH(order->lines,
                 (OrderLine){strstr(tidy, "->") ? ORDER_PROCESS : ORDER_SETTING, number, .text = copy_string(tidy)});
        else if (is_harmless_comment(comment))
            PUSH(order->lines, (OrderLine){ORDER_REMARK, number, .text = copy_string(comment)});
    }
    return status == LINES_END;
}

static bool apply_override(Settings *settings, Order *order, const char *override, Error *error) {
    char line[BLHA_LINE_SIZE];
    if (!strchr(override, '=') || !blha_tidy(override, line) || !strchr(line, '='))
        return FAIL(error, "expected KEYWORD=VALUE");
    *strchr(line, '=') = ' ';
    char tidy[BLHA_LINE_SIZE];
    blha_tidy(line, tidy);
    return settings_apply(settings, order, tidy, 0, error);
}

bool order_override_check(const char *override, Error *error) {
    Settings settings = settings_unset();
    Order order = {0};
    const bool accepted = apply_override(&settings, &order, override, error);
    order_free(&order);
    return accepted;
}

static void apply_overrides(Settings *settings, Order *order, const OrderOptions *options) {
    Error note;
    for (int i = 0; i < options->override_count; i++) apply_override(settings, order, options->overrides[i], &note);
}

static void answer_setting(OrderLine *line, bool accepted, const char *message) {
    line->refused = !accepted;
    line->answer = format_string("%s%s%s", accepted ? "OK" : "", accepted && *message ? " # " : "", message);
}

/* Notes the settings at each process line, and returns those at the end of the file. */
static Settings read_settings(Order *order, const char *name, SettingsList *at_channel) {
    Settings settings = settings_unset();
    for (int i = 0; i < order->lines.count; i++) {
        OrderLine *line = &order->lines.items[i];
        Error message;
        if (line->kind == ORDER_SETTING) {
            const bool accepted = settings_apply(&settings, order, line->text, line->number, &message);
            answer_setting(line, accepted, message.message);
            if (accepted && strcmp(message.message, UNKNOWN_EXTRA) == 0)
                PUSH(order->warnings, format_string("%s:%d: %s: cutler does not know this, and ignores it", name,
                                                    line->number, line->text));
        } else if (line->kind == ORDER_PROCESS) {
            PUSH(order->channels, (Channel){.line = i});
            PUSH(*at_channel, settings);
        }
    }
    return settings;
}

static FILE *open_regular_file(const char *path) {
    struct stat status;
    return stat(path, &status) == 0 && S_ISREG(status.st_mode) ? fopen(path, "r") : NULL;
}

/* The quark masses decide nf, so a model file that is already there is read now, and again by OLP_Start. */
static bool read_model_file(Order *order, const char *folder, Error *error) {
    if (!order->model_file || !folder) return true;
    char *beside_order = format_string("%s/%s", folder, order->model_file);
    FILE *file = open_regular_file(order->model_file);
    if (!file) file = open_regular_file(beside_order);
    free(beside_order);
    if (!file) {
        order_assume(order, "the masses of the order, since the model file is not there yet; OLP_Start refuses one "
                            "that changes which are 0");
        return true;
    }
    blha_card card;
    const char *fault = blha_card_read(file, &card);
    (void)fclose(file);
    if (fault) return FAIL(error, "%s:%d: %s", order->model_file, card.last_line, fault);
    if (*card.unused) PUSH(order->warnings, format_string("%s: not used: %s", order->model_file, card.unused));
    for (int p = 0; p < BLHA_PARAMETERS; p++) {
        if (!card.line[p] || order->parameters.given[p]) continue;
        order->parameters.given[p] = true;
        order->parameters.value[p] = card.value[p];
    }
    return true;
}

static void settle_library(Order *order, const Settings *settings) {
    order->caller = (Caller)settings_value(settings, TOPIC_CALLER, (int)order_detect_caller(order));
    order->first_label = settings_value(settings, TOPIC_FIRST_LABEL, order->caller == CALLER_POWHEG ? 0 : 1);
    order->by_pointer = settings_value(settings, TOPIC_BY_POINTER, caller_expects_openloops(order->caller));
    OrderParameters *parameters = &order->parameters;
    const int scheme = settings_value(settings, TOPIC_WEAK_SCHEME, WEAK_FROM_ALPHA);
    if (scheme != WEAK_FROM_ALPHA && !parameters->given[BLHA_GF] && !parameters->given[BLHA_ALPHA]) {
        parameters->given[BLHA_GF] = true;
        parameters->value[BLHA_GF] = scheme == WEAK_FROM_GF ? 1.16639e-5 : 1.16637e-5; /* GoSam's, and OpenLoops' */
        order_assume(order, scheme == WEAK_FROM_GF
                                ? "Gf = 1.16639e-5, until the caller or --set Gf=VALUE gives another"
                                : "Gf = 1.16637e-5, until the caller or --set Gf=VALUE gives another");
    }
    /* Whoever gives some of the CKM matrix means the unit matrix's other elements. */
    bool has_element = false;
    for (blha_parameter p = BLHA_CKM; blha_is_ckm(p); p++) has_element |= parameters->given[p];
    for (blha_parameter p = BLHA_CKM; blha_is_ckm(p) && has_element; p++) {
        if (!parameters->given[p]) parameters->value[p] = blha_plain_default(p);
        parameters->given[p] = true;
    }
}

void order_assume(Order *order, const char *assumption) {
    for (int i = 0; i < order->assumptions.count; i++)
        if (strcmp(order->assumptions.items[i], assumption) == 0) return;
    PUSH(order->assumptions, copy_string(assumption));
}

static void answer_process(Order *order, int index, const Settings *settings) {
    Channel *channel = &order->channels.items[index];
    OrderLine *line = &order->lines.items[channel->line];
    Error cause;
    free(line->answer);
    line->refused = !order_process_check(order, settings, line->text, channel, &cause);
    line->answer = line->refused ? copy_string(cause.message) : format_string("1 %d", order->first_label + index);
}

static bool answer_lines(Order *order, const OrderOptions *options, const char *name, Error *error) {
    SettingsList at_channel = {0};
    Settings last = read_settings(order, name, &at_channel);
    apply_overrides(&last, order, options);
    const bool ready = (at_channel.count > 0 || FAIL(error, "%s: it orders no process, such as 21 21 -> 6 -6", name)) &&
                       read_model_file(order, options->folder, error);
    settle_library(order, &last);
    const bool had_ckm_order = order->parameters.given[BLHA_CKM_ORDER];
    for (int i = 0; ready && i < at_channel.count; i++) {
        apply_overrides(&at_channel.items[i], order, options);
        answer_process(order, i, &at_channel.items[i]);
    }
    /* A line that shows quarks to mix does so for the lines before it too. */
    for (int i = 0; ready && order->parameters.given[BLHA_CKM_ORDER] != had_ckm_order && i < at_channel.count; i++)
        answer_process(order, i, &at_channel.items[i]);
    free(at_channel.items);
    return ready;
}

bool order_read(LineReader *reader, const OrderOptions *options, Order *order, Error *error) {
    *order = (Order){0};
    if (read_lines(reader, order, error) && answer_lines(order, options, line_reader_name(reader), error)) return true;
    order_free(order);
    return false;
}

void order_free(Order *order) {
    for (int i = 0; i < order->lines.count; i++) {
        free(order->lines.items[i].text);
        free(order->lines.items[i].answer);
    }
    free(order->lines.items);
    free(order->channels.items);
    free(order->model_file);
    strings_free(&order->assumptions);
    strings_free(&order->warnings);
    *order = (Order){0};
}
