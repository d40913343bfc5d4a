#include "integrate/phase_space.h"

static const double PB_GEV2 = 0.3893793721e9;
/* The rest of a resonance's points are spread widely, for cuts that leave only its tails. */
static const double ON_PEAK_SHARE = 0.85;

typedef struct {
    Channel *channel;
    const Collision *collision;
    const Spectrum *spectrum;
} Builder;

static Peak peak_of(const Builder *builder, unsigned legs) {
    Peak peak = {.legs = legs, .pdg = -1, .floor = square(1e-3 * builder->collision->energy)};
    const Diagram *diagram = &builder->channel->diagram;
    for (int i = 0; i < diagram->count; i++)
        if (diagram->propagators[i].legs == legs) peak.pdg = diagram->propagators[i].pdg;
    if (peak.pdg > 0) builder->spectrum->get(builder->spectrum->owner, peak.pdg, &peak.mass, &peak.width);
    return peak;
}

/* `before` holds the first incoming leg and what it has emitted, while the system is still at the end of that chain. */
static int add_system(const Builder *builder, unsigned legs, unsigned before, int parent) {
    Channel *channel = builder->channel;
    const Diagram *diagram = &channel->diagram;
    const int index = channel->system_count++;
    System *system = &channel->systems[index];
    *system = (System){.leg = __builtin_ctz(legs), .parent = parent, .left = -1, .right = -1};
    if (!(legs & (legs - 1))) return index;
    system->leg = -1;
    system->own = peak_of(builder, legs);
    unsigned left = legs & -legs;
    for (int i = 0; i < diagram->count && !system->exchange.legs; i++) {
        const unsigned other = diagram->propagators[i].legs;
        if (before && other > before && (other & before) == before) {
            system->exchange = peak_of(builder, other);
            left = other ^ before;
        } else if (other < legs && !(other & ~legs)) {
            left = other;
        }
    }
    system->left = add_system(builder, left, 0, index);
    system->right = add_system(builder, legs ^ left, system->exchange.legs, index);
    return index;
}

Channel channel_of(const Diagram *diagram, const Collision *collision, const Spectrum *spectrum) {
    Channel channel = {.diagram = *diagram};
    const unsigned outgoing = (1U << collision->leg_count) - (1U << collision->incoming_count);
    add_system(&(Builder){&channel, collision, spectrum}, outgoing, collision->incoming_count == 2, -1);
    /* Resonances come first, from the outside in. The other masses then start at the thresholds that those set. */
    const int first = has_hadron(collision) ? 0 : 1;
    for (int i = first; i < channel.system_count; i++)
        if (channel.systems[i].own.width > 0) channel.mass_order[channel.mass_count++] = i;
    for (int i = channel.system_count - 1; i >= first; i--)
        if (channel.systems[i].leg < 0 && !(channel.systems[i].own.width > 0))
            channel.mass_order[channel.mass_count++] = i;
    return channel;
}

int phase_space_dimensions(const Collision *collision) {
    return 3 * (collision->leg_count - collision->incoming_count) - 4 + collision->has_pdf[0] + collision->has_pdf[1];
}

/* From 0 to `range`, with a density that falls as 1/(value + offset). */
static double draw_logarithmic(double u, double range, double offset, double *weight) {
    const double span = log1p(range / offset), value = offset * expm1(u * span);
    *weight *= span * (value + offset);
    return value;
}

static double draw_invariant(const Peak *peak, double u, double low, double high, double *weight) {
    const double m2 = square(peak->mass), breadth = peak->mass * peak->width;
    if (!(breadth > 0)) return low + draw_logarithmic(u, high - low, fabs(low - m2) + peak->floor, weight);
    const double start = atan((low - m2) / breadth), arc = atan((high - m2) / breadth) - start;
    const double offset = low + m2 / 16, span = log1p((high - low) / offset);
    const double s = u < ON_PEAK_SHARE ? m2 + breadth * tan(start + arc * u / ON_PEAK_SHARE)
                                       : low + offset * expm1(span * (1 - u) / (1 - ON_PEAK_SHARE));
    *weight /= ON_PEAK_SHARE * breadth / (arc * (square(s - m2) + square(breadth))) +
               (1 - ON_PEAK_SHARE) / (span * (s - low + offset));
    return fmax(s, low);
}

/* Each mass starts at its least value, and drawing it uses up room in the nearest system around it that is settled. */
static double draw_masses(const Channel *channel, const Collision *collision, const double *u, double *mass) {
    const System *systems = channel->systems;
    for (int i = channel->system_count - 1; i >= 0; i--)
        mass[i] =
            systems[i].leg >= 0 ? collision->mass[systems[i].leg] : mass[systems[i].left] + mass[systems[i].right];
    unsigned settled = !has_hadron(collision);
    if (mass[0] >= collision->energy) return 0;
    if (settled) mass[0] = collision->energy;
    double weight = 1;
    for (int k = 0; k < channel->mass_count; k++) {
        const int i = channel->mass_order[k];
        int around = systems[i].parent;
        while (around >= 0 && !(settled >> around & 1U)) around = systems[around].parent;
        const double room = around < 0 ? collision->energy - mass[0]
                                       : mass[around] - mass[systems[around].left] - mass[systems[around].right];
        if (!(room > 0)) return 0;
        const double s = draw_invariant(&systems[i].own, u[k], square(mass[i]), square(mass[i] + room), &weight);
        const double growth = sqrt(s) - mass[i];
        for (int j = i; j != around; j = systems[j].parent) mass[j] += growth;
        settled |= 1U << i;
        weight /= i == 0 ? s : 2 * M_PI;
    }
    return weight;
}

static double draw_beams(const Collision *collision, double mass, double u, PartonPoint *point) {
    const double s = point->s = mass * mass, tau = s / square(collision->energy);
    for (int beam = 0; beam < 2; beam++) point->x[beam] = collision->has_pdf[beam] ? tau : 1;
    if (collision->incoming_count == 1) {
        point->p[0] = (Momentum){mass, 0, 0, 0};
        return 1 / (2 * mass);
    }
    const double a = square(collision->mass[0]), b = square(collision->mass[1]), root = kallen_root(s, a, b);
    point->p[0] = (Momentum){(s + a - b) / (2 * mass), 0, 0, root / (2 * mass)};
    point->p[1] = (Momentum){(s - a + b) / (2 * mass), 0, 0, -root / (2 * mass)};
    if (!collision->has_pdf[0] || !collision->has_pdf[1]) return PB_GEV2 / (2 * root);
    const double log_tau = log(tau);
    point->x[0] = exp(u * log_tau);
    point->x[1] = tau / point->x[0];
    return -log_tau * PB_GEV2 / (2 * root);
}

/* `incoming` is what the first beam has left, and loses what a spacelike splitting emits. */
static double split(const System *system, Momentum whole, const double mass[3], const double u[2], Momentum *incoming,
                    Momentum parts[2]) {
    const double s = square(mass[0]), a = square(mass[1]), b = square(mass[2]), root = kallen_root(s, a, b);
    const double size = root / (2 * mass[0]), energy = (s + a - b) / (2 * mass[0]);
    double weight = root / (8 * M_PI * s), drop = 2 * u[0]; /* 1 - cos */
    Momentum axis = {0, 0, 0, 1};
    if (system->exchange.legs) {
        const Momentum q = boosted(*incoming, (Momentum){whole.e, -whole.x, -whole.y, -whole.z}, mass[0]);
        const double q_size = sqrt(space_dot(q, q)), slope = 2 * q_size * size;
        const double nearest =
            square(system->exchange.mass) - (q.e - energy - q_size + size) * (q.e - energy + q_size - size);
        axis = direction_of(q);
        drop = draw_logarithmic(u[0], 2, (fabs(nearest) + system->exchange.floor) / slope, &weight);
        weight /= 2;
    } else if (space_dot(whole, whole) > 0) {
        axis = direction_of(whole);
    }
    const Momentum p =
        plus(times(size * (1 - drop), axis), times(size * sqrt(fmax(0, drop * (2 - drop))), transverse_to(axis, u[1])));
    parts[0] = boosted((Momentum){energy, p.x, p.y, p.z}, whole, mass[0]);
    parts[1] = boosted((Momentum){(s - a + b) / (2 * mass[0]), -p.x, -p.y, -p.z}, whole, mass[0]);
    if (system->exchange.legs) *incoming = minus(*incoming, parts[0]);
    return weight;
}

double phase_space_point(const Channel *channel, const Collision *collision, const double *u, PartonPoint *point) {
    double mass[2 * MAX_LEGS] = {0};
    double weight = draw_masses(channel, collision, u, mass);
    if (!(weight > 0)) return 0;
    u += channel->mass_count;
    if (channel->system_count == 1) weight *= 2 * M_PI / square(mass[0]);
    const bool has_rapidity = collision->has_pdf[0] && collision->has_pdf[1];
    weight *= draw_beams(collision, mass[0], has_rapidity ? *u++ : 0, point);
    Momentum p[2 * MAX_LEGS] = {{mass[0], 0, 0, 0}}, incoming = point->p[0];
    for (int i = 0; i < channel->system_count; i++) {
        const System *system = &channel->systems[i];
        if (system->leg >= 0) {
            point->p[system->leg] = p[i];
            continue;
        }
        Momentum parts[2];
        weight *= split(system, p[i], (const double[]){mass[i], mass[system->left], mass[system->right]}, u, &incoming,
                        parts);
        p[system->left] = parts[0];
        p[system->right] = parts[1];
        u += 2;
    }
    return weight > 0 && isfinite(weight) ? weight : 0;
}

double peak_distance(const Peak *peak, const Collision *collision, const PartonPoint *point) {
    Momentum sum = {0};
    for (unsigned legs = peak->legs; legs; legs &= legs - 1) {
        const int leg = __builtin_ctz(legs);
        sum = leg < collision->incoming_count ? minus(sum, point->p[leg]) : plus(sum, point->p[leg]);
    }
    return dot(sum, sum) - square(peak->mass);
}

double channel_strength(const Channel *channel, const Collision *collision, const PartonPoint *point) {
    double product = 1;
    for (int i = 0; i < channel->system_count; i++) {
        const System *system = &channel->systems[i];
        const Peak *peak = system->exchange.legs ? &system->exchange : &system->own;
        if (system->leg < 0)
            product *= square(peak_distance(peak, collision, point)) + square(peak->mass * peak->width) + 1e-20;
    }
    return 1 / product;
}
