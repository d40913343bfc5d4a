/* A fraction times enough powers of every factor is a polynomial along a line. Factors are then divided out for as
 * long as it stays one, so those of the numerator come out too. */
#include "closed/fit.h"

/* The powers to start from; the second is tried if the first is too low. */
static const int8_t STARTING_POWERS[] = {2, 5};
/* A higher degree than the largest is a series that only imitates the fraction. */
enum { LARGEST_MASS_DIMENSION = 8, LARGEST_DEGREE = 20 };

typedef struct {
    real value[MAX_LINE_SITES];
    double noise[MAX_LINE_SITES];
    int count;
} Samples;

real factors_to_powers(const Ansatz *ansatz, const real *factors, const int8_t *powers, int sign) {
    real parts[2] = {r_from(1), r_from(1)};
    for (int i = 0; i < ansatz->factor_count; i++) {
        real *part = &parts[sign * powers[i] < 0];
        for (int k = 0; k < powers[i] || k < -powers[i]; k++) *part = r_mul(*part, factors[i]);
    }
    return r_div(parts[0], parts[1]);
}

static int degree_of(Factor factor) {
    return factor.kind == FACTOR_GRAM ? 3 : factor.kind == FACTOR_KALLEN ? 2 : factor.kind != FACTOR_ROOT;
}

static bool extend(SampledLine *line, int count) {
    for (int next = line->count; next < count; next = ++line->count) {
        if (next == MAX_LINE_SITES) return false;
        const Site site = site_on_line(&line->sampler->form->ansatz, spread_number(next));
        if (!(line->values[next] = sampler_values(line->sampler, &site))) return false;
        real product = r_from(1);
        for (int i = 0; i < next; i++) {
            const double gap = spread_number(i) - spread_number(next);
            line->weights[next][i] = r_div(line->weights[next - 1][i], r_from(gap));
            product = r_scale(product, -gap);
        }
        line->weights[next][next] = r_inv(product);
    }
    return true;
}

static bool has_degree_below(const SampledLine *line, const Samples *samples, int order) {
    real difference = r_zero();
    double noise = 0;
    for (int i = 0; i <= order; i++) {
        difference = r_fma(line->weights[order][i], samples->value[i], difference);
        noise += modulus(line->weights[order][i]) * samples->noise[i];
    }
    return modulus(difference) <= noise;
}

/* Of the fraction over its powers of the factors; -1 if that is no polynomial. */
static int find_degree(SampledLine *line, const Fraction *fraction, Samples *samples) {
    const Ansatz *ansatz = &line->sampler->form->ansatz;
    int most = LARGEST_MASS_DIMENSION;
    for (int i = 0; i < ansatz->factor_count; i++) most -= fraction->power[i] * degree_of(ansatz->factors[i]);
    for (int order = 0; order <= most + 1 && extend(line, order + 1); order++) {
        const real factor = factors_to_powers(ansatz, line->values[order]->factors, fraction->power, -1);
        samples->value[order] = r_mul(value_for(line->sampler, line->values[order], fraction), factor);
        samples->noise[order] = line->values[order]->noise * modulus(factor);
        samples->count = order + 1;
        if (order && has_degree_below(line, samples, order)) return order - 1;
    }
    return -1;
}

static bool divide_out(const SampledLine *line, int factor, Fraction *fraction, Samples *samples) {
    const int degree = fraction->degree - degree_of(line->sampler->form->ansatz.factors[factor]);
    if (degree < 0) return false;
    Samples quotient = {.count = degree + 2};
    for (int i = 0; i < quotient.count; i++) {
        quotient.value[i] = r_div(samples->value[i], line->values[i]->factors[factor]);
        quotient.noise[i] = samples->noise[i] / modulus(line->values[i]->factors[factor]);
    }
    if (!has_degree_below(line, &quotient, degree + 1)) return false;
    *samples = quotient;
    fraction->degree = degree;
    fraction->power[factor]++;
    return true;
}

/* A Gram determinant can contain a linear factor, so it goes first, and only out of the denominator. */
static void cancel_factors(const SampledLine *line, Fraction *fraction, Samples *samples) {
    const Ansatz *ansatz = &line->sampler->form->ansatz;
    for (int degree = 3; degree > 0; degree--)
        for (int i = 0; i < ansatz->factor_count; i++)
            while (degree_of(ansatz->factors[i]) == degree && (degree == 1 || fraction->power[i] < 0))
                if (!divide_out(line, i, fraction, samples)) break;
}

/* Bit i of `odd` stands for the i-th root. False once it has more bits than there are roots. */
static bool start_from(const Ansatz *ansatz, int8_t power, unsigned odd, Fraction *fraction) {
    for (int i = 0; i < ansatz->factor_count; i++) {
        const bool is_root = ansatz->factors[i].kind == FACTOR_ROOT;
        fraction->power[i] = (int8_t)(is_root ? (int)(odd & 1U) : -power);
        odd >>= is_root;
    }
    return !odd;
}

bool fit_denominator(SampledLine *line, Fraction *fraction) {
    if (!extend(line, 2)) return false;
    fraction->degree = -1;
    bool vanishes = true;
    for (int i = 0; i < 2; i++)
        vanishes &= modulus(value_for(line->sampler, line->values[i], fraction)) <= line->values[i]->noise;
    if (vanishes) return true;
    Samples samples;
    for (int i = 0; i < COUNT_OF(STARTING_POWERS); i++)
        for (unsigned odd = 0; start_from(&line->sampler->form->ansatz, STARTING_POWERS[i], odd, fraction); odd++) {
            if ((fraction->degree = find_degree(line, fraction, &samples)) < 0) continue;
            cancel_factors(line, fraction, &samples);
            if (fraction->degree <= LARGEST_DEGREE) return true;
        }
    return false;
}
