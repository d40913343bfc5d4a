/* SPDX-License-Identifier: MIT */
#include "closed/closed.h"

#include "closed/heavy.h"
#include "closed/pair.h"
#include "kinematics/event.h"
#include "kinematics/scratch.h"

/* The rounding of an integral, in units of the last digit of its largest term. */
static const double INTEGRAL_ROUNDING = 4;
/* Sizes add up every rounding in full, while noise stands for a typical error. */
static const double TYPICAL_ERROR = PRECISION_EPSILON / 4;

typedef struct {
    const ClosedForm *form;
    real unit;   /* one GeV */
    real to_gev; /* what a squared amplitude is multiplied by */
    Sized invariants[INVARIANT_COUNT];
    Sized *factors, *room, *targets;
    cplx *atoms;
    HeavyWork *heavy;
} Work;

static void take_scratch(Work *work, const ClosedForm *form, Scratch *scratch) {
    work->form = form;
    work->factors = scratch_take(scratch, form->factor_count + PAIR_HARMONICS, sizeof(Sized));
    work->room = scratch_take(scratch, form->room, sizeof(Sized));
    work->targets = scratch_take(scratch, TARGET_INTEGRALS + 2 * form->integral_count, sizeof(Sized));
    work->atoms = scratch_take(scratch, form->atom_count, sizeof(cplx));
    work->heavy = scratch_take(scratch, 1, sizeof(HeavyWork));
}

size_t closed_scratch_size(const void *kernel) {
    Work work;
    Scratch scratch = {0};
    take_scratch(&work, kernel, &scratch);
    return scratch.used;
}

NUMBER_INLINE Sized square_of_two(const Work *work, const Event *event, int first, int second) {
    const ClosedForm *form = work->form;
    const real masses =
        r_add(work->invariants[form->leg_mass[first]].value, work->invariants[form->leg_mass[second]].value);
    return sized_from(r_fma(vector_dot(&event->k[form->leg[first]], &event->k[form->leg[second]]), r_from(2), masses));
}

static void set_pair(Work *work, const Event *event, real shift) {
    const ClosedForm *form = work->form;
    const Vector *k = event->k;
    work->invariants[form->leg_mass[CLOSED_LEGS - 1]] =
        sized_from(r_twice(vector_dot(&k[form->leg[CLOSED_LEGS - 1]], &k[form->leg[CLOSED_LEGS]])));
    real direction[PAIR_AXES];
    pair_direction(k, form->leg, direction);
    pair_harmonics(direction, shift, work->factors + form->factor_count);
}

static void set_invariants(Work *work, const Request *request, const Point *points, int count) {
    const ClosedForm *form = work->form;
    Sized *invariants = work->invariants;
    Event event;
    const real shift = event_prepare_quickly(&event, form->leg_count, request, points, count);
    event.velocity.at[0] = r_sqrt(shift);
    event_condition(&event, form->leg_count, request, count);
    work->unit = event.unit;
    work->to_gev = form->leg_count == LEGS_WITH_PAIR ? r_square(event.unit) : r_from(1);
    invariants[NO_INVARIANT] = sized_from(r_zero());
    for (int i = 0; i < form->mass_count; i++)
        invariants[FIRST_MASS + i] = sized_from(r_square(r_scale(event.unit, request->model->mass[form->mass[i]])));
    if (form->leg_count == LEGS_WITH_PAIR) set_pair(work, &event, shift);
    invariants[CHANNEL_S] = square_of_two(work, &event, 0, 1);
    invariants[CHANNEL_T] = square_of_two(work, &event, 0, 2);
    invariants[CHANNEL_U] = square_of_two(work, &event, 1, 2);
    /* Numerators know u only through s + t + u = the sum of the squared masses, which holds up to that shift. */
    invariants[CHANNEL_U].size = r_twice(shift);
}

static cplx atom_value(const Work *work, Atom atom, const Request *request) {
    const ModelValues *model = request->model;
    if (atom.kind == ATOM_COUPLING) {
        const Coupling *coupling = &model->couplings[request->coupling_of[atom.index]];
        return c_mul_real(c_from(coupling->re[0], coupling->im[0]), atom.dimension > 0   ? work->unit
                                                                    : atom.dimension < 0 ? r_inv(work->unit)
                                                                                         : r_from(1));
    }
    const real mass = r_scale(work->unit, model->mass[atom.index]);
    const real width = r_scale(work->unit, model->width[atom.index]);
    return propagator_atom(atom, work->invariants, c_make(r_square(mass), r_neg(r_mul(mass, width))));
}

/* Leaves the Born among the targets. Crossing a fermion changes the sign of them all. */
static void begin(Work *work, const ClosedForm *form, const Request *request, const Point *points, int count) {
    take_scratch(work, form, &(Scratch){request->scratch, 0});
    set_invariants(work, request, points, count);
    for (int i = 0; i < form->factor_count; i++)
        work->factors[i] = factor_value(form->factors[i], work->invariants, form->leg_mass);
    for (int i = 0; i < form->atom_count; i++) work->atoms[i] = atom_value(work, form->atoms[i], request);
    form->born(work->factors, work->atoms, work->room, work->targets);
}

void closed_squares(const void *kernel, const Request *request, const Point *points, int count, BornSquares *squares) {
    const ClosedForm *form = kernel;
    Work work;
    begin(&work, form, request, points, count);
    const Sized born = work.targets[TARGET_BORN], *exchange = &work.targets[TARGET_EXCHANGES];
    real size = born.size;
    const real factor = r_neg_if(r_is_negative(born.value), work.to_gev), square = r_mul(born.value, factor);
    v_store_doubles(squares->born, square);
    if (squares->colour) form->exchanges(work.factors, work.atoms, work.room, work.targets);
    for (int i = 0; squares->colour && i < form->parton_count; i++) {
        v_store_doubles(squares->colour[i][i], r_scale(square, form->casimir_thirds[i] / 3.0));
        for (int j = i + 1; j < form->parton_count; j++, exchange++) {
            const real value = r_mul(exchange->value, factor);
            v_store_doubles(squares->colour[i][j], value);
            v_store_doubles(squares->colour[j][i], value);
            size = r_max(size, exchange->size);
        }
    }
    v_store_doubles(squares->error, r_scale(r_div(size, r_abs(born.value)), PRECISION_EPSILON));
}

/* Returns its error, if that can be more than the rounding of its largest term. */
static real evaluate_integral(const Work *work, int index, real mu2, int count, LaneLaurent *result) {
    const Integral *integral = &work->form->integrals[index];
    const HeavyIntegral heavy = work->form->heavy[index];
    real error = r_zero(), invariants[6];
    const mask is_served = heavy.kind ? heavy_integral(work->heavy, heavy, result, &error) : m_from(false);
    if (m_all(is_served)) return error;
    for (int i = 0; i < invariant_count(integral->line_count); i++)
        invariants[i] = work->invariants[integral->invariant[i]].value;
    if (!integral_has_mass(integral)) {
        massless_integral(integral->line_count, integral->massive_legs, invariants, &mu2, result);
        return error;
    }
    cplx masses2[4];
    for (int i = 0; i < integral->line_count; i++) masses2[i] = c_real(work->invariants[integral->mass[i]].value);
    massive_in_lanes(work->form->massive, integral->line_count, invariants, masses2, mu2, count, is_served, result,
                     &error);
    return error;
}

typedef struct {
    real eps2, eps1, finite, size;
} Sum;

NUMBER_INLINE real add_real_part(real sum, const Sized coefficient[2], cplx value) {
    return r_fnma(coefficient[1].value, value.im, r_fma(coefficient[0].value, value.re, sum));
}

static Sum sum_integrals(const Work *work, real mu2, int count) {
    const Sized *targets = work->targets, *coefficient = &targets[TARGET_INTEGRALS], u = work->invariants[CHANNEL_U];
    Sum sum = {r_zero(), targets[TARGET_POLE].value, targets[TARGET_RATIONAL].value,
               r_add(targets[TARGET_POLE].size, targets[TARGET_RATIONAL].size)};
    if (work->form->massive) heavy_begin(work->heavy, work->invariants, work->form->mass_count, mu2);
    const real rounding = r_add(r_from(INTEGRAL_ROUNDING), r_div(u.size, r_abs(u.value)));
    for (int i = 0; i < work->form->integral_count; i++, coefficient += 2) {
        LaneLaurent integral;
        const real error = evaluate_integral(work, i, mu2, count, &integral);
        sum.eps2 = add_real_part(sum.eps2, coefficient, integral.eps2);
        sum.eps1 = add_real_part(sum.eps1, coefficient, integral.eps1);
        sum.finite = add_real_part(sum.finite, coefficient, integral.finite);
        const real modulus = r_add(r_abs(coefficient[0].value), r_abs(coefficient[1].value));
        const real size = r_fma(modulus, rounding, r_add(coefficient[0].size, coefficient[1].size));
        sum.size = r_fma(size, r_add(c_size(integral.finite), r_add(c_size(integral.eps1), c_size(integral.eps2))),
                         r_fma(modulus, r_scale(error, 1 / PRECISION_EPSILON), sum.size));
    }
    return sum;
}

void closed_virtuals(const void *kernel, const Request *request, const Point *points, const double *mu, int count,
                     Outcome *outcomes) {
    Work work;
    begin(&work, kernel, request, points, count);
    work.form->loop(work.factors, work.atoms, work.room, work.targets);
    const Sum sum = sum_integrals(&work, r_square(r_mul(work.unit, lanes_from(mu, count))), count);
    const Sized born = work.targets[TARGET_BORN];
    const real inverse = r_inv(born.value), eps2 = r_mul(sum.eps2, inverse), eps1 = r_mul(sum.eps1, inverse);
    const real finite = r_mul(sum.finite, inverse), tree = r_mul(r_abs(born.value), work.to_gev);
    const real size = r_fma(born.size, r_max(r_abs(finite), r_from(1)), sum.size);
    const real noise = r_scale(r_mul(size, r_abs(inverse)), TYPICAL_ERROR);
    for (int lane = 0; lane < count; lane++)
        outcomes[lane] = (Outcome){.tree = {event_double(tree, lane), 0},
                                   .eps2 = {event_double(eps2, lane), 0},
                                   .eps1 = {event_double(eps1, lane), 0},
                                   .full = {event_double(finite, lane), 0},
                                   .noise = event_double(noise, lane)};
}
