"""The claim about one route, and its proof by cases."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, field
from enum import Enum

from cases import Case, Unproved
from circuit import Circuit, Evaluation, Outputs
from families import FAMILIES, Divisor, Family, Pair
from rational import ONE, VARIABLES, ZERO, Rational

# The Z and W of the inputs, and what the lanes on either side bring to a shared inversion.
DENOMINATORS = ("z1", "z2", "w1", "w2", "before", "after")


class Verdict(Enum):
    WRONG = "a result differs from the sum"
    UNPROVED = "the method does not apply"


@dataclass
class Failure:
    verdict: Verdict
    reason: str

    def __str__(self) -> str:
        return f"{self.verdict.name}: {self.reason}"


@dataclass(frozen=True)
class Path:
    """The degrees of the inputs, and the outcome of each zero test that mattered."""

    degrees: tuple[int, ...]
    tests: frozenset[tuple[int, bool]]


@dataclass
class Proof:
    """That the route `name` gives the sum, if `failures` yields nothing."""

    circuit: Circuit
    name: str
    paths: set[Path] = field(default_factory=set)
    primes: set[int] = field(default_factory=set)
    proved: int = 0
    singular: int = 0

    def failures(self) -> Iterator[Failure]:
        shapes = self.circuit.routes[self.name]
        if shapes["binomial"] != shapes["specialised"]:
            yield Failure(Verdict.UNPROVED, "x⁵ + a₀ is not a special case of the general circuit")
        for family in FAMILIES:
            nonzero = [*map(Rational.variable, DENOMINATORS), *family.nonzero()]
            for case in Case.where_nonzero(nonzero).with_forks():
                try:
                    if wrong := self._check(Pair(family, case), shapes["general"]):
                        yield Failure(Verdict.WRONG, f"{wrong}, in {_describe(family, case)}")
                except Unproved as obstacle:
                    yield Failure(Verdict.UNPROVED, f"{obstacle}, in {_describe(family, case)}")

    def _check(self, pair: Pair, result: Outputs) -> str | None:
        """What is wrong with the result."""
        if pair.is_singular():
            self.singular += 1
            return None
        if self.name.startswith("double") and not pair.is_double():
            return None
        if self.name.startswith("pair") and pair.divisors[1].degree == 1:
            return None
        value = Evaluation(self.circuit, pair.case, _inputs(pair))
        if wrong := _difference(value, result, pair.sum()):
            return wrong
        self.proved += 1
        self.paths.add(Path(tuple(d.degree for d in pair.divisors), frozenset(value.tests)))
        self.primes |= pair.case.primes()
        return None


def _inputs(pair: Pair) -> dict[str, Rational]:
    """Each divisor in affine form, and over its own Z. The identity has any coordinates."""
    inputs = {name: pair.variable(name) for name in VARIABLES}
    inputs |= {f"a{i}": pair.f[i] for i in range(4)}
    for i, d in enumerate(pair.divisors, 1):
        inputs[f"nonzero{i}"] = ONE if d.degree > 0 else ZERO
        inputs[f"two{i}"] = ONE if d.degree > 1 else ZERO
        arbitrary = [inputs[f"{name}{i}"] for name in "qrst"]
        for names, z in ("qrst", ONE), ("QRST", inputs[f"z{i}"]):
            values = d.coordinates(z) if d.degree else arbitrary
            inputs |= {f"{name}{i}": x for name, x in zip(names, values, strict=True)}
    return inputs


def _difference(value: Evaluation, result: Outputs, expected: Divisor) -> str | None:
    degree = value.holds(result.nonzero), value.holds(result.two)
    if degree != (expected.degree > 0, expected.degree > 1):
        return "the degree"
    if value.holds(result.inverts_zero):
        return "it inverts zero"
    if value.case.is_zero(value(result.z)):
        return "Z is zero"
    if expected.degree:
        for name, gate, x in zip("QRST", result, expected.coordinates(value(result.z))):
            if value(gate) != x:
                return name
    return None


def _describe(family: Family, case: Case) -> str:
    return ", ".join([str(family), *(f"{variable} = {x}" for variable, x in case.solved)])
