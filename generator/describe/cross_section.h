/* A checked cross_section { ... }, but for its process. Expressions stay text until they are compiled. */
#ifndef DESCRIBE_CROSS_SECTION_H
#define DESCRIBE_CROSS_SECTION_H

#include "support/strings.h"

enum { MAX_CUTS = 200, MAX_HISTOGRAMS = 64, MAX_BINS = 2000 /* of all histograms together */ };
enum { PDG_PROTON = 2212 };

typedef enum { JETS_NONE, JETS_ANTI_KT, JETS_KT, JETS_CAMBRIDGE, JETS_DURHAM } JetAlgorithm;

typedef struct {
    JetAlgorithm algorithm;
    double radius, min_pt, max_rapidity, max_eta; /* the last two are infinite unless given */
    double ycut;                                  /* Durham's */
} JetDefinition;

/* Frixione's smooth cone. A radius of 0 stands for none. */
typedef struct {
    double radius, epsilon, n;
} Isolation;

typedef struct {
    char *name, *value;
    LIST(double) edges; /* rising */
} HistogramDefinition;

/* The subtraction's free parameters, on which no result depends. */
typedef struct {
    double xi_cut;                     /* in (0, 1] */
    double delta_initial, delta_final; /* in (0, 2] */
} SubtractionCuts;

typedef struct {
    int beam[2];   /* PDG codes: PDG_PROTON, its negative, or a colourless particle. A decay has its parent and 0 */
    double energy; /* GeV; 0 in a decay */
    char *pdf;     /* the set's name, or null */
    int pdf_member;
    bool pdf_errors; /* all the set's members are evaluated */
    bool is_lo_only; /* order = "lo", born_only or loop_induced */
    char *mur, *muf; /* never null */
    int jet_count;   /* of j in the reaction's final state */
    JetDefinition jets;
    Isolation isolation;
    Strings cuts;
    LIST(HistogramDefinition) histograms;
    SubtractionCuts subtraction; /* a member is 0 unless given */
} CrossSection;

void cross_section_free(CrossSection *cross_section);

#endif
