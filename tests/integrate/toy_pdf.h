/* A made-up LHAPDF6 set, "toy", with two subgrids and three members. */
#ifndef TESTS_INTEGRATE_TOY_PDF_H
#define TESTS_INTEGRATE_TOY_PDF_H

/* The densities jump at this scale, where the subgrids meet. */
#define TOY_THRESHOLD 10.0

/* What the grid holds. Members 1 and 2 are 1.1 and 0.95 times member 0. */
double toy_density(int pdg, double x, double q);
double toy_alphas(double q);

/* Writes the set into the folder, and makes that LHAPDF_DATA_PATH. */
void write_toy_pdf(const char *folder);

#endif
