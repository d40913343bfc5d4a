#include "events/resonances.h"

#include "events/moves.h"
#include "support/bits.h"
#include "support/stream.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { MAX_TRIES = 10000 };
static const uint64_t OWN_STREAM = 0x7265736f6e616e74U;

bool resonances_add(Resonances *resonances, const char *text, Error *error) {
    Resonance added = {0};
    char *end = NULL;
    do {
        const long leg = strtol(end ? end + 1 : text, &end, 10);
        if (leg < 1 || leg > MAX_LEGS || added.legs >> (leg - 1) & 1U)
            return FAIL(error, "\"%s\" must name each of its legs once, by its number, as in 3+5=173,1.5", text);
        added.legs |= 1U << (leg - 1);
    } while (*end == '+');
    if (*end == '=') added.mass = strtod(end + 1, &end);
    if (*end == ',' && end[1]) added.width = strtod(end + 1, &end);
    if (*end || bit_count(added.legs) < 2 ||
        !(added.mass > 0 && added.width >= 0 && isfinite(added.mass + added.width)))
        return FAIL(error, "\"%s\" must be two or more legs, a mass and perhaps a width, as in 3+5=173,1.5", text);
    for (const Resonance *other = resonances->items; other < resonances->items + resonances->count; other++) {
        const unsigned shared = other->legs & added.legs;
        if (shared && (shared == other->legs) == (shared == added.legs))
            return FAIL(error, "\"%s\" overlaps another resonance; one must lie inside the other, or apart", text);
    }
    resonances->items[resonances->count++] = added;
    return true;
}

typedef struct {
    const Rambo *rambo;
    Resonances drawn; /* with this event's masses */
    uint64_t stream;
    double (*momenta)[4];
} Cascade;

/* The largest resonance that holds the leg and lies strictly inside the set; or else the leg itself. */
static Resonance product_with(const Cascade *cascade, unsigned set, int leg) {
    Resonance product = {1U << leg, cascade->rambo->mass[leg], 0};
    for (const Resonance *r = cascade->drawn.items; r < cascade->drawn.items + cascade->drawn.count; r++)
        if (r->legs != set && !(r->legs & ~set) && !(product.legs & ~r->legs)) product = *r;
    return product;
}

/* Fills in the legs of a set with this momentum and mass. Fails if its products are too heavy. */
static bool decay(Cascade *cascade, unsigned set, const double total[4], double mass, PhaseSpaceCuts cuts,
                  Error *error) {
    if (bit_count(set) == 1) {
        memcpy(cascade->momenta[__builtin_ctz(set)], total, sizeof *cascade->momenta);
        return true;
    }
    Rambo products = {.leg_count = 2, .energy = mass, .cuts = cuts, .seed = stream_bits(&cascade->stream)};
    unsigned sets[MAX_LEGS] = {0};
    for (unsigned left = set; left; left &= ~sets[products.leg_count++]) {
        const Resonance product = product_with(cascade, set, __builtin_ctz(left));
        sets[products.leg_count] = product.legs;
        products.mass[products.leg_count] = product.mass;
    }
    double p[MAX_LEGS][4];
    bool good = rambo_event(&products, 0, p, error);
    for (int i = 2; good && i < products.leg_count; i++) {
        boost_with(total, mass, p[i]);
        good = decay(cascade, sets[i], p[i], products.mass[i], NO_CUTS, error);
    }
    return good;
}

static double draw_mass(const Resonance *resonance, uint64_t *stream) {
    const double lowest = -atan2(resonance->mass, resonance->width);
    const double angle = lowest + (M_PI / 2 - lowest) * stream_uniform(stream);
    return sqrt(resonance->mass * (resonance->mass + resonance->width * tan(angle)));
}

bool resonant_event(const Rambo *rambo, const Resonances *resonances, long long index, double momenta[][4],
                    Error *error) {
    if (resonances->count == 0) return rambo_event(rambo, index, momenta, error);
    const bool is_decay = rambo->is_decay;
    const unsigned outgoing = (1U << rambo->leg_count) - (1U << rambo_incoming(rambo));
    for (int i = 0; i < resonances->count; i++)
        if (resonances->items[i].legs & ~outgoing || (is_decay && resonances->items[i].legs == outgoing))
            return FAIL(error, "a resonance must be made of %soutgoing legs, which are numbered from %d to %d",
                        is_decay ? "some of the " : "", rambo_incoming(rambo) + 1, rambo->leg_count);
    Cascade cascade = {rambo, *resonances, stream_of_event(rambo->seed ^ OWN_STREAM, index), momenta};
    for (int attempt = 0; attempt < MAX_TRIES; attempt++) {
        double energy = is_decay ? rambo->mass[0] : rambo->energy;
        for (int i = 0; i < resonances->count; i++) {
            cascade.drawn.items[i].mass = draw_mass(&resonances->items[i], &cascade.stream);
            if (resonances->items[i].legs == outgoing) energy = cascade.drawn.items[i].mass;
        }
        const double total[4] = {energy, 0, 0, 0};
        if (is_decay)
            memcpy(momenta[0], total, sizeof total);
        else if (energy > rambo->mass[0] + rambo->mass[1])
            rambo_beams(rambo->mass, energy, momenta);
        else
            continue;
        if (decay(&cascade, outgoing, total, energy, rambo->cuts, error)) return true;
    }
    return FAIL(error, "no event has these resonances: one is lighter than its legs, or too heavy for the energy");
}
