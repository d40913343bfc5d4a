#include "commands/result_text.h"

#include "commands/conditions.h"
#include "commands/json.h"

#include <complex.h>
#include <math.h>
#include <string.h>

const char *integral_name(int line_count) {
    static const char *const names[] = {"tadpole", "bubble", "triangle", "box", "pentagon"};
    return names[line_count - 1];
}

void corners_as_text(const unsigned *corners, int count, Text *out) {
    for (int corner = 0; corner < count; corner++) {
        const char *gap = corner ? " | " : "";
        for (int leg = 0; leg < MAX_LEGS; leg++) {
            if (!(corners[corner] >> leg & 1U)) continue;
            text_printf(out, "%s%d", gap, leg + 1);
            gap = " ";
        }
    }
}

void corners_as_json(const unsigned *corners, int count, Text *out) {
    json_open(out, "corners", '[');
    for (int corner = 0; corner < count; corner++) {
        json_open(out, NULL, '[');
        for (int leg = 0; leg < MAX_LEGS; leg++)
            if (corners[corner] >> leg & 1U) json_integer(out, NULL, leg + 1);
        text_add(out, "]");
    }
    text_add(out, "]");
}

typedef struct {
    const char *name;
    cutler_complex value;
} Field;

enum { MAX_FIELDS = 6 };

/* The values that a description has, the tree or Born first. */
static int list_fields(const Outcome *outcome, Field fields[MAX_FIELDS]) {
    const Description *description = outcome->description;
    const Result *result = &outcome->result;
    const bool is_amplitude = description->kind == DESCRIBES_AMPLITUDE;
    int count = 0;
    fields[count++] = (Field){is_amplitude ? "tree" : "born", result->tree};
    if (!is_amplitude && (description->process.born_only || description->process.loop_induced ||
                          (outcome->entry && !outcome->entry->has_loop)))
        return count;
    fields[count++] = (Field){"eps2", result->eps2};
    fields[count++] = (Field){"eps1", result->eps1};
    if (is_amplitude) fields[count++] = (Field){"cut", result->cut};
    if (is_amplitude && description->amplitude.part != PART_CUT)
        fields[count++] = (Field){"rational", result->rational};
    fields[count++] = (Field){"finite", result->finite};
    return count;
}

static void json_complex(Text *out, const char *key, cutler_complex value) {
    json_open(out, key, '[');
    json_real(out, NULL, value.re);
    json_real(out, NULL, value.im);
    text_add(out, "]");
}

static void terms_as_json(const Outcome *outcome, Text *out) {
    json_open(out, "terms", '[');
    for (int i = 0; i < outcome->term_count; i++) {
        const cutler_term *term = &outcome->terms[i];
        json_open(out, NULL, '{');
        json_string(out, "kind", integral_name(term->line_count));
        corners_as_json(term->corner, term->line_count, out);
        json_complex(out, "coefficient", term->coefficient);
        json_open(out, "integral", '[');
        for (int order = 0; order < 3; order++) json_complex(out, NULL, term->integral[order]);
        text_add(out, "]}");
    }
    text_add(out, "]");
}

static void momenta_as_json(const Outcome *outcome, Text *out) {
    json_open(out, "momenta", '[');
    for (int leg = 0; leg < outcome->entry->leg_count; leg++) {
        json_open(out, NULL, '[');
        for (int mu = 0; mu < 4; mu++) json_real(out, NULL, outcome->momenta[4 * leg + mu]);
        text_add(out, "]");
    }
    text_add(out, "]");
}

void outcome_as_json(const Outcome *outcome, Text *out) {
    const bool is_amplitude = outcome->description->kind == DESCRIBES_AMPLITUDE;
    json_open(out, NULL, '{');
    json_string(out, "name", outcome->description->name);
    json_integer(out, "point", outcome->point);
    if (!is_amplitude && outcome->entry) json_string(out, "reaction", outcome->entry->reaction);
    json_setting(out, "mu", outcome->mu);
    Field fields[MAX_FIELDS];
    for (int i = 0, count = list_fields(outcome, fields); i < count; i++) {
        if (is_amplitude)
            json_complex(out, fields[i].name, fields[i].value);
        else
            json_real(out, fields[i].name, fields[i].value.re);
    }
    json_measured(out, "accuracy", outcome->result.accuracy);
    json_string(out, "status", status_name(outcome->result.status));
    if (outcome->result.status != CUTLER_INVALID) json_integer(out, "precision", outcome->result.precision);
    if (outcome->message) json_string(out, "message", outcome->message);
    if (outcome->entry && strcmp(outcome->parameters, "{}") != 0)
        text_printf(out, ", \"parameters\": %s", outcome->parameters);
    if (outcome->entry && outcome->shows_momenta) {
        json_string(out, "convention", convention_of(outcome->description));
        momenta_as_json(outcome, out);
    }
    if (outcome->terms) terms_as_json(outcome, out);
    text_add(out, "}\n");
}

static double complex as_complex(cutler_complex z) { return z.re + I * z.im; }

/* The sum over neighbours of log(-s/mu^2 - i0). */
static double complex neighbour_logarithms(const Outcome *outcome) {
    const int n = outcome->entry->leg_count;
    const double(*p)[4] = (const double(*)[4])outcome->momenta;
    bool has_incoming = true;
    for (int i = 0; i < n; i++) has_incoming = has_incoming && p[i][0] > 0;
    double complex sum = 0;
    for (int i = 0; i < n; i++) {
        const int j = (i + 1) % n;
        /* From the chord between the directions, which keeps its digits for collinear legs. */
        double chord2 = 0;
        for (int mu = 1; mu < 4; mu++) chord2 += pow(p[i][mu] / p[i][0] - p[j][mu] / p[j][0], 2);
        const bool crosses = has_incoming && (i < 2) != (j < 2);
        const double s = (crosses ? -1 : 1) * (p[i][0] / outcome->mu) * (p[j][0] / outcome->mu) * chord2;
        sum += log(fabs(s)) - (s > 0 ? I * M_PI : 0);
    }
    return sum;
}

static bool has_pole_formula(const Amplitude *amplitude) {
    for (int i = 0; i < amplitude->leg_count; i++)
        if (amplitude->pdg[i] != 21) return false;
    return amplitude->part != PART_RATIONAL && amplitude->loop != LOOP_SCALAR && amplitude->loop_flavour == 0;
}

static void pole_checks_as_table(const Outcome *outcome, Text *out) {
    const Result *result = &outcome->result;
    const bool is_gluon_loop = outcome->description->amplitude.loop == LOOP_GLUON;
    const double complex tree = as_complex(result->tree);
    const struct {
        const char *formula;
        cutler_complex got;
        double complex ratio;
    } checks[] = {
        {is_gluon_loop ? "eps2 = -n tree" : "eps2 = 0", result->eps2, is_gluon_loop ? -outcome->entry->leg_count : 0},
        {is_gluon_loop ? "eps1 = (sum of log(-s/mu^2 - i0) - 11/3) tree" : "eps1 = 2/3 tree", result->eps1,
         is_gluon_loop ? neighbour_logarithms(outcome) - 11.0 / 3 : 2.0 / 3},
    };
    const double size = fmax(cabs(tree), cabs(as_complex(result->finite)));
    for (int i = 0; i < COUNT_OF(checks); i++) {
        const double miss = cabs(as_complex(checks[i].got) - checks[i].ratio * tree);
        text_printf(out, "  pole check  %-46s off by %.1e\n", checks[i].formula, size > 0 ? miss / size : miss);
    }
}

static void terms_as_table(const Outcome *outcome, Text *out) {
    text_printf(out, "  %-8s  %-34s %39s  %39s\n", "integral", "corners", "coefficient", "finite part of the integral");
    for (int i = 0; i < outcome->term_count; i++) {
        const cutler_term *term = &outcome->terms[i];
        Text corners = {0};
        corners_as_text(term->corner, term->line_count, &corners);
        text_printf(out, "  %-8s  %-34s % .11e %+.11e i  % .11e %+.11e i\n", integral_name(term->line_count),
                    text_string(&corners), term->coefficient.re, term->coefficient.im, term->integral[2].re,
                    term->integral[2].im);
        text_free(&corners);
    }
}

static void amplitude_as_table(const Outcome *outcome, const Field *fields, int count, Text *out) {
    const double complex tree = as_complex(outcome->result.tree);
    const bool has_tree = cabs(tree) > 1e-12 * cabs(as_complex(outcome->result.finite));
    text_printf(out, "  %-8s  %43s", "", "value");
    if (has_tree) text_printf(out, "  %37s", "over the tree");
    for (int i = 0; i < count; i++) {
        const cutler_complex value = fields[i].value;
        text_printf(out, "\n  %-8s  % .13e %+.13e i", fields[i].name, value.re, value.im);
        if (!has_tree || i == 0) continue;
        const double complex ratio = as_complex(value) / tree;
        text_printf(out, "  %17.11f %+17.11f i", creal(ratio), cimag(ratio));
    }
    text_add(out, "\n");
    if (has_pole_formula(&outcome->description->amplitude)) pole_checks_as_table(outcome, out);
    if (outcome->terms) terms_as_table(outcome, out);
}

/* As a file of points has them, to the last bit. */
static void momenta_as_table(const Outcome *outcome, Text *out) {
    text_printf(out, "# %21s %23s %23s %23s\n", "E", "px", "py", "pz");
    for (int i = 0; i < 4 * outcome->entry->leg_count; i++)
        text_printf(out, "%23.17g%c", outcome->momenta[i], i % 4 == 3 ? '\n' : ' ');
    text_add(out, "\n");
}

void outcome_as_table(const Outcome *outcome, Text *out) {
    const Result *result = &outcome->result;
    if (outcome->entry && outcome->shows_momenta) momenta_as_table(outcome, out);
    text_printf(out, "%s, point %lld", outcome->description->name, outcome->point);
    if (outcome->entry) text_printf(out, ": %s", outcome->entry->reaction);
    if (!outcome->entry || result->status == CUTLER_INVALID) {
        text_add(out, "\n  status    invalid\n\n");
        return;
    }
    text_printf(out, " at mu = %.10g GeV\n", outcome->mu);
    Field fields[MAX_FIELDS];
    const int count = list_fields(outcome, fields);
    if (outcome->description->kind == DESCRIBES_AMPLITUDE)
        amplitude_as_table(outcome, fields, count, out);
    else
        for (int i = 0; i < count; i++) text_printf(out, "  %-8s  % .13e\n", fields[i].name, fields[i].value.re);
    text_printf(out, "  status    %s", status_name(result->status));
    text_printf(out, ", estimated error %.1e", result->accuracy);
    text_add(out, "\n\n");
}
