/* cutler olp: from a BLHA order to a contract and the sources of libolp.so. */
#include "commands/commands.h"
#include "commands/next_steps.h"
#include "commands/options.h"
#include "emit/contract.h"
#include "package/embedded.h"
#include "package/entry_points.h"
#include "package/folder.h"
#include "package/package.h"
#include "support/strings.h"

#include <libgen.h>
#include <stdio.h>
#include <stdlib.h>

static const char LIBRARY_NAME[] = "olp";

static void add_entry_points(const Order *order, Sources *sources) {
    entry_points_add(sources, "runtime/blha/", "runtime/blha/", LIBRARY_NAME, NULL);
    /* A program that links the real OpenLoops too must not meet its symbols twice. */
    entry_points_add(sources, "templates/olp/", "olp/", LIBRARY_NAME,
                     caller_expects_openloops(order->caller) ? NULL : "openloops.c");
    Text *header = &sources->files.items[sources_find(sources, "olp/blha.h")]->text;
    Text *installed = sources_add(sources, "include/blha.h", ROLE_OTHER);
    text_printf(installed, "%s%s", order->by_pointer ? "#define OLP_ARGUMENTS_BY_POINTER\n" : "", text_string(header));
    text_free(header);
    text_add(header, "/* SPDX-License-Identifier: MIT */\n#include \"../include/blha.h\"\n");
    Text *readme = sources_add(sources, "README.md", ROLE_OTHER);
    embedded_expand(readme, "templates/olp/README.md", LIBRARY_NAME);
    text_printf(readme, "\n## Next steps, for the caller `%s`\n\n", CALLER_NAMES[order->caller]);
    next_steps_add(readme, order->caller, "DIR");
}

static bool write_output(const Order *order, const OrderOptions *options, const char *folder, bool self_test,
                         Error *error) {
    Sources sources = {0};
    Text *contract = sources_add(&sources, "contract.olc", ROLE_OTHER);
    emit_contract(order, options, contract);
    OrderPlan plan = order_plan(order);
    const Package package = {LIBRARY_NAME, plan.file.descriptions.items, plan.file.descriptions.count,
                             .private_interface = true, .self_test = self_test};
    bool done = true;
    if (package.description_count > 0) {
        add_entry_points(order, &sources);
        emit_agreement(order, &plan, text_string(contract), sources_add(&sources, "olp/agreement.c", ROLE_PLAIN));
        done = package_assemble(&package, &sources, error);
    }
    const bool lacks_self_test = !done && self_test;
    done = done && folder_write(folder, "olp", &sources, error);
    order_plan_free(&plan);
    sources_free(&sources);
    if (!lacks_self_test) return done;
    /* Answering an order needs no compiler. */
    report_warning("the self-test gets no points: %s", error->message);
    return write_output(order, options, folder, false, error);
}

/* Returns how many lines are refused. */
static int report_answers(const Order *order, const char *path, const char *folder) {
    int refused = 0, served = 0;
    for (int i = 0; i < order->warnings.count; i++) report_warning("%s", order->warnings.items[i]);
    for (int i = 0; i < order->lines.count; i++) {
        const OrderLine *line = &order->lines.items[i];
        served += line->kind == ORDER_PROCESS && !line->refused;
        refused += line->refused;
        if (line->refused)
            (void)fprintf(stderr, "cutler: %s:%d: %s: %s\n", input_name(path), line->number, line->text, line->answer);
    }
    for (int i = 0; i < order->assumptions.count; i++)
        (void)fprintf(stderr, "cutler: assuming %s\n", order->assumptions.items[i]);
    (void)fprintf(stderr, "%s/contract.olc serves %d of %d process lines, for caller %s.\n", folder, served,
                  order->channels.count, CALLER_NAMES[order->caller]);
    Text steps = {0};
    if (served > 0) next_steps_add(&steps, order->caller, folder);
    (void)fputs(text_string(&steps), stderr);
    text_free(&steps);
    return refused;
}

static int answer_order(const char *path, const char *folder, const Words *overrides, bool self_test) {
    Error error;
    if (!folder_check(folder, "olp", &error)) return report_error(&error);
    LineReader *reader = line_reader_open(path, &error);
    if (!reader) return report_error(&error);
    char *copy = copy_string(path);
    const OrderOptions options = {overrides->items, overrides->count, dirname(copy)};
    Order order;
    const bool is_read = order_read(reader, &options, &order, &error);
    order_admit(&order);
    const bool done = is_read && write_output(&order, &options, folder, self_test, &error);
    int status = done ? EXIT_DONE : report_error(&error);
    if (done && report_answers(&order, path, folder) > 0) status = EXIT_BAD_INPUT;
    order_free(&order);
    line_reader_close(reader);
    free(copy);
    return status;
}

static int check_overrides(const Usage *usage, const Words *overrides) {
    Error error;
    for (int i = 0; i < overrides->count; i++)
        if (!order_override_check(overrides->items[i], &error))
            return usage_error(usage, "%s: %s", overrides->items[i], error.message);
    return EXIT_DONE;
}

int command_olp(int argc, char **argv) {
    const char *path = NULL, *folder = NULL, *caller = NULL;
    Words overrides = {0};
    bool no_self_test = false;
    const Option options[] = {
        {"ORDER.lh", .required = true, .text = &path},
        {"--output", 'o', "DIR", "where to write the contract and the sources", .required = true, .text = &folder},
        {"--caller", 0, "NAME", "sherpa, powheg, madgraph, herwig-gosam, herwig-openloops, whizard or other",
         .text = &caller},
        {"--set", 0, "KEYWORD=VALUE", "a setting that holds whatever the order says", .words = &overrides},
        {"--no-self-test", .help = "store no points, which spares compiling the library here", .flag = &no_self_test},
    };
    const Usage usage = {"olp",
                         "Answers a BLHA order file with DIR/contract.olc and the sources of DIR/libolp.so.\n"
                         "The caller is told from the order's keywords. A line that cannot be served is refused in\n"
                         "the contract; the others are still served, and the exit status is 1.\n",
                         "  cutler olp OLE_order.lh -o olp && ninja -C olp\n"
                         "  cutler olp order.lh -o olp --caller powheg --set CutlerHeavyLoops=no\n",
                         options, COUNT_OF(options)};
    int status = EXIT_DONE;
    char *caller_setting = NULL;
    if (options_parse(&usage, argc, argv, &status)) {
        if (caller) {
            caller_setting = format_string("CutlerCaller=%s", caller);
            PUSH(overrides, caller_setting);
        }
        status = check_overrides(&usage, &overrides);
        if (status == EXIT_DONE) status = answer_order(path, folder, &overrides, !no_self_test);
    }
    free(caller_setting);
    free(overrides.items);
    return status;
}
