/* A job that asks for u u~ > e- e+, or for the process in its argument, and checks the Drell-Yan form factor.
 * Exit status: 0 right, 1 wrong, 2 not registered, 3 NaN. */
#include "identities/kinematics.h"
#include "openloops/openloops.h"

#include <math.h>
#include <signal.h>

int main(int argc, char **argv) {
    static const double momenta[] = {50, 0, 0, 50, 0, 50, 0, 0, -50, 0, 50, 30, 0, 40, 0, 50, -30, 0, -40, 0};
    (void)signal(SIGCHLD, SIG_IGN); /* as some frameworks do */
    const int id = ol_register_process(argc > 1 ? argv[1] : "2 -2 -> 11 -11", 11);
    if (id < 0) return 2;
    if (argc == 1 && ol_register_process("-1 1 -> -11 11", 11) < 0) return 2;
    double born = 0, loop[3], accuracy = 0;
    ol_setparameter_double("alphas", 2 * PI);
    ol_evaluate_loop(id, momenta, &born, loop, &accuracy);
    ol_finish();
    if (isnan(born)) return 3;
    return fabs(loop[0] / born - CF * (PI * PI - 8)) < 1e-9 ? 0 : 1;
}
