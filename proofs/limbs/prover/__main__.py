"""Proves the limb arithmetic, and then that the proofs can fail."""

import argparse
import itertools
import sys
from collections.abc import Iterable

from . import faults, lanes, scalars
from .obligation import Obligation
from .probe import Probe
from .problem import Unproved
from .solver import Solver


def heading(text: str) -> None:
    print(f"\n-- {text}")


def scalar_obligations(probe: Probe, back_end: str) -> list[Obligation]:
    return [o for prime in scalars.PRIMES for o in scalars.obligations(probe, back_end, prime)]


class Run:
    def __init__(self) -> None:
        self.solver = Solver()
        self.proved = self.caught = 0
        self.failures: list[str] = []

    def fail(self, failure: str) -> None:
        print(failure)
        self.failures.append(failure)

    def prove(self, obligations: Iterable[Obligation]) -> None:
        for function, group in itertools.groupby(obligations, lambda o: o.function):
            outcomes = [(o, o.attempt(self.solver)) for o in group]
            for obligation, failure in outcomes:
                if failure:
                    self.fail(f"UNPROVED {obligation}: {failure}")
            proved = sum(failure is None for _, failure in outcomes)
            self.proved += proved
            print(f"proved {proved:3} of {len(outcomes):3}  {function}")

    def prove_lanes(self, probe: Probe, back_end: lanes.BackEnd, quick: bool) -> None:
        native = probe.ask(back_end.name, "native") == [["true"]]
        heading(
            f"{back_end.name}, with real runs on {'this CPU' if native else 'its portable twin'}"
        )
        try:
            calls = lanes.audit(probe, back_end, quick)
        except Unproved as failure:
            self.fail(f"UNPROVED {back_end.name}: {failure}")
            return
        print(f"formulas can make {len(calls)} different calls, and the largest imply the rest")
        self.prove(lanes.obligations(probe, back_end, calls))

    def objection(self, function: str, obligations: Iterable[Obligation]) -> str | None:
        """The first claim that z3 breaks. Code that the tool cannot follow does not count."""
        for obligation in reversed([o for o in obligations if o.function == function]):
            if isinstance(failure := obligation.attempt(self.solver), Unproved):
                return f"{failure} {obligation.case}".strip()
        return None

    def objection_to_build(self, probe: Probe, function: str) -> str | None:
        name, operation = function.split("_", 1)
        if name in scalars.STATEMENTS:
            return self.objection(function, scalar_obligations(probe, name))
        [back_end] = (b for b in lanes.BACK_ENDS if b.name == name)
        try:
            calls = lanes.audit(probe, back_end, quick=True)
        except Unproved as failure:
            return str(failure) if operation == "audit" else None
        return self.objection(function, lanes.obligations(probe, back_end, calls))

    def expect(self, fault: str, objection: str | None) -> None:
        if objection is None:
            self.fail(f"NOT CAUGHT {fault}")
        else:
            self.caught += 1
            print(f"caught {fault}; by {objection}")

    def plant_in_machine_code(self, probe: Probe) -> None:
        for prime, name in itertools.product(scalars.PRIMES, faults.CARRYING):
            symbol = f"mulx_{prime.name}_{name}"
            altered = list(faults.dropped_carries(probe, symbol))
            if not altered:
                self.fail(f"NO CARRY to drop in {symbol}")
            for description, listing in altered:
                obligations = scalars.obligations(probe, "mulx", prime, listing)
                self.expect(f"{symbol}: {description}", self.objection(symbol, obligations))

    def plant_in_source(self, build: list[faults.Fault]) -> None:
        probe = Probe.build([fault.edit for fault in build])
        for fault in build:
            objection = self.objection_to_build(probe, fault.function)
            self.expect(f"{fault.function}: {fault.description}", objection)


def main() -> int:
    parser = argparse.ArgumentParser(prog="proofs/limbs/run", description=__doc__)
    parser.add_argument("--quick", action="store_true", help="the part that README.md states")
    quick = parser.parse_args().quick

    run = Run()
    heading("building the probe")
    probe = Probe.build()
    for name in scalars.STATEMENTS:
        heading(f"{name}, from its machine code")
        run.prove(scalar_obligations(probe, name))
    if not quick:
        heading("portable, compiled with overflow checks")
        run.prove(scalar_obligations(Probe.build(rustc_flags=["-Coverflow-checks"]), "portable"))
    for back_end in lanes.BACK_ENDS:
        run.prove_lanes(probe, back_end, quick)

    heading("faults in the machine code")
    run.plant_in_machine_code(probe)
    heading("faults in the source")
    for build in faults.BUILDS[:1] if quick else faults.BUILDS:
        run.plant_in_source(build)
    run.solver.close()

    heading(f"{run.proved} obligations proved, {run.caught} planted faults caught")
    print(
        "\n".join(run.failures) or f"nothing is unproved, after {run.solver.queries} queries to z3"
    )
    return 1 if run.failures else 0


sys.exit(main())
