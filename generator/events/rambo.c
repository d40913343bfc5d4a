#include "events/rambo.h"

#include "support/stream.h"

#include <math.h>
#include <string.h>

enum { MAX_TRIES = 1000000, NEWTON_STEPS = 100 };

const PhaseSpaceCuts PAPER_CUTS = {.min_et = 0.01, .max_eta = 3, .min_delta_r = 0.4};
const PhaseSpaceCuts NO_CUTS = {.min_et = 0, .max_eta = INFINITY, .min_delta_r = 0};

static double dot3(const double a[4], const double b[4]) { return a[1] * b[1] + a[2] * b[2] + a[3] * b[3]; }

static void draw_isotropic(uint64_t *state, double q[4]) {
    const double cosine = 2 * stream_uniform(state) - 1, sine = sqrt((1 - cosine) * (1 + cosine));
    const double azimuth = 2 * M_PI * stream_uniform(state), first = stream_uniform(state);
    q[0] = -log(first * stream_uniform(state));
    q[1] = q[0] * sine * cos(azimuth);
    q[2] = q[0] * sine * sin(azimuth);
    q[3] = q[0] * cosine;
}

/* Boosts massless momenta to their rest frame and scales them to the energy. */
static void bring_to_rest(int count, double energy, double p[][4]) {
    double total[4] = {0};
    for (int i = 0; i < count; i++)
        for (int mu = 0; mu < 4; mu++) total[mu] += p[i][mu];
    const double mass = sqrt(total[0] * total[0] - dot3(total, total));
    for (int i = 0; i < count; i++) {
        const double shift = (dot3(total, p[i]) / (total[0] + mass) - p[i][0]) / mass;
        for (int mu = 1; mu < 4; mu++) p[i][mu] = (p[i][mu] + shift * total[mu]) * energy / mass;
        p[i][0] = sqrt(dot3(p[i], p[i]));
    }
}

/* Shrinks the three-momenta until the energies add up. Their sum is convex, so Newton's steps fall monotonically. */
static void give_masses(int count, const double *mass, double energy, double p[][4]) {
    double scale = 1;
    for (int step = 0; step < NEWTON_STEPS; step++) {
        double excess = -energy, slope = 0;
        for (int i = 0; i < count; i++) {
            const double leg_energy = hypot(mass[i], scale * p[i][0]);
            excess += leg_energy;
            slope += scale * p[i][0] * p[i][0] / leg_energy;
        }
        const double next = scale - excess / slope;
        if (step > 0 && next >= scale) break;
        scale = next;
    }
    for (int i = 0; i < count; i++) {
        for (int mu = 1; mu < 4; mu++) p[i][mu] *= scale;
        p[i][0] = sqrt(mass[i] * mass[i] + dot3(p[i], p[i]));
    }
}

static bool passes_cuts(const Rambo *rambo, double energy, double momenta[][4]) {
    double eta[MAX_LEGS], azimuth[MAX_LEGS];
    int count = 0;
    for (int i = rambo->is_decay ? 1 : 2; i < rambo->leg_count; i++) {
        if (rambo->mass[i] > 0) continue;
        const double transverse = hypot(momenta[i][1], momenta[i][2]);
        eta[count] = asinh(momenta[i][3] / transverse);
        azimuth[count] = atan2(momenta[i][2], momenta[i][1]);
        if (!(transverse > rambo->cuts.min_et * energy && fabs(eta[count]) < rambo->cuts.max_eta)) return false;
        for (int j = 0; j < count; j++)
            if (hypot(eta[count] - eta[j], remainder(azimuth[count] - azimuth[j], 2 * M_PI)) < rambo->cuts.min_delta_r)
                return false;
        count++;
    }
    return true;
}

void rambo_beams(const double mass[2], double energy, double momenta[][4]) {
    const double difference = (mass[0] - mass[1]) * (mass[0] + mass[1]) / energy;
    const double first = (energy + difference) / 2, along = sqrt((first - mass[0]) * (first + mass[0]));
    const double beams[2][4] = {{first, 0, 0, along}, {(energy - difference) / 2, 0, 0, -along}};
    memcpy(momenta, beams, sizeof beams);
}

bool rambo_event(const Rambo *rambo, long long index, double momenta[][4], Error *error) {
    const int first = rambo->is_decay ? 1 : 2, count = rambo->leg_count - first;
    const double energy = rambo->is_decay ? rambo->mass[0] : count == 1 ? rambo->mass[2] : rambo->energy;
    double outgoing_mass = 0;
    for (int i = 0; count > 1 && i < count; i++) outgoing_mass += rambo->mass[first + i];
    const double threshold = fmax(outgoing_mass, rambo->is_decay ? 0 : rambo->mass[0] + rambo->mass[1]);
    if (!(energy > threshold))
        return FAIL(error, "the %s, %g GeV, is not above the threshold of %g GeV",
                    rambo->is_decay ? "mass of the decaying particle" : "collision energy", energy, threshold);
    if (!rambo->is_decay) rambo_beams(rambo->mass, energy, momenta);
    if (rambo->is_decay || count == 1)
        memcpy(momenta[rambo->is_decay ? 0 : 2], (const double[4]){energy, 0, 0, 0}, sizeof *momenta);
    if (count == 1) return true;

    uint64_t state = stream_of_event(rambo->seed, index);
    for (int attempt = 0; attempt < MAX_TRIES; attempt++) {
        for (int i = 0; i < count; i++) draw_isotropic(&state, momenta[first + i]);
        /* A long boost leaves rounding errors; the second, tiny one removes them. */
        bring_to_rest(count, energy, momenta + first);
        bring_to_rest(count, energy, momenta + first);
        give_masses(count, rambo->mass + first, energy, momenta + first);
        if (passes_cuts(rambo, energy, momenta)) return true;
    }
    return FAIL(error, "none of %d events passed the cuts E_T > %g sqrt(s), |eta| < %g, Delta R > %g", MAX_TRIES,
                rambo->cuts.min_et, rambo->cuts.max_eta, rambo->cuts.min_delta_r);
}
