/* cutler cuts: lists the cuts of each description. */
#include "commands/commands.h"
#include "commands/cut_page.h"
#include "commands/json.h"
#include "commands/result_text.h"
#include "emit/library.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { MAX_LINES = 5 };

static int count_cuts(const DescriptionSummary *summary, int line_count, bool only_removed) {
    int count = 0;
    for (int i = 0; i < summary->cuts.count; i++)
        count += summary->cuts.items[i].line_count == line_count && (!only_removed || summary->cuts.items[i].removed);
    return count;
}

/* The caller frees it. */
static char *listed_legs(const Description *description) {
    return description->kind == DESCRIBES_PROCESS ? subprocess_reaction(description->process.subprocesses.items)
                                                  : description_legs(description);
}

static void cut_as_json(const CutSummary *cut, Text *out) {
    json_open(out, NULL, '{');
    json_string(out, "name", cut->name);
    json_string(out, "kind", integral_name(cut->line_count));
    corners_as_json(cut->corner, cut->line_count, out);
    json_open(out, "masses", '[');
    for (int line = 0; line < cut->line_count; line++) json_integer(out, NULL, cut->flavour[line]);
    text_add(out, "]");
    json_boolean(out, "removed", cut->removed);
    text_add(out, "}");
}

static void summary_as_json(const Description *description, const DescriptionSummary *summary, Text *out) {
    json_open(out, NULL, '{');
    json_string(out, "name", description->name);
    char *legs = listed_legs(description);
    if (description->kind == DESCRIBES_PROCESS) json_string(out, "reaction", legs);
    free(legs);
    for (int lines = MAX_LINES; lines > 0; lines--)
        json_integer(out, integral_plural(lines), count_cuts(summary, lines, false));
    json_open(out, "cuts", '[');
    for (int i = 0; i < summary->cuts.count; i++) cut_as_json(&summary->cuts.items[i], out);
    text_add(out, "]}\n");
}

static void cut_as_row(const Description *description, const CutSummary *cut, int name_width, Text *out) {
    text_printf(out, "    %-*s  ", name_width, cut->name);
    corners_as_text(cut->corner, cut->line_count, out);
    bool is_massive = false;
    for (int line = 0; line < cut->line_count; line++) is_massive = is_massive || cut->flavour[line];
    for (int line = 0; is_massive && line < cut->line_count; line++) {
        text_add(out, line ? " " : "  masses ");
        add_line_mass(description, cut->flavour[line], out);
    }
    text_add(out, cut->removed ? "  (removed)\n" : "\n");
}

static void summary_as_table(const Description *description, const DescriptionSummary *summary, Text *out) {
    char *legs = listed_legs(description);
    text_printf(out, "%s: %s\n", description->name, legs);
    free(legs);
    size_t name_width = 0;
    for (int i = 0; i < summary->cuts.count; i++)
        if (strlen(summary->cuts.items[i].name) > name_width) name_width = strlen(summary->cuts.items[i].name);
    for (int lines = MAX_LINES; lines > 0; lines--) {
        const int count = count_cuts(summary, lines, false);
        if (count == 0) continue;
        text_printf(out, "  %d %s, %d removed by helicity\n", count,
                    count == 1 ? integral_name(lines) : integral_plural(lines), count_cuts(summary, lines, true));
        for (int i = 0; i < summary->cuts.count; i++)
            if (summary->cuts.items[i].line_count == lines)
                cut_as_row(description, &summary->cuts.items[i], (int)name_width, out);
    }
    text_add(out, "\n");
}

/* `page` may be null. */
static bool print_cuts(Description description, bool json, CutPage *page, Error *error) {
    /* Only the first subprocess is listed, so the others need not be generated. */
    if (description.kind == DESCRIBES_PROCESS) description.process.subprocesses.count = 1;
    Sources sources = {0};
    DescriptionSummary summary = {0};
    if (!emit_library(&description, 1, NULL, &sources, &summary, error)) return false;
    Text out = {0};
    if (json || !page) (json ? summary_as_json : summary_as_table)(&description, &summary, &out);
    char *legs = listed_legs(&description);
    if (page) cut_page_add(page, &description, legs, &summary);
    free(legs);
    (void)fputs(text_string(&out), stdout);
    text_free(&out);
    description_summary_free(&summary);
    sources_free(&sources);
    return true;
}

int command_cuts(int argc, char **argv) {
    const char *path = NULL, *picture = NULL;
    Words names = {0};
    bool json = false, trust_c = false;
    const Option options[] = {
        {"FILE.lua", .required = true, .text = &path},
        {"--json", .help = "print one JSON object for each description", .flag = &json},
        {"--svg", 0, "FILE", "draw the cuts on this page, in place of the list", .text = &picture},
        NAME_OPTION(&names),
        TRUST_C_OPTION(&trust_c),
    };
    const Usage usage = {
        "cuts",
        "Lists each description's boxes, triangles and bubbles with the legs at their corners, and marks\n"
        "those that helicity removes. Of a process with many subprocesses it lists the first.\n",
        "  cutler cuts \"g+ g+ g- g- g- g-\"\n"
        "  cutler cuts \"g g > t t~\" --svg cuts.svg\n",
        options, COUNT_OF(options)};
    int status = EXIT_DONE;
    if (!options_parse(&usage, argc, argv, &status)) return status;
    DescriptionFile file = {0};
    Error error;
    CutPage page = {0};
    bool done = descriptions_read(path, trust_c, &names, &file, &error);
    for (int i = 0; done && i < file.descriptions.count; i++)
        done = print_cuts(file.descriptions.items[i], json, picture ? &page : NULL, &error);
    if (done && picture) done = cut_page_write(&page, picture, &error);
    if (!done) status = report_error(&error);
    description_file_free(&file);
    free((void *)names.items);
    return status;
}
