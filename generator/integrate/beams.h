/* Parton luminosities and alphas for every variation: the seven pairs of scales, and then the PDF set's members. */
#ifndef INTEGRATE_BEAMS_H
#define INTEGRATE_BEAMS_H

#include "integrate/collision.h"
#include "integrate/pdf.h"

/* A pair of incoming partons, and how often it counts. */
typedef struct {
    int slot[2];
    double weight;
} Flux;

typedef LIST(Flux) Fluxes;

void fluxes_add(Fluxes *fluxes, const Subprocess *subprocess, const Collision *collision, double weight);

/* A variation combines a choice of alphas with a choice of densities. There are three of the chosen member, with the
 * scale times 1, 2 and 1/2, and then one for each member. */
enum { SCALE_CHOICES = 3 };

typedef struct {
    Pdf *pdf; /* null if no beam is a hadron */
    LIST(Pdf *) members;
    int beam[2], nf;
    double alphas, alphas_scale; /* without a PDF, it runs from here at two loops */
} Beams;

/* Free the beams whether or not this succeeds. */
bool beams_load(const CrossSection *cross_section, int nf, Beams *beams, Strings *warnings, Error *error);
void beams_free(Beams *beams);

int choice_count(const Beams *beams);
int variation_count(const Beams *beams);
int alphas_choice(int variation);
int density_choice(int variation);
/* The logarithm of the square of the factor on the scale. */
double choice_logarithm(int choice);

/* For one pair of scales. Each thread needs its own. */
typedef struct {
    double mur, muf;
    double *alphas;   /* by choice */
    PdfScale *scales; /* likewise */
} Scales;

Scales scales_new(const Beams *beams);
void scales_free(Scales *scales);
void scales_set(Scales *scales, const Beams *beams, double mur, double muf);

typedef double Densities[PDF_SLOTS];

/* x f(x) for each choice. A beam that is no hadron has 1 in the gluon's slot. */
void beam_densities(const Beams *beams, int beam, double x, const Scales *scales, Densities *xf);
double luminosity(const Fluxes *fluxes, const Densities first, const Densities second);

#endif
