#include "commands/integrate/report.h"

#include "commands/json.h"
#include "support/version.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { FORMAT_VERSION = 1 };

static const char *const value_keys[ORDER_COUNT] = {"lo", "nlo"};

int report_orders(const Report *report) { return report->results->has_nlo ? ORDER_COUNT : 1; }
const char *report_unit(const Report *report) { return report->results->is_decay ? "GeV" : "pb"; }
const char *order_name(Order order) { return order == LO ? "LO" : "NLO"; }

char *report_reaction(const Report *report) {
    Strings words = {0};
    Text text = {0};
    strings_add_words(&words, report->description->process.reaction);
    for (int i = 0; i < words.count; i++) {
        const bool is_anti = i < 2 && report->description->cross_section->beam[i] == -PDG_PROTON;
        text_printf(&text, "%s%s%s", i ? " " : "", words.items[i], is_anti ? "~" : "");
    }
    strings_free(&words);
    return text.bytes;
}

void add_measurement(Text *text, double value, double error, const char *sign) {
    const double size = fmax(fabs(value), error), shown = fmax(error, 1e-7 * size);
    const int decimals = size > 0 ? 1 - (int)floor(log10(shown)) : 0;
    if (size > 0 && (size < 1e-4 || size >= 1e7))
        text_printf(text, "%.*e %s %.1e", decimals + (int)floor(log10(size)), value, sign, error);
    else
        text_printf(text, "%.*f %s %.*f", decimals > 0 ? decimals : 0, value, sign, decimals > 0 ? decimals : 0, error);
}

const Estimate *report_bins(const Report *report, int histogram) {
    const Estimate *bins = report->results->bins;
    for (int i = 0; i < histogram; i++) bins += report->description->cross_section->histograms.items[i].edges.count - 1;
    return bins;
}

static void add_total(const Report *report, Order order, Text *text) {
    const Estimate *total = &report->results->total;
    const double value = total->value[order][0];
    double low = 0, high = 0;
    scale_envelope(total, order, &low, &high);
    text_printf(text, "  %-4s", order_name(order));
    add_measurement(text, value, total->error[order], "+-");
    text_printf(text, " %s", report_unit(report));
    if (high > low)
        text_printf(text, "   scales +%.1f%% -%.1f%%", 100 * (high - value) / fabs(value),
                    100 * (value - low) / fabs(value));
    if (report->results->member_count && value != 0)
        text_printf(text, "   PDF +%.1f%% -%.1f%%", 100 * total->pdf_up[order] / fabs(value),
                    100 * total->pdf_down[order] / fabs(value));
    if (order == NLO && total->value[LO][0] != 0) text_printf(text, "   K = %.4f", value / total->value[LO][0]);
    text_add(text, "\n");
}

void report_table(const Report *report, Text *text) {
    const CrossSection *cross_section = report->description->cross_section;
    const Results *results = report->results;
    char *reaction = report_reaction(report);
    text_printf(text, "%s: %s", report->description->name, reaction);
    free(reaction);
    if (!results->is_decay) text_printf(text, " at %g GeV", cross_section->energy);
    if (cross_section->pdf) text_printf(text, ", %s/%d", cross_section->pdf, cross_section->pdf_member);
    text_printf(text, ", mur = %s, muf = %s\n", cross_section->mur, cross_section->muf);
    for (int order = 0; order < report_orders(report); order++) add_total(report, (Order)order, text);
    text_printf(text, "  %lld points, %lld left out; %lld amplitudes, %lld rescued, %lld unstable\n", results->points,
                results->invalid, results->amplitudes, results->rescued, results->unstable);
    for (int h = 0; h < cross_section->histograms.count; h++) {
        const HistogramDefinition *histogram = &cross_section->histograms.items[h];
        text_printf(text, "\n  %s: %s, in %s for each bin\n  %10s %10s", histogram->name, histogram->value,
                    report_unit(report), "from", "to");
        for (int order = 0; order < report_orders(report); order++)
            text_printf(text, " %12s %9s", order_name((Order)order), "error");
        for (int i = 0; i + 1 < histogram->edges.count; i++) {
            const Estimate *bin = report_bins(report, h) + i;
            text_printf(text, "\n  %10g %10g", histogram->edges.items[i], histogram->edges.items[i + 1]);
            for (int order = 0; order < report_orders(report); order++)
                text_printf(text, " %12.5g %9.2g", bin->value[order][0], bin->error[order]);
        }
        text_add(text, "\n");
    }
}

typedef enum { VALUE, ERROR, SCALE_MIN, SCALE_MAX, PDF_DOWN, PDF_UP, COLUMN_COUNT } Column;
static const char *const column_suffixes[COLUMN_COUNT] = {"",           "_error",    "_scale_min",
                                                          "_scale_max", "_pdf_down", "_pdf_up"};

static int column_count(const Report *report) { return report->results->member_count ? COLUMN_COUNT : PDF_DOWN; }

static double column_of(const Estimate *estimate, int order, int column) {
    double values[COLUMN_COUNT] = {estimate->value[order][0], estimate->error[order], 0, 0,
                                   estimate->pdf_down[order], estimate->pdf_up[order]};
    scale_envelope(estimate, (Order)order, &values[SCALE_MIN], &values[SCALE_MAX]);
    return values[column];
}

/* Lists for a histogram's bins, or single numbers for the total, which has no bins. An absent order is null. */
static void add_columns(const Report *report, const Estimate *estimates, int bins, Text *json) {
    for (int order = 0; order < ORDER_COUNT; order++) {
        for (int column = 0; column < column_count(report); column++) {
            char *key = format_string("%s%s", value_keys[order], column_suffixes[column]);
            if (order >= report_orders(report)) {
                json_real(json, key, NAN);
            } else if (bins == 0) {
                json_real(json, key, column_of(estimates, order, column));
            } else {
                json_open(json, key, '[');
                for (int i = 0; i < bins; i++) json_real(json, NULL, column_of(&estimates[i], order, column));
                text_add(json, "]");
            }
            free(key);
        }
    }
}

static void add_variations(const Report *report, Text *json) {
    const Results *results = report->results;
    json_open(json, "scales", '[');
    for (int v = 0; v < SCALE_COUNT; v++) {
        json_open(json, NULL, '{');
        json_setting(json, "mur", scale_factors[v][0]);
        json_setting(json, "muf", scale_factors[v][1]);
        for (int order = 0; order < ORDER_COUNT; order++)
            json_real(json, value_keys[order], order < report_orders(report) ? results->total.value[order][v] : NAN);
        text_add(json, "}");
    }
    text_add(json, "]");
    if (!results->member_count) return;
    json_open(json, "members", '{');
    for (int order = 0; order < report_orders(report); order++) {
        json_open(json, value_keys[order], '[');
        for (int m = 0; m < results->member_count; m++) json_real(json, NULL, results->members[order][m]);
        text_add(json, "]");
    }
    text_add(json, "}");
}

static void add_setup(const Report *report, Text *json) {
    const CrossSection *cross_section = report->description->cross_section;
    const Library *library = &report->session->library;
    char *reaction = report_reaction(report);
    json_string(json, "reaction", reaction);
    free(reaction);
    if (!report->results->is_decay) json_setting(json, "energy", cross_section->energy);
    if (cross_section->pdf) json_string(json, "pdf", cross_section->pdf);
    if (cross_section->pdf) json_integer(json, "pdf_member", cross_section->pdf_member);
    json_string(json, "mur", cross_section->mur);
    json_string(json, "muf", cross_section->muf);
    json_integer(json, "seed", report->seed);
    json_open(json, "parameters", '{');
    for (int i = 0; library->parameter_name(i); i++)
        json_setting(json, library->parameter_name(i), session_value(report->session, library->parameter_name(i)));
    text_add(json, "}");
}

void report_json(const Report *report, Text *json) {
    const CrossSection *cross_section = report->description->cross_section;
    const Results *results = report->results;
    json_open(json, NULL, '{');
    json_string(json, "name", report->description->name);
    json_string(json, "unit", report_unit(report));
    add_columns(report, &results->total, 0, json);
    add_variations(report, json);
    json_open(json, "histograms", '{');
    for (int h = 0; h < cross_section->histograms.count; h++) {
        const HistogramDefinition *histogram = &cross_section->histograms.items[h];
        json_open(json, histogram->name, '{');
        json_string(json, "value", histogram->value);
        json_open(json, "edges", '[');
        for (int i = 0; i < histogram->edges.count; i++) json_real(json, NULL, histogram->edges.items[i]);
        text_add(json, "]");
        add_columns(report, report_bins(report, h), histogram->edges.count - 1, json);
        text_add(json, "}");
    }
    text_add(json, "}");
    json_boolean(json, "finished", report->is_finished);
    json_integer(json, "points", results->points);
    json_integer(json, "left_out", results->invalid);
    json_integer(json, "amplitudes", results->amplitudes);
    json_integer(json, "rescued", results->rescued);
    json_integer(json, "unstable", results->unstable);
    add_setup(report, json);
    json_integer(json, "format_version", FORMAT_VERSION);
    json_string(json, "cutler", CUTLER_VERSION);
    text_add(json, "}\n");
}

/* A scatter of densities, which every version of YODA reads. Rivet's tools take the bracket for a weight's name. */
static void add_scatter(const Report *report, int h, Order order, int variation, Text *text) {
    const HistogramDefinition *histogram = &report->description->cross_section->histograms.items[h];
    Text path = {0};
    text_printf(&path, "/%s/%s_%s", report->description->name, histogram->name, order_name(order));
    if (variation > 0) text_printf(&path, "[MUR=%g_MUF=%g]", scale_factors[variation][0], scale_factors[variation][1]);
    text_printf(text,
                "BEGIN YODA_SCATTER2D_V2 %s\nPath: %s\nTitle: \"%s\"\nType: Scatter2D\nXLabel: \"%s\"\nYLabel: \"%s "
                "per unit\"\n---\n"
                "# xval\t xerr-\t xerr+\t yval\t yerr-\t yerr+\n",
                path.bytes, path.bytes, order_name(order), histogram->value, report_unit(report));
    for (int i = 0; i + 1 < histogram->edges.count; i++) {
        const Estimate *bin = report_bins(report, h) + i;
        const double half = (histogram->edges.items[i + 1] - histogram->edges.items[i]) / 2,
                     error = bin->error[order] / (2 * half);
        text_printf(text, "%.9e\t%.9e\t%.9e\t%.9e\t%.6e\t%.6e\n", histogram->edges.items[i] + half, half, half,
                    bin->value[order][variation] / (2 * half), error, error);
    }
    text_add(text, "END YODA_SCATTER2D_V2\n\n");
    text_free(&path);
}

void report_yoda(const Report *report, Text *text) {
    for (int h = 0; h < report->description->cross_section->histograms.count; h++)
        for (int order = 0; order < report_orders(report); order++)
            for (int v = 0; v < SCALE_COUNT; v++) add_scatter(report, h, (Order)order, v, text);
}

void report_csv(const Report *report, int histogram, Text *text) {
    const HistogramDefinition *definition = &report->description->cross_section->histograms.items[histogram];
    text_add(text, "from,to");
    for (int order = 0; order < report_orders(report); order++)
        for (int column = 0; column < column_count(report); column++)
            text_printf(text, ",%s%s", value_keys[order], column_suffixes[column]);
    for (int i = 0; i + 1 < definition->edges.count; i++) {
        text_printf(text, "\n%.15g,%.15g", definition->edges.items[i], definition->edges.items[i + 1]);
        for (int order = 0; order < report_orders(report); order++)
            for (int column = 0; column < column_count(report); column++)
                text_printf(text, ",%.9g", column_of(report_bins(report, histogram) + i, order, column));
    }
    text_add(text, "\n");
}
