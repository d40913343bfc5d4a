/* An event generator written against release f376fea. It prints what it is told as lines of JSON. */
#include "olp/blha.h"

#include <math.h>
#include <stdio.h>

static void print_list(const char *name, const double *values, int count) {
    printf("{\"%s\": [", name);
    for (int i = 0; i < count; i++) printf("%s%.12g", i ? ", " : "", values[i]);
    puts("]}");
}

static void evaluate(const char *name, int label, double mass, int count) {
    const double mu = 120, p = sqrt(500 * 500 - mass * mass);
    const double momenta[4][5] = {{500, 0, 0, 500, 0},
                                  {500, 0, 0, -500, 0},
                                  {500, 0.36 * p, 0.48 * p, 0.8 * p, mass},
                                  {500, -0.36 * p, -0.48 * p, -0.8 * p, mass}};
    const double alphas = 0.125;
    double results[32] = {0}, accuracy = 1;
    OLP_EvalSubProcess2(&label, (const double *)momenta, &mu, results, &accuracy);
    print_list(name, results, count);
    printf("{\"is_accurate\": %d}\n", accuracy < 1e-6);
    if (label != 2) return;
    OLP_EvalSubProcess(label, (const double *)momenta, mu, &alphas, results);
    print_list("version_1", results, count);
}

int main(int argc, char **argv) {
    const double width = 2.5, zero = 0, p[4] = {5, 3, 0, 4}, q[4] = {5, 0, 0, -5};
    int started = 0, set = 0, unknown = 0, option = 0;
    if (argc != 2) return 2;
    OLP_Start(argv[1], &started);
    OLP_SetParameter("width(23)", &width, &zero, &set);
    OLP_SetParameter("no_such_parameter", &width, &zero, &unknown);
    OLP_Option("alpha_s=0.11", &option);
    printf("{\"statuses\": [%d, %d, %d, %d]}\n", started, set, unknown, option);
    evaluate("tops", 1, 172.5, 4);
    evaluate("leptons", 2, 0, 4);
    evaluate("tree", 3, 0, 1);
    evaluate("colour_correlated", 4, 172.5, 6);
    evaluate("spin_correlated", 5, 172.5, 32);

    double vector[8];
    char name[15], version[15], message[255];
    OLP_Polvec(p, q, vector);
    print_list("polarisation", vector, 8);
    OLP_Info(name, version, message);
    printf("{\"name\": \"%s\"}\n", name);
    OLP_PrintParameter("parameters.txt");
    OLP_Finalize();
    return 0;
}
