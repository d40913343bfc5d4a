#include "emit/closed_form.h"

#include "closed/heavy_kinds.h"
#include "emit/closed_parts.h"
#include "emit/code.h"

/* Returns the number of integrals. */
static int print_tables(const Form *form, Text *text) {
    const Ansatz *ansatz = &form->ansatz;
    Items items = items_begin(text, "static const Factor factors[]");
    for (const Factor *f = ansatz->factors; f < ansatz->factors + ansatz->factor_count; f++)
        items_add(&items, "{%d,%d,%d,%d}", f->kind, f->a, f->b, f->c);
    items_end(&items, "");
    items = items_begin(text, "static const Atom atoms[]");
    for (int i = 0; i < form->products.atoms.keys.count; i++) {
        const Atom atom = atom_at(&form->products, i);
        items_add(&items, "{%d,%d,%d,%d}", atom.kind, atom.index, atom.channel, atom.dimension);
    }
    items_end(&items, "{0}");
    items = items_begin(text, "static const Integral integrals[]");
    for (int i = 0; i < ansatz->integrals.count; i++) {
        const Integral *integral = &ansatz->integrals.items[i];
        if (is_integral_kept(form, i))
            items_add(&items, "{%d,%d,%s,%s}", integral->line_count, integral->massive_legs,
                      braced_bytes(integral->mass, 4).text, braced_shorts(integral->invariant, 6).text);
    }
    const int count = items.count;
    items_end(&items, "{0}");
    items = items_begin(text, "static const HeavyIntegral heavy[]");
    for (int i = 0; i < ansatz->integrals.count; i++) {
        const HeavyIntegral heavy = heavy_kind_of(&ansatz->integrals.items[i]);
        if (is_integral_kept(form, i)) items_add(&items, "{%d,%d,%d,%d}", heavy.kind, heavy.mass, heavy.a, heavy.b);
    }
    items_end(&items, "{0}");
    return count;
}

static int larger(int a, int b) { return a > b ? a : b; }

static bool has_massive_integral(const Form *form) {
    for (int i = 0; i < form->ansatz.integrals.count; i++) {
        if (is_integral_kept(form, i) && integral_has_mass(&form->ansatz.integrals.items[i])) return true;
    }
    return false;
}

void print_closed_form(const Plan *plan, const Form *form, Text *text) {
    const Ansatz *ansatz = &form->ansatz;
    const CrossedProcess *crossed = plan->trees.crossed;
    text_add(text,
             "/* s, t and u are the squares of legs 1 + 2, 1 + 3 and 1 + 4; Mi is the squared mass of index i. */\n");
    if (ansatz->has_pair) text_add(text, "/* Leg 4 is the lepton pair, and Q is its square. */\n");
    text_add(text, "\n");
    int room = print_closed_part(form, "born", TARGET_BORN, TARGET_EXCHANGES, text);
    room = larger(room, print_closed_part(form, "exchanges", TARGET_EXCHANGES, TARGET_POLE, text));
    room = larger(room, print_closed_part(form, "loop", TARGET_POLE, target_count(ansatz), text));
    const int integral_count = print_tables(form, text);
    uint8_t casimirs[CLOSED_LEGS] = {0};
    for (int leg = 0; leg < crossed->parton_count; leg++) casimirs[leg] = crossed->pdg[leg] == GLUON ? 9 : 4;
    unsigned real_masses = 0;
    for (int i = 0; i < ansatz->mass_count; i++) real_masses |= 1U << ansatz->mass[i];
    text_printf(text,
                "static const ClosedForm form = {\n    .leg_count = %d, .parton_count = %d, .mass_count = %d, "
                ".factor_count = %d, "
                ".atom_count = %d, .integral_count = %d, .room = %d,\n"
                "    .leg = %s, .casimir_thirds = %s, .mass = %s, .leg_mass = %s,\n"
                "    .factors = factors, .atoms = atoms, .integrals = integrals, .heavy = heavy,\n"
                "    .born = born, .exchanges = exchanges, .loop = loop, .massive = %s};\n\n"
                "enum { REAL_MASSES = 0x%x };\n",
                crossed->leg_count, crossed->parton_count, ansatz->mass_count, ansatz->factor_count,
                form->products.atoms.keys.count, integral_count, room, braced_bytes(ansatz->leg, LEGS_WITH_PAIR).text,
                braced_bytes(casimirs, CLOSED_LEGS).text, braced_bytes(ansatz->mass, MAX_CLOSED_MASSES).text,
                braced_bytes(ansatz->leg_mass, CLOSED_LEGS).text,
                has_massive_integral(form) ? "lane_massive_integral" : "NULL", real_masses);
}
