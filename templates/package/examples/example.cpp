// Evaluates the first entry of LIBRARY at the point on standard input. SPDX-License-Identifier: MIT
#include "LIBRARY.h"

#include <iostream>
#include <memory>
#include <vector>

int main() {
    std::vector<double> momenta(4 * static_cast<std::size_t>(LIBRARY_entry(0)->leg_count));
    for (double &component : momenta) std::cin >> component;

    const std::unique_ptr<cutler_context, void (*)(cutler_context *)> context(LIBRARY_context_new(),
                                                                              LIBRARY_context_free);
    if (!context) return 1;
    LIBRARY_set(context.get(), "alphas", 0.118);
    const double mu = 100;
    int status = CUTLER_OK;
    std::cout.precision(11);
    if (LIBRARY_entry(0)->kind == CUTLER_AMPLITUDE) {
        cutler_amplitude_result result;
        status = LIBRARY_amplitude(context.get(), 0, 1, momenta.data(), mu, &result);
        std::cout << "finite " << result.finite.re << ' ' << result.finite.im << '\n';
    } else {
        cutler_process_result result;
        status = LIBRARY_process(context.get(), 0, momenta.data(), mu, &result);
        std::cout << "born " << result.born << "\nfinite " << result.finite << '\n';
    }
    if (status <= CUTLER_RESCUED) return 0;
    std::cerr << LIBRARY_message(context.get()) << '\n';
    return 1;
}
