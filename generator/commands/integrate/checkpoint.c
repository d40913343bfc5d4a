#include "commands/integrate/checkpoint.h"

#include "support/hash.h"

#include <stdlib.h>
#include <string.h>

static const char MAGIC[] = "cutler checkpoint ";

static void add_cross_section(const CrossSection *c, Text *text) {
    text_printf(text, "beams %d %d at %.17g\npdf %s/%d errors %d\nleading order only %d\nmur %s\nmuf %s\n", c->beam[0],
                c->beam[1], c->energy, c->pdf ? c->pdf : "none", c->pdf_member, c->pdf_errors, c->is_lo_only, c->mur,
                c->muf);
    text_printf(text,
                "jets %d %.15g %.15g %.15g %.15g %.15g\nisolation %.15g %.15g %.15g\nsubtraction %.15g %.15g %.15g\n",
                (int)c->jets.algorithm, c->jets.radius, c->jets.min_pt, c->jets.max_rapidity, c->jets.max_eta,
                c->jets.ycut, c->isolation.radius, c->isolation.epsilon, c->isolation.n, c->subtraction.xi_cut,
                c->subtraction.delta_initial, c->subtraction.delta_final);
    for (int i = 0; i < c->cuts.count; i++) text_printf(text, "cut %s\n", c->cuts.items[i]);
    for (int i = 0; i < c->histograms.count; i++) {
        const HistogramDefinition *histogram = &c->histograms.items[i];
        text_printf(text, "histogram of %s:", histogram->value);
        for (int k = 0; k < histogram->edges.count; k++) text_printf(text, " %.15g", histogram->edges.items[k]);
        text_add(text, "\n");
    }
}

static void add_heading(const Report *report, const Integration *run, Text *text) {
    const Library *library = &report->session->library;
    char *process = description_as_lua(report->description);
    text_printf(text, "%s%d\nseed %lld\n%s\n", MAGIC, INTEGRATION_STATE_VERSION, report->seed, process);
    free(process);
    add_cross_section(report->description->cross_section, text);
    for (int i = 0; library->parameter_name(i); i++) {
        const char *name = library->parameter_name(i);
        if (strcmp(name, "lanes") != 0) text_printf(text, "%s = %.13g\n", name, session_value(report->session, name));
    }
    text_printf(text, "sum of sample densities %.10g\n", integration_density_sample(run));
}

void checkpoint_write(const Report *report, Integration *run, Text *file) {
    size_t count = 0;
    const double *state = integration_state(run, &count);
    Text bytes = {0};
    for (size_t i = 0; i < count; i++) {
        uint64_t bits = 0;
        char eight[8];
        memcpy(&bits, &state[i], sizeof bits);
        for (int k = 0; k < 8; k++) eight[k] = (char)(bits >> 8 * k);
        text_append(&bytes, eight, sizeof eight);
    }
    add_heading(report, run, file);
    text_printf(file, "state %zu %s\n", count, hash_text(&bytes).hex);
    text_append(file, bytes.bytes, bytes.length);
    text_free(&bytes);
}

static int shown_length(const char *line) { return strcspn(line, "\n") < 200 ? (int)strcspn(line, "\n") : 200; }

static bool check_heading(const char *wanted, const char *found, Error *error) {
    if (!starts_with(found, MAGIC)) return FAIL(error, "it is no checkpoint of cutler's");
    size_t line = 0, at = 0;
    for (; wanted[at] && wanted[at] == found[at]; at++)
        if (wanted[at] == '\n') line = at + 1;
    if (!wanted[at]) return true;
    if (line == 0)
        return FAIL(error, "its format is \"%.*s\", and this program's is %d", shown_length(found), found,
                    INTEGRATION_STATE_VERSION);
    return FAIL(error, "it belongs to another run: it has \"%.*s\" where this one has \"%.*s\"",
                shown_length(found + line), found + line, shown_length(wanted + line), wanted + line);
}

bool checkpoint_read(const Report *report, const Text *file, Integration *run, Error *error) {
    size_t count = 0;
    double *state = integration_state(run, &count);
    Text heading = {0};
    add_heading(report, run, &heading);
    text_printf(&heading, "state %zu ", count);
    const bool is_ours = check_heading(heading.bytes, text_string(file), error);
    const size_t start = heading.length + HASH_DIGITS + 1;
    text_free(&heading);
    if (!is_ours) return false;
    if (file->length != start + 8 * count || memcmp(hash_text(&(Text){file->bytes + start, 8 * count, 0}).hex,
                                                    file->bytes + start - HASH_DIGITS - 1, HASH_DIGITS) != 0)
        return FAIL(error, "it is damaged");
    for (size_t i = 0; i < count; i++) {
        uint64_t bits = 0;
        for (size_t k = 0; k < 8; k++) bits |= (uint64_t)(unsigned char)file->bytes[start + 8 * i + k] << 8 * k;
        memcpy(&state[i], &bits, sizeof bits);
    }
    return true;
}
