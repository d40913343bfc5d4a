#include "events/corner_events.h"

#include "events/moves.h"
#include "support/bits.h"
#include "support/stream.h"

#include <math.h>
#include <string.h>

const char *const CORNER_NAMES[CORNER_COUNT] = {"none",    "soft",   "collinear", "beam-collinear", "threshold",
                                                "forward", "low-pt", "boosted",   "resonance"};
const char *const DEPTH_MEANINGS[CORNER_COUNT] = {
    "",          "E / √s",          "1 − cos θ", "1 − cos θ",    "1 − (Σm)² / P²",
    "1 − cos θ", "largest pT² / s", "1 / γ²",    "|P² / M² − 1|"};

/* Conserving momentum undoes a little of each move, so the two take turns. */
enum { ROUNDS = 12 };
static const uint64_t OWN_STREAM = 0x636f726e657273U;
static const double BEAMS[2][4] = {{1, 0, 0, 1}, {1, 0, 0, -1}};

/* The outgoing legs of the event in hand. */
typedef struct {
    int count;
    const double *mass;
    double (*p)[4];
    unsigned massless, massive;
    double masses, energy, depth;
    uint64_t stream;
} Outgoing;

static Outgoing outgoing_of(const Rambo *rambo) {
    Outgoing out = {.count = rambo->leg_count - rambo_incoming(rambo), .mass = rambo->mass + rambo_incoming(rambo)};
    for (int i = 0; i < out.count; i++) {
        *(out.mass[i] > 0 ? &out.massive : &out.massless) |= 1U << i;
        out.masses += out.mass[i];
    }
    return out;
}

static bool has_recoiling_pair(const Outgoing *out) { return out->count > 2 && bit_count(out->massive) > 1; }

const char *corner_needs(const Rambo *rambo, const Region *region) {
    const Outgoing out = outgoing_of(rambo);
    const bool has_beams = !rambo->is_decay, radiates = out.count > 2 && out.massless;
    switch (region->corner) {
    case CORNER_SOFT:
        return radiates ? NULL : "three outgoing legs, one of them massless";
    case CORNER_COLLINEAR:
        return radiates && bit_count(out.massless) > 1 ? NULL : "three outgoing legs, two of them massless";
    case CORNER_BEAM_COLLINEAR:
        return radiates && has_beams ? NULL : "beams and three outgoing legs, one of them massless";
    case CORNER_THRESHOLD:
        return has_recoiling_pair(&out) || (has_beams && out.count > 1 && out.masses > rambo->mass[0] + rambo->mass[1])
                   ? NULL
                   : "a threshold that the outgoing masses set";
    case CORNER_FORWARD:
    case CORNER_LOW_PT:
        return has_beams && out.count > 1 ? NULL : "beams and two outgoing legs";
    case CORNER_RESONANCE:
        return region->resonances.count ? NULL : "a --resonance";
    default:
        return NULL;
    }
}

static bool coin(Outgoing *out) { return stream_bits(&out->stream) & 1U; }

static int pick(Outgoing *out, unsigned legs) {
    for (int skipped = (int)(stream_uniform(&out->stream) * bit_count(legs)); skipped > 0; skipped--) legs &= legs - 1;
    return __builtin_ctz(legs);
}

static void conserve(const Outgoing *out) { balance(out->count, out->mass, out->energy - out->masses, out->p); }

static void set_flight(double p[4], const double direction[4], double length) {
    for (int mu = 1; mu < 4; mu++) p[mu] = length * direction[mu];
}

static void soften(Outgoing *out) {
    double *p = out->p[pick(out, out->massless)], direction[4];
    direction_of(p, direction);
    for (int round = 0; round < ROUNDS; round++) {
        set_flight(p, direction, fmin(out->depth * out->energy, (out->energy - out->masses) / 3));
        conserve(out);
    }
}

static void make_collinear(Outgoing *out) {
    const int first = pick(out, out->massless), second = pick(out, out->massless ^ 1U << first);
    for (int round = 0; round < ROUNDS; round++) {
        uint64_t same_azimuth = out->stream;
        double axis[4], direction[4];
        direction_of(out->p[first], axis);
        draw_direction_near(&same_azimuth, axis, out->depth, direction);
        set_flight(out->p[second], direction, out->p[second][0]);
        conserve(out);
    }
}

static void turn_to_beam(Outgoing *out, unsigned legs) {
    double sum[4] = {0}, from[4], to[4];
    for (int i = 0; i < out->count; i++)
        for (int mu = 0; mu < 4 && legs >> i & 1U; mu++) sum[mu] += out->p[i][mu];
    direction_of(sum, from);
    draw_direction_near(&out->stream, BEAMS[coin(out)], out->depth, to);
    for (int i = 0; i < out->count; i++) reflect(from, to, out->p[i]);
}

static void lower_transverse_momenta(const Outgoing *out) {
    for (int round = 0; round < ROUNDS; round++) {
        double largest = 0;
        for (int i = 0; i < out->count; i++) largest = fmax(largest, hypot(out->p[i][1], out->p[i][2]));
        const double factor = fmin(1, sqrt(out->depth) * out->energy / largest);
        for (int i = 0; i < out->count; i++) out->p[i][1] *= factor, out->p[i][2] *= factor;
        conserve(out);
    }
}

/* The kinetic energy of legs with this sum of masses, at that depth below their threshold. */
static double kinetic_energy(double masses, double depth) { return masses * expm1(-log1p(-depth) / 2); }

/* Massless legs start softer, so that the massive ones keep their share of the kinetic energy. */
static void slow_down(Outgoing *out) {
    for (int i = 0; i < out->count; i++)
        for (int mu = 1; mu < 4; mu++) out->p[i][mu] *= out->mass[i] > 0 ? sqrt(out->depth) : out->depth;
    const double kinetic = kinetic_energy(out->masses, out->depth);
    out->energy = out->masses + kinetic;
    for (int round = 0; round < 2; round++) balance(out->count, out->mass, kinetic, out->p);
}

static void slow_down_pair(Outgoing *out) {
    const int first = pick(out, out->massive), legs[2] = {first, pick(out, out->massive ^ 1U << first)};
    const double mass[2] = {out->mass[legs[0]], out->mass[legs[1]]};
    const double kinetic = fmin(kinetic_energy(mass[0] + mass[1], out->depth), (out->energy - out->masses) / 2);
    double at_rest[2][4];
    draw_direction(&out->stream, at_rest[0]);
    set_flight(at_rest[1], at_rest[0], -1);
    balance(2, mass, kinetic, at_rest);
    for (int round = 0; round < ROUNDS; round++) {
        double total[4];
        for (int mu = 1; mu < 4; mu++) total[mu] = out->p[legs[0]][mu] + out->p[legs[1]][mu];
        total[0] = hypot(mass[0] + mass[1] + kinetic, space_length(total));
        for (int i = 0; i < 2; i++) {
            memcpy(out->p[legs[i]], at_rest[i], sizeof at_rest[i]);
            boost_with(total, mass[0] + mass[1] + kinetic, out->p[legs[i]]);
        }
        conserve(out);
    }
}

static void approach_threshold(Outgoing *out, const Rambo *rambo, double momenta[][4]) {
    const bool sets_energy = !rambo->is_decay && out->masses > rambo->mass[0] + rambo->mass[1];
    if (has_recoiling_pair(out) && (!sets_energy || coin(out))) {
        slow_down_pair(out);
    } else {
        slow_down(out);
        rambo_beams(rambo->mass, out->energy, momenta);
    }
}

static void boost_event(Outgoing *out, const Rambo *rambo, double momenta[][4]) {
    double direction[4];
    draw_direction(&out->stream, direction);
    const bool along_beam = coin(out);
    const double rapidity = acosh(1 / sqrt(out->depth)) * (coin(out) ? 1 : -1);
    for (int leg = 0; leg < rambo->leg_count; leg++) {
        boost_along_beam(rapidity, rambo->mass[leg], momenta[leg]);
        if (!along_beam) reflect(BEAMS[0], direction, momenta[leg]);
    }
}

static double draw_depth(const Region *region, uint64_t *stream) {
    return SHALLOWEST * pow(region->deepest / SHALLOWEST, stream_uniform(stream));
}

double event_depth(const Rambo *rambo, const Region *region, long long index) {
    uint64_t stream = stream_of_event(rambo->seed ^ OWN_STREAM, index);
    return region->corner == NO_CORNER ? NAN : draw_depth(region, &stream);
}

bool region_event(const Rambo *rambo, const Region *region, long long index, double momenta[][4], Error *error) {
    Outgoing out = outgoing_of(rambo);
    out.p = momenta + rambo_incoming(rambo);
    out.stream = stream_of_event(rambo->seed ^ OWN_STREAM, index);
    out.depth = draw_depth(region, &out.stream);
    Resonances resonances = region->resonances;
    if (region->corner == CORNER_RESONANCE) {
        resonances.items[0].mass *= sqrt(coin(&out) ? 1 + out.depth : 1 - out.depth);
        resonances.items[0].width = 0;
    }
    if (!resonant_event(rambo, &resonances, index, momenta, error)) return false;
    for (int leg = 0; leg < rambo_incoming(rambo); leg++) out.energy += momenta[leg][0];
    if (region->corner == CORNER_SOFT) soften(&out);
    if (region->corner == CORNER_COLLINEAR) make_collinear(&out);
    if (region->corner == CORNER_BEAM_COLLINEAR) turn_to_beam(&out, 1U << pick(&out, out.massless));
    if (region->corner == CORNER_THRESHOLD) approach_threshold(&out, rambo, momenta);
    if (region->corner == CORNER_FORWARD)
        turn_to_beam(&out, 1 + (unsigned)(stream_uniform(&out.stream) * ((1U << out.count) - 2)));
    if (region->corner == CORNER_LOW_PT) lower_transverse_momenta(&out);
    if (region->corner == CORNER_BOOSTED) boost_event(&out, rambo, momenta);
    return true;
}
