#include "package/samples.h"

#include "events/rambo.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { PROCESS_VALUES = 4, NEWTON_STEPS = 50 };

/* Well away from soft and collinear limits. */
static const PhaseSpaceCuts SAMPLE_CUTS = {.min_et = 0.02, .max_eta = 2.5, .min_delta_r = 0.5};

static double on_shell_energy(const double p[4], double mass) {
    return sqrt(p[1] * p[1] + p[2] * p[2] + p[3] * p[3] + mass * mass);
}

/* Scales the products' three-momenta until their energies add up to the mass. */
static void fit_to_mass(const Rambo *rambo, double momenta[][4]) {
    for (int step = 0; step < NEWTON_STEPS; step++) {
        double excess = -rambo->mass[0], slope = 0;
        for (int i = 1; i < rambo->leg_count; i++) {
            const double size = on_shell_energy(momenta[i], 0);
            excess += momenta[i][0];
            slope += size * size / momenta[i][0];
        }
        for (int i = 1; i < rambo->leg_count; i++) {
            for (int mu = 1; mu < 4; mu++) momenta[i][mu] *= 1 - excess / slope;
            momenta[i][0] = on_shell_energy(momenta[i], rambo->mass[i]);
        }
    }
}

/* RAMBO's last digits depend on the C library. Momenta on a grid do not, nor does what follows from them by arithmetic
 * and square roots. */
static void put_on_grid(const Rambo *rambo, double momenta[][4]) {
    const int last = rambo->leg_count - 1;
    const double spacing = rambo->is_decay ? ldexp(1, ilogb(rambo->mass[0]) - 16) : 1.0 / 16;
    double energy = 0;
    memset(momenta[last], 0, sizeof momenta[last]);
    for (int i = rambo->is_decay ? 1 : 2; i <= last; i++) {
        for (int mu = 1; mu < 4 && i < last; mu++) {
            momenta[i][mu] = round(momenta[i][mu] / spacing) * spacing + 0.0;
            momenta[last][mu] -= momenta[i][mu];
        }
        momenta[i][0] = on_shell_energy(momenta[i], rambo->mass[i]);
        energy += momenta[i][0];
    }
    if (rambo->is_decay) {
        fit_to_mass(rambo, momenta);
    } else {
        rambo_beams(rambo->mass, energy, momenta);
    }
}

cutler_context *sample_context(const Library *library) {
    cutler_context *context = library->context_new();
    if (context) (void)library->set(context, "min_precision", 2);
    return context;
}

bool sample_draw(const Library *library, uint64_t seed, int index, Sample *sample, Error *error) {
    cutler_context *context = sample_context(library);
    if (!context) return FAIL(error, "out of memory");
    Rambo rambo = {library->entry(sample->entry)->leg_count, .energy = 1000, .cuts = SAMPLE_CUTS, .seed = seed};
    rambo.is_decay = library->entry(sample->entry)->incoming_count == 1;
    for (int i = 0; i < rambo.leg_count; i++) {
        rambo.mass[i] = library->leg_mass(context, sample->entry, i);
        rambo.energy += rambo.mass[i];
    }
    library->context_free(context);
    sample->leg_count = rambo.leg_count;
    if (!rambo_event(&rambo, index, sample->momenta, error))
        return FAIL(
            error,
            "%s (%s) has no sample point: %s. Samples take the default parameters, which a model file can change",
            library->entry(sample->entry)->name, library->entry(sample->entry)->reaction, error->message);
    put_on_grid(&rambo, sample->momenta);
    return true;
}

static int evaluate(const Library *library, cutler_context *context, Sample *sample) {
    const cutler_entry *entry = library->entry(sample->entry);
    const double *momenta = &sample->momenta[0][0];
    if (entry->kind == CUTLER_AMPLITUDE) {
        cutler_amplitude_result r;
        const int status = library->amplitude(context, sample->entry, 1, momenta, SAMPLE_MU, &r);
        const cutler_complex values[] = {r.tree, r.eps2, r.eps1, r.cut, r.rational, r.finite};
        memcpy(sample->values, values, sizeof values);
        sample->value_count = MAX_SAMPLE_VALUES;
        return status;
    }
    sample->value_count = entry->has_loop && !entry->is_loop_induced ? PROCESS_VALUES : 1;
    if (sample->value_count == 1) return library->born(context, sample->entry, momenta, &sample->values[0]);
    cutler_process_result r;
    const int status = library->process(context, sample->entry, momenta, SAMPLE_MU, &r);
    memcpy(sample->values, (double[]){r.born, r.eps2, r.eps1, r.finite}, PROCESS_VALUES * sizeof(double));
    return status;
}

double sample_scale(const Sample *sample, int index) {
    if (sample->value_count <= PROCESS_VALUES)
        return index == 0 ? fabs(sample->values[0]) : fmax(1, fabs(sample->values[index]));
    double scale = 0;
    for (int i = 0; i < sample->value_count; i++) scale = fmax(scale, fabs(sample->values[i]));
    return scale;
}

const char *sample_value_name(const Sample *sample, int index) {
    static const char *const of_process[] = {"born", "eps2", "eps1", "finite"};
    static const char *const of_amplitude[] = {"tree", "eps2", "eps1", "cut", "rational", "finite"};
    return sample->value_count <= PROCESS_VALUES ? of_process[index] : of_amplitude[index / 2];
}

static int decimal_exponent(double value) {
    char digits[32];
    (void)snprintf(digits, sizeof digits, "%.3e", value);
    return (int)strtol(strchr(digits, 'e') + 1, NULL, 10);
}

/* In decimal, where the C library must round correctly. */
double sample_rounded(double value, double scale) {
    const int decimals = SAMPLE_DIGITS - 1 - (decimal_exponent(scale) - decimal_exponent(value));
    if (decimals < 0) return 0;
    char digits[32];
    (void)snprintf(digits, sizeof digits, "%.*e", decimals, value);
    return strtod(digits, NULL) + 0.0;
}

/* An amplitude that vanishes, as the cut part of all-plus gluons does, leaves only rounding noise. */
static bool is_noise(const Sample *sample) {
    if (sample->value_count <= PROCESS_VALUES) return false;
    double natural_size = 1;
    for (int i = 4; i < sample->leg_count; i++) natural_size /= sample->momenta[0][0] + sample->momenta[1][0];
    return sample_scale(sample, 0) < 1e-14 * natural_size;
}

bool sample_evaluate(const Library *library, Sample *sample, Error *error) {
    cutler_context *context = sample_context(library);
    if (!context) return FAIL(error, "out of memory");
    bool done = evaluate(library, context, sample) <= CUTLER_RESCUED;
    for (int i = 0; i < sample->value_count; i++) done = done && isfinite(sample->values[i]);
    if (!done)
        error_set(error, "%s (%s) gives no result at a sample point: %s", library->entry(sample->entry)->name,
                  library->entry(sample->entry)->reaction, library->message(context));
    library->context_free(context);
    const Sample exact = *sample;
    for (int i = 0; done && i < sample->value_count; i++)
        sample->values[i] = is_noise(&exact) ? 0 : sample_rounded(exact.values[i], sample_scale(&exact, i));
    return done;
}
