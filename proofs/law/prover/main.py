"""Proves every route, then plants each fault. The exit status is zero if all goes as it should."""

import sys

from faults import FAULTS
from theorem import Proof
from tracer import trace, trace_with


def prove_routes() -> bool:
    circuit, failed, primes = trace(), 0, set[int]()
    print(f"{'Route':24}{'Paths':>8}{'Cases':>8}{'Singular':>10}")
    for route in circuit.routes:
        proof = Proof(circuit, route)
        failures = list(proof.failures())
        print(f"{route:24}{len(proof.paths):8}{proof.proved:8}{proof.singular:10}")
        for failure in failures:
            print(f"    {failure}")
        failed += bool(failures) or not proof.proved
        primes |= proof.primes
    print(f"{len(circuit.routes) - failed} of {len(circuit.routes)} routes are proved.")
    print("Primes that some case divides by:", *sorted(primes))
    return bool(circuit.routes) and not failed


def catch_faults() -> bool:
    caught = 0
    for fault in FAULTS:
        failure = next(Proof(trace_with(fault), fault.route).failures(), None)
        is_caught = failure is not None and failure.verdict == fault.verdict
        print(f"{'caught' if is_caught else 'MISSED'}: {fault.name}")
        print(f"    {str(failure)[:96]}")
        caught += is_caught
    print(f"{caught} of {len(FAULTS)} planted faults are caught.")
    return caught == len(FAULTS)


if __name__ == "__main__":
    sys.exit(0 if prove_routes() and catch_faults() else 1)
