#include "integrate/beams.h"

#include "integrate/results.h"

#include <stdlib.h>
#include <string.h>

const double scale_factors[SCALE_COUNT][2] = {{1, 1}, {2, 2}, {0.5, 0.5}, {2, 1}, {0.5, 1}, {1, 2}, {1, 0.5}};
static const double choice_factors[SCALE_CHOICES] = {1, 2, 0.5};

void fluxes_add(Fluxes *fluxes, const Subprocess *subprocess, const Collision *collision, double weight) {
    Flux flux = {{PDF_GLUON, PDF_GLUON}, weight};
    for (int beam = 0; beam < 2; beam++)
        if (collision->has_pdf[beam] && subprocess->pdg[beam] != PDG_GLUON) flux.slot[beam] += subprocess->pdg[beam];
    for (int i = 0; i < fluxes->count; i++) {
        if (memcmp(fluxes->items[i].slot, flux.slot, sizeof flux.slot) != 0) continue;
        fluxes->items[i].weight += weight;
        return;
    }
    PUSH(*fluxes, flux);
}

bool beams_load(const CrossSection *cross_section, int nf, Beams *beams, Strings *warnings, Error *error) {
    *beams = (Beams){.beam = {cross_section->beam[0], cross_section->beam[1]}, .nf = nf};
    const char *set = cross_section->pdf;
    if (!set) return true;
    beams->pdf = pdf_load(set, cross_section->pdf_member, error);
    if (!beams->pdf) return false;
    const int flavours = pdf_flavour_count(beams->pdf);
    if (nf < flavours && nf < PDF_GLUON)
        PUSH(*warnings, format_string("%s has %d flavours, but nf is %d: the heavier quarks are left out of the proton",
                                      set, flavours, nf));
    if (nf > flavours) PUSH(*warnings, format_string("%s has only %d flavours, but nf is %d", set, flavours, nf));
    if (!cross_section->pdf_errors) return true;
    if (!pdf_has_errors(beams->pdf))
        return FAIL(error, "pdf_errors needs a set with error members and an ErrorType, which %s lacks", set);
    for (int member = 0; member < pdf_member_count(beams->pdf); member++) {
        Pdf *pdf = pdf_load(set, member, error);
        if (!pdf) return false;
        PUSH(beams->members, pdf);
    }
    return true;
}

void beams_free(Beams *beams) {
    pdf_free(beams->pdf);
    for (int i = 0; i < beams->members.count; i++) pdf_free(beams->members.items[i]);
    free((void *)beams->members.items);
}

int choice_count(const Beams *beams) { return SCALE_CHOICES + beams->members.count; }
int variation_count(const Beams *beams) { return SCALE_COUNT + beams->members.count; }

static int choice_of(int variation, int scale) {
    if (variation >= SCALE_COUNT) return variation - SCALE_COUNT + SCALE_CHOICES;
    return (scale_factors[variation][scale] > 1) + 2 * (scale_factors[variation][scale] < 1);
}

int alphas_choice(int variation) { return choice_of(variation, 0); }
int density_choice(int variation) { return choice_of(variation, 1); }
double choice_logarithm(int choice) { return choice == 1 ? 2 * M_LN2 : choice == 2 ? -2 * M_LN2 : 0; }

Scales scales_new(const Beams *beams) {
    const size_t count = (size_t)choice_count(beams);
    return (Scales){.alphas = allocate(count, sizeof(double)), .scales = allocate(count, sizeof(PdfScale))};
}

void scales_free(Scales *scales) {
    free(scales->alphas);
    free(scales->scales);
}

/* With w = 2 pi/alphas, dw/dlog(mu^2) = b0 + b1/w. It stops running below 1 GeV, short of the Landau pole. */
static double running_alphas(const Beams *beams, double mu) {
    const double b0 = 5.5 - beams->nf / 3.0, c = (25.5 - 19 * beams->nf / 6.0) / b0, start = 2 * M_PI / beams->alphas;
    const double one_loop = start + 2 * b0 * log(fmax(mu, 1) / beams->alphas_scale);
    double w = one_loop;
    for (int i = 0; i < 4; i++) w -= (w - c * log((w + c) / (start + c)) - one_loop) * (w + c) / w;
    return 2 * M_PI / w;
}

void scales_set(Scales *scales, const Beams *beams, double mur, double muf) {
    for (int i = 0; (mur != scales->mur || muf != scales->muf) && i < choice_count(beams); i++) {
        const Pdf *pdf = i < SCALE_CHOICES ? beams->pdf : beams->members.items[i - SCALE_CHOICES];
        const double factor = i < SCALE_CHOICES ? choice_factors[i] : 1;
        scales->alphas[i] = pdf ? pdf_alphas(pdf, factor * mur) : running_alphas(beams, factor * mur);
        if (pdf) scales->scales[i] = pdf_scale(pdf, factor * muf);
    }
    scales->mur = mur;
    scales->muf = muf;
}

void beam_densities(const Beams *beams, int beam, double x, const Scales *scales, Densities *xf) {
    if (abs(beams->beam[beam]) != PDG_PROTON) {
        for (int i = 0; i < SCALE_CHOICES + beams->members.count; i++) xf[i][PDF_GLUON] = 1;
        return;
    }
    pdf_densities(beams->pdf, x, scales->scales, SCALE_CHOICES, xf);
    for (int i = SCALE_CHOICES; i < choice_count(beams); i++)
        pdf_densities(beams->members.items[i - SCALE_CHOICES], x, &scales->scales[i], 1, &xf[i]);
    for (int i = 0; beams->beam[beam] < 0 && i < choice_count(beams); i++) {
        for (int quark = 1; quark <= PDF_GLUON; quark++) {
            const double held = xf[i][PDF_GLUON + quark];
            xf[i][PDF_GLUON + quark] = xf[i][PDF_GLUON - quark];
            xf[i][PDF_GLUON - quark] = held;
        }
    }
}

double luminosity(const Fluxes *fluxes, const Densities first, const Densities second) {
    double sum = 0;
    for (int i = 0; i < fluxes->count; i++) {
        const Flux *flux = &fluxes->items[i];
        sum += flux->weight * first[flux->slot[0]] * second[flux->slot[1]];
    }
    return sum;
}
