#include "harness.h"
#include "model/derivation.h"
#include "model/instance.h"
#include "scratch.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* The faulty text is on line 3. */
static bool is_refused_model(const char *text, const char *cause) {
    Text source = {0};
    text_printf(&source,
                "extends 'sm'\nparameter { name = 'mx', default = 500 }; "
                "particle { name = 'x', pdg = 32, spin = 1, mass = 'mx' }\n%s\n",
                text);
    Error error = {""};
    ModelFile *file = model_file_read("m.lua", source.bytes, &error);
    const bool is_so = !file && says(&error, "m.lua:3: ") && says(&error, cause);
    if (file) printf("\naccepted: %s\n", text);
    model_file_free(file);
    text_free(&source);
    return is_so;
}

static void check_refusals(const char *const cases[][2], int count) {
    for (int i = 0; i < count; i++) CU_ASSERT(is_refused_model(cases[i][0], cases[i][1]));
}

static void bad_vertices_are_refused(void) {
    static const char *const cases[][2] = {
        {"vertex { particles = 'u~ d x', coupling = 1 }", "electric charge: its particles, all incoming, add up to -1"},
        {"vertex { particles = 'u~ ve x', coupling = 1 }", "does not conserve colour"},
        {"vertex { particles = 'g x h', coupling = 1 }", "does not conserve colour"},
        {"vertex { particles = 'u~ u zp', coupling = 1 }", "unknown particle \"zp\""},
        {"vertex { particles = 'u~ u g', coupling = 1 }", "follow from colour"},
        {"vertex { particles = 'x h h', coupling = 1 }", "no Lorentz structure"},
        {"vertex { particles = 've ve x', coupling = 1 }", "no Lorentz structure"},
        {"vertex { particles = 'x x', coupling = 1 }", "3 or 4 particles, not 2"},
        {"vertex { particles = 'u~ u x' }", "needs the field \"coupling\""},
        {"vertex { particles = 'x x h', left = 1 }", "only a vertex of fermions"},
        {"vertex { particles = 'u~ u x', coupling = 'gs' }", "depends on alphas"},
        {"vertex { particles = 'u~ c h', coupling = 1, yukawa = true }", "its own antifermion"},
        {"vertex { particles = 'u~ c x', left = 1 }; vertex { particles = 'c~ u x', left = 1 }", "its conjugate is"},
        {"vertex { particles = 'u~ u x', lefft = 1 }", "did you mean \"left\"?"}};
    check_refusals(cases, COUNT_OF(cases));
}

static void bad_parameters_are_refused(void) {
    static const char *const cases[][2] = {
        {"derived { name = 'p', value = '2 * p' }", "p is derived from itself: p -> p"},
        {"derived { name = 'p', value = 'q' }; derived { name = 'q', value = '1 + p' }", "p -> q -> p"},
        {"derived { name = 'cw2', value = '1 - sw2' }", "derived from itself"},
        {"derived { name = 'p', value = 'mixing(p, 1)' }", "derived from itself"},
        {"derived { name = 'p', value = 'mxx / 2' }", "unknown parameter \"mxx\"; did you mean \"mx\"?"},
        {"derived { name = 'p', value = 'sqr(2)' }", "did you mean \"sqrt\"?"},
        {"derived { name = 'p', value = '(1 + mx' }", "lacks a closing bracket"},
        {"derived { name = 'p', value = '2 mx' }", "needs an operator before \"mx\""},
        {"derived { name = 'p', value = '0,5' }", "needs an operator before \",5\""},
        {"derived { name = 'p', value = '' }", "lacks a number or a name"},
        {"derived { name = 'p', value = '1 / (2 - 2)' }", "divides by zero"},
        {"derived { name = 'p', value = 1 / 0 }", "unknown parameter \"inf\""},
        {"derived { name = 'p', value = ('-'):rep(250) .. '1' }", "nested more than"},
        {"derived { name = 'mw', value = 'mz' }", "must be a parameter with a default"},
        {"parameter { name = 'mx', default = 1 }", "already used on line 2"},
        {"parameter { name = 'MT', default = 1 }", "another name for mt"},
        {"parameter { name = 'pi', default = 3 }", "reserved"},
        {"parameter { name = 'a b', default = 3 }", "only letters, digits and _"},
        {"parameter { name = 'p' }", "either the field \"default\""},
        {"parameter { name = 'p', default = -1, range = 'positive' }", "must be positive"},
        {"parameter { name = 'p', default = 1, slha = 'MASS 6' }", "already belongs to mt"},
        {"parameter { name = 'p', default = 1, aliases = 'Gf' }", "already names gf"},
        {"io.open('x')", "a model file runs in a sandbox"},
        {"while true do end", "instructions"},
        {"extends 'heft'", "only one other"}};
    check_refusals(cases, COUNT_OF(cases));
}

static void bad_particles_are_refused(void) {
    static const char *const cases[][2] = {
        {"particle { name = 'Z', pdg = 33, spin = 1 }", "already taken"},
        {"particle { name = 'y', pdg = 23, spin = 1 }", "already belongs to z"},
        {"particle { name = 'y\"', pdg = 33, spin = 1 }", "must start with a letter"},
        {"particle { name = 'y', pdg = 33, spin = 2 }", "spin must be 0, 1/2 or 1"},
        {"particle { name = 'y', pdg = 33, spin = 0, colour = 3 }", "3 for a fermion"},
        {"particle { name = 'y', pdg = 33, spin = 0, charge = 1 }", "needs the field \"antiname\""},
        {"particle { name = 'y', pdg = 33, spin = 0.5 }", "Majorana"},
        {"particle { name = 'y', antiname = 'y~', pdg = 33, spin = 0, charge = 0.67 }", "multiple of 1/3"},
        {"particle { name = 'y', antiname = 'y~', pdg = 33, spin = 0.5, colour = 3 }", "needs the field \"mass\""},
        {"particle { name = 'y', pdg = 33, spin = 0, mass = 100 }", "the name of a parameter"},
        {"particle { name = 'y', pdg = 33, spin = 0, mass = 'v' }", "v is derived"},
        {"for i = 1, 11 do particle { name = 'y' .. i, pdg = 40 + i, spin = 0, mass = 'mx' } end", "at most 23"}};
    check_refusals(cases, COUNT_OF(cases));
    Error error;
    CU_ASSERT(!model_file_read("m.lua", "parameter { name = 'a', default = 1 }", &error) && says(&error, "extends"));
}

static void a_fault_has_the_line_of_its_field(void) {
    Error error;
    CU_ASSERT(!model_file_read(
                  "m.lua", "extends 'sm'\nvertex {\n particles = 'u~ u z',\n left = 'e',\n right = 'f',\n}", &error) &&
              says(&error, "m.lua:5: unknown parameter \"f\""));
}

static void parameters_have_other_programs_names(void) {
    static const char *const names[][2] = {{"MT", "mt"}, {"mass(6)", "mt"},  {"width(23)", "wz"}, {"aS", "alphas"},
                                           {"Gf", "gf"}, {"aEWM1", "aewm1"}, {"yuk(5)", "ymb"},   {"VCKMsu", "vus"}};
    const ModelFile *file = model_file_standard();
    for (int i = 0; i < COUNT_OF(names); i++)
        CU_ASSERT_STRING_EQUAL(model_file_parameter(file, names[i][0])->name, names[i][1]);
    CU_ASSERT_STRING_EQUAL(model_file_card_parameter(file, "mass", 23)->name, "mz");
    CU_ASSERT_STRING_EQUAL(model_file_card_parameter(file, "SMINPUTS", 4)->name, "mz");
    CU_ASSERT_STRING_EQUAL(model_file_card_parameter(file, "DECAY", 6)->name, "wt");
    CU_ASSERT(!model_file_card_parameter(file, "MASS", 2300) && !model_file_parameter(file, "mass(") &&
              !model_file_width_name(file, 11));
    CU_ASSERT_STRING_EQUAL(model_file_mass_name(file, -24), "mw");
}

static const Vertex *vertex_of(const Model *model, int a, int b, int c) {
    for (int i = 0; i < model->vertices.count; i++)
        if (memcmp(model->vertices.items[i].pdg, (int[]){a, b, c, 0}, sizeof(int[4])) == 0)
            return &model->vertices.items[i];
    return NULL;
}

static bool is_real(const Model *model, int a, int b, int c) {
    return model->couplings.items[vertex_of(model, a, b, c)->coupling[0]].is_real;
}

static void the_plain_instance(void) {
    const Model *model = model_instance(model_file_standard(), &(ModelChoices){.nf = 5}, (int[]){21, -6}, 2);
    /* To fermions 9 photons, 12 Z, 12 W and the top's Yukawa; and 12 among bosons. */
    CU_ASSERT_EQUAL(model->vertices.count, 9 + 12 + 12 + 1 + 12);
    for (int i = 0; i < model->couplings.count; i++) CU_ASSERT(model->couplings.items[i].is_real);
    CU_ASSERT(!vertex_of(model, -5, 5, 25) && vertex_of(model, -6, 6, 25)->yukawa_mass == 6);
    CU_ASSERT(!vertex_of(model, -2, 3, 24) && vertex_of(model, -12, 12, 23)->coupling[1] == NO_COUPLING);
    CU_ASSERT_EQUAL(vertex_of(model, -2, 2, 23)->coupling[0], vertex_of(model, -6, 6, 23)->coupling[0]);
    CU_ASSERT_EQUAL(vertex_of(model, -2, 1, 24)->coupling[0], vertex_of(model, -11, 12, -24)->coupling[0]);
    CU_ASSERT(!model_particle(model, 6)->has_width && model_particle(model, -24)->has_width);
    CU_ASSERT(model == model_instance(model_file_standard(), &(ModelChoices){.nf = 5}, (int[]){6, 2, 11}, 3));
    CU_ASSERT(model_uses_parameter(model, "ymt") && model_uses_parameter(model, "Gf"));
    CU_ASSERT(!model_uses_parameter(model, "mb") && !model_uses_parameter(model, "wt") &&
              !model_uses_parameter(model, "vus"));
}

static void what_makes_couplings_complex(void) {
    const ModelFile *file = model_file_standard();
    const Model *mixed = model_instance(file, &(ModelChoices){.nf = 4, .has_mixing = true}, NULL, 0);
    CU_ASSERT(!is_real(mixed, -2, 5, 24) && is_real(mixed, -12, 11, 24) && vertex_of(mixed, -5, 5, 25));
    CU_ASSERT_NOT_EQUAL(vertex_of(mixed, -2, 5, 24)->coupling[0], vertex_of(mixed, -5, 2, -24)->coupling[0]);
    const ModelChoices complex_masses = {.nf = 5, .complex_masses = true};
    const Model *inner = model_instance(file, &complex_masses, NULL, 0);
    CU_ASSERT(!is_real(inner, -2, 1, 24) && is_real(inner, -2, 2, 22));
    /* The conjugate vertex has the same complex weak angle. */
    CU_ASSERT_EQUAL(vertex_of(inner, -2, 1, 24)->coupling[0], vertex_of(inner, -1, 2, -24)->coupling[0]);
    CU_ASSERT(is_real(model_instance(file, &complex_masses, (int[]){23, 24}, 2), -2, 1, 24));
}

static void conjugates_follow_from_the_structure(void) {
    Error error;
    const ModelFile *file =
        model_file_of_source("m.lua",
                             "extends 'sm'\n"
                             "particle { name = 'y+', antiname = 'y-', pdg = 34, spin = 1, charge = 1 }\n"
                             "vertex { particles = 'h c u~', left = '2' }\n"
                             "vertex { particles = 'z y+ w-', coupling = '3' }\n"
                             "vertex { particles = 'h h h', coupling = '0' }\n",
                             &error);
    CU_ASSERT_FATAL(file != NULL);
    const Model *model = model_instance(file, &(ModelChoices){.nf = 5}, NULL, 0);
    const Vertex *scalar = vertex_of(model, -4, 2, 25), *vectors = vertex_of(model, 23, -34, 24);
    CU_ASSERT(scalar->coupling[0] == NO_COUPLING && scalar->coupling[1] == vertex_of(model, -2, 4, 25)->coupling[0]);
    CU_ASSERT(derivation_step(model->derivation, model->derivation->couplings.items[vectors->coupling[0]])->numerator ==
              -3);
    CU_ASSERT(!vertex_of(model, 25, 25, 25));
}

/* Whatever a formula holds, it is read or refused at its line. */
static void random_formulas_are_read_or_refused(void) {
    static const char *const tokens[] = {"(",     ")",    ")",     "+",     "-",       "*",       "/",   "^", ",",
                                         "0",     "1",    "2.5",   "1e308", ".",       "i",       "mt",  "p", "sw",
                                         "sqrt(", "sin(", "conj(", "pole(", "mixing(", "if_set(", "zz(", " "};
    Error error;
    ModelFile *file = model_file_read("m.lua", "extends 'sm'\nderived { name = 'p', value = 1 }", &error);
    CU_ASSERT(file != NULL);
    if (!file) return;
    Formula *formula = &file->parameters.items[file->parameters.count - 1].formula;
    unsigned state = 1;
    int accepted = 0;
    for (int trial = 0; trial < 2000; trial++) {
        for (int i = 0, length = 0; i <= trial % 9; i++) {
            state = state * 1664525U + 1013904223U;
            length += snprintf(formula->text + length, sizeof formula->text - (size_t)length, "%s",
                               tokens[(state >> 16) % COUNT_OF(tokens)]);
        }
        const bool is_read = model_check_formulas(file, &error);
        accepted += is_read;
        CU_ASSERT(is_read || says(&error, "m.lua:2: "));
    }
    CU_ASSERT(accepted > 50 && accepted < 1000);
    model_file_free(file);
}

int main(int argc, char **argv) {
    const Test tests[] = {TEST(bad_vertices_are_refused),
                          TEST(bad_parameters_are_refused),
                          TEST(bad_particles_are_refused),
                          TEST(a_fault_has_the_line_of_its_field),
                          TEST(parameters_have_other_programs_names),
                          TEST(the_plain_instance),
                          TEST(what_makes_couplings_complex),
                          TEST(conjugates_follow_from_the_structure),
                          TEST(random_formulas_are_read_or_refused)};
    return RUN_TESTS("model files", tests, argc, argv);
}
