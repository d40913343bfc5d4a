"""Evaluates the first entry of LIBRARY at the point on standard input. SPDX-License-Identifier: MIT"""

import sys

from cutler_LIBRARY import Context, entries


def main() -> None:
    first = entries()[0]
    momenta = [[float(word) for word in sys.stdin.readline().split()] for _ in first.pdg]
    with Context(alphas=0.118) as context:
        if first.kind == "amplitude":
            amplitude = context.amplitude(0, momenta, mu=100)
            print("finite", amplitude.finite.real, amplitude.finite.imag)
            status = amplitude.status
        else:
            virtual = context.process(0, momenta, mu=100)
            print(f"born {virtual.born}\nfinite {virtual.finite}")
            status = virtual.status
        if status == "unstable":
            sys.exit(context.message)


if __name__ == "__main__":
    main()
