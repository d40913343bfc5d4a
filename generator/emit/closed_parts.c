#include "emit/closed_parts.h"

#include "emit/code.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* Beyond this many terms, a part's products and numerators are tables, which cost the compiler nothing. */
enum { MOST_UNROLLED_TERMS = 250 };

typedef struct {
    char text[256];
} Words;

/* One of the generated ClosedParts. It fills the room first, and then calls a function for each target. */
typedef struct {
    const Form *form;
    Interner room; /* FactorPowers, or the code of a weight or of a part of one */
    bool *has_product;
    bool is_unrolled;
    Text preparation, calls;
    Items products;
} PartText;

typedef struct {
    int8_t of[MAX_FACTORS];
} FactorPowers;

static Words invariant_name(const Ansatz *ansatz, int invariant) {
    Words name = {{"0stu"[invariant < FIRST_MASS ? invariant : 0]}};
    if (is_pair_square(ansatz, invariant)) return (Words){"Q"};
    if (invariant >= FIRST_MASS)
        (void)snprintf(name.text, sizeof name.text, "M%d", ansatz->mass[invariant - FIRST_MASS]);
    return name;
}

static void add_factor_name(Text *text, const Ansatz *ansatz, Factor factor) {
    const Words a = invariant_name(ansatz, factor.a), b = invariant_name(ansatz, factor.b);
    if (factor.kind == FACTOR_SHELL || factor.kind == FACTOR_THRESHOLD)
        text_printf(text, "(%s-%s%s)", a.text, factor.kind == FACTOR_SHELL ? "" : "4", b.text);
    else if (factor.kind == FACTOR_KALLEN)
        text_printf(text, "lambda(%s,%s,%s)", a.text, b.text, invariant_name(ansatz, factor.c).text);
    else if (factor.kind == FACTOR_ROOT)
        text_printf(text, "sqrt(%s)", a.text);
    else
        text_add(text, factor.kind == FACTOR_GRAM ? "Gram" : a.text);
}

static void add_formula(Text *text, const Ansatz *ansatz, const FactorPowers *powers) {
    text_add(text, memcmp(powers, &(FactorPowers){{0}}, sizeof *powers) == 0 ? " /* 1" : " /*");
    for (int i = 0; i < ansatz->factor_count; i++) {
        if (!powers->of[i]) continue;
        text_add(text, " ");
        add_factor_name(text, ansatz, ansatz->factors[i]);
        if (powers->of[i] != 1) text_printf(text, "^%d", powers->of[i]);
    }
    text_add(text, " */\n");
}

static Words ratio_text(Ratio ratio) {
    Words words;
    if (ratio.denominator == 1)
        (void)snprintf(words.text, sizeof words.text, "%.0f", ratio.numerator);
    else
        (void)snprintf(words.text, sizeof words.text, "%.0f. / %.0f", ratio.numerator, ratio.denominator);
    return words;
}

static int place_of_product(PartText *part, FactorPowers powers, int of_rest, int of_step) {
    const int place = intern(&part->room, &powers, sizeof powers);
    if (!part->is_unrolled) {
        items_add(&part->products, "{%d,%d,%d}", place, of_rest, of_step);
        return place;
    }
    text_printf(&part->preparation, "    room[%d] = sized_mul(room[%d], room[%d]);", place, of_rest, of_step);
    add_formula(&part->preparation, &part->form->ansatz, &powers);
    return place;
}

/* Where a product of powers of the factors lies in the room. */
static int place_of_powers(PartText *part, FactorPowers powers) {
    const int known = interned_number(&part->room, &powers, sizeof powers);
    if (known >= 0) return known;
    int last = 0, count = 0;
    for (int i = 0; i < MAX_FACTORS; i++)
        if (powers.of[i]) last = i, count++;
    if (count > 1 || abs(powers.of[last]) > 1) {
        /* The last factor comes off, or one power of it if it is alone. */
        FactorPowers step = {{0}}, rest = powers;
        step.of[last] = (int8_t)(count > 1 ? powers.of[last] : powers.of[last] > 0 ? 1 : -1);
        rest.of[last] = (int8_t)(rest.of[last] - step.of[last]);
        const int of_rest = place_of_powers(part, rest);
        return place_of_product(part, powers, of_rest, place_of_powers(part, step));
    }
    const int place = intern(&part->room, &powers, sizeof powers);
    if (count) {
        text_printf(&part->preparation,
                    powers.of[last] > 0 ? "    room[%d] = factor[%d];" : "    room[%d] = sized_inverse(factor[%d]);",
                    place, last);
        add_formula(&part->preparation, &part->form->ansatz, &powers);
    } else {
        text_printf(&part->preparation, "    room[%d] = sized_from(r_from(1));\n", place);
    }
    return place;
}

/* Over s to its degree, so that numerators of all degrees share it. */
static int place_of_monomial(PartText *part, const NumeratorTerm *term) {
    FactorPowers powers = {{0}}, ratio = {{-1}};
    int last = 0;
    for (int i = 1; i < variable_count(&part->form->ansatz); i++) {
        powers.of[i] = term->power[i];
        powers.of[0] = (int8_t)(powers.of[0] - term->power[i]);
        if (term->power[i]) last = i;
    }
    if (powers.of[0] >= -1 || interned_number(&part->room, &powers, sizeof powers) >= 0)
        return place_of_powers(part, powers);
    NumeratorTerm rest = *term;
    rest.power[last]--;
    ratio.of[last] = 1;
    const int of_rest = place_of_monomial(part, &rest);
    return place_of_product(part, powers, of_rest, place_of_powers(part, ratio));
}

static void declare_product(PartText *part, int index) {
    if (part->has_product[index]) return;
    part->has_product[index] = true;
    const Product *product = product_at(&part->form->products, index);
    text_printf(&part->preparation, "    const cplx diagram%d = %s", index, product->count ? "" : "c_from(1, 0)");
    for (int i = 0; i < product->count; i++)
        text_printf(&part->preparation, i + 1 < product->count ? "c_mul(atom[%d], " : "atom[%d]", product->atom[i]);
    for (int i = 1; i < product->count; i++) text_add(&part->preparation, ")");
    text_add(&part->preparation, ";\n");
}

/* Frees the code. */
static int place_of_code(PartText *part, Text *code) {
    const int known = part->room.keys.count, place = intern(&part->room, code->bytes, code->length);
    if (place == known) text_printf(&part->preparation, "    room[%d] = %s;\n", place, text_string(code));
    text_free(code);
    return place;
}

static void add_summand(Text *sum, Ratio share, const Text *summand) {
    Text longer = {0};
    if (sum->length)
        text_printf(&longer, "sized_plus(%s,\n        ", text_string(sum));
    else
        text_add(&longer, "sized_times(");
    text_printf(&longer, "%s, %s)", ratio_text(share).text, text_string(summand));
    text_free(sum);
    *sum = longer;
}

/* What multiplies one harmonic; empty if nothing does. */
static Text code_of_couplings(PartText *part, const Weight *weight, int harmonic) {
    Text sum = {0};
    for (const WeightTerm *term = weight->items; term < weight->items + weight->count; term++) {
        if (term->harmonic != harmonic) continue;
        const Interference *interference = &term->interference;
        declare_product(part, interference->left);
        declare_product(part, interference->right);
        Text summand = {0};
        text_printf(&summand, "sized_interference(diagram%d, diagram%d, %d)", interference->left, interference->right,
                    interference->is_imaginary);
        add_summand(&sum, term->share, &summand);
        text_free(&summand);
    }
    return sum;
}

static int place_of_weight(PartText *part, int index) {
    const Weight *weight = &part->form->weights.items[index];
    Text sum = code_of_couplings(part, weight, 0);
    for (int harmonic = 1; harmonic < PAIR_HARMONICS; harmonic++) {
        Text couplings = code_of_couplings(part, weight, harmonic), summand = {0};
        if (!couplings.length) continue;
        text_printf(&summand, "sized_mul(room[%d], factor[%d])", place_of_code(part, &couplings),
                    part->form->ansatz.factor_count + harmonic);
        add_summand(&sum, (Ratio){1, 1}, &summand);
        text_free(&summand);
    }
    return place_of_code(part, &sum);
}

static void print_numerator(PartText *part, const Fraction *fraction, Text *text) {
    Items table =
        part->is_unrolled ? (Items){0} : items_begin(text, "    static const SizedTerm terms%d[]", fraction->weight);
    for (int i = 0; i < fraction->terms.count; i++) {
        const NumeratorTerm *term = &fraction->terms.items[i];
        const Words coefficient = ratio_text(term->coefficient);
        const int place = place_of_monomial(part, term);
        if (part->is_unrolled)
            text_printf(text, "    n = %s%s, room[%d]);\n", i ? "sized_plus(n, " : "sized_times(", coefficient.text,
                        place);
        else
            items_add(&table, "{%s,%d}", coefficient.text, place);
    }
    if (part->is_unrolled) return;
    items_end(&table, "");
    text_printf(text, "    n = sized_sum(room, terms%d, %d);\n", fraction->weight, fraction->terms.count);
}

static void print_fraction(PartText *part, const Fraction *fraction, bool is_first, Text *text) {
    const Ansatz *ansatz = &part->form->ansatz;
    print_numerator(part, fraction, text);
    FactorPowers powers;
    memcpy(powers.of, fraction->power, sizeof powers.of);
    powers.of[0] = (int8_t)(powers.of[0] + fraction->degree);
    text_printf(text, "    n = sized_mul(n, room[%d]);", place_of_powers(part, powers));
    add_formula(text, ansatz, &powers);
    if (part->form->products.atoms.keys.count)
        text_printf(text, "    n = sized_mul(n, room[%d]);\n", place_of_weight(part, fraction->weight));
    text_add(text, is_first ? "    *sum = n;\n" : "    *sum = sized_plus(*sum, 1, n);\n");
}

static void add_target_name(Text *text, const Ansatz *ansatz, int target) {
    if (target < TARGET_INTEGRALS) {
        text_add(text, target == TARGET_BORN   ? "The Born"
                       : target < TARGET_POLE  ? "A colour correlation"
                       : target == TARGET_POLE ? "The counterterms' pole"
                                               : "The rational part");
        return;
    }
    const Integral *integral = &ansatz->integrals.items[(target - TARGET_INTEGRALS) / 2];
    const int count = integral->line_count;
    text_printf(text, "%s coefficient of %c0(", (target - TARGET_INTEGRALS) % 2 ? "The imaginary" : "The real",
                'A' + count - 1);
    for (int i = 0; i < count * (count - 1) / 2; i++)
        text_printf(text, "%s%s", i ? ", " : "", invariant_name(ansatz, integral->invariant[i]).text);
    for (int i = 0; i < count; i++)
        text_printf(text, "%s%s", i ? ", " : "; ", invariant_name(ansatz, integral->mass[i]).text);
    text_add(text, ")");
}

static bool has_target(const Form *form, int target) {
    for (int i = 0; i < form->fractions.count; i++)
        if (form->fractions.items[i].target == target) return true;
    return false;
}

/* `place` is the target's among those that are kept. */
static void print_target(PartText *part, int target, int place, Text *text) {
    if (!has_target(part->form, target)) {
        text_printf(&part->calls, "    target[%d] = sized_from(r_zero());\n", place);
        return;
    }
    text_add(text, "/* ");
    add_target_name(text, &part->form->ansatz, target);
    text_printf(text,
                " */\nNUMBER_CALLED void target_%d(const Sized *restrict room, Sized *restrict sum) {\n    Sized n;\n",
                place);
    for (int i = 0, count = 0; i < part->form->fractions.count; i++)
        if (part->form->fractions.items[i].target == target)
            print_fraction(part, &part->form->fractions.items[i], !count++, text);
    text_add(text, "}\n\n");
    text_printf(&part->calls, "    target_%d(room, &target[%d]);\n", place, place);
}

bool is_integral_kept(const Form *form, int integral) {
    return has_target(form, TARGET_INTEGRALS + 2 * integral) || has_target(form, TARGET_INTEGRALS + 2 * integral + 1);
}

int print_closed_part(const Form *form, const char *name, int first, int end, Text *text) {
    PartText part = {form, .has_product = allocate((size_t)form->products.products.keys.count, sizeof(bool))};
    int terms = 0;
    for (const Fraction *own = form->fractions.items; own < form->fractions.items + form->fractions.count; own++)
        if (own->target >= first && own->target < end) terms += own->terms.count;
    part.is_unrolled = terms <= MOST_UNROLLED_TERMS;
    Text products = {0};
    part.products = items_begin(&products, "    static const SizedProduct products[]");
    for (int target = first, place = first; target < end; target++)
        if (target < TARGET_INTEGRALS || is_integral_kept(form, (target - TARGET_INTEGRALS) / 2))
            print_target(&part, target, place++, text);
    items_end(&part.products, "{0}");
    if (!part.is_unrolled)
        text_printf(&part.preparation, "%s    sized_products(room, products, %d);\n", text_string(&products),
                    part.products.count);
    text_free(&products);
    text_printf(text,
                "static void %s(const Sized *restrict factor, const cplx *restrict atom, Sized *restrict room,\n"
                "    Sized *restrict target) {\n    (void)factor, (void)atom, (void)room;\n%s%s}\n\n",
                name, text_string(&part.preparation), text_string(&part.calls));
    const int room = part.room.keys.count;
    interner_free(&part.room);
    free(part.has_product);
    text_free(&part.preparation);
    text_free(&part.calls);
    return room;
}
