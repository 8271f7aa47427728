"""The zero test that forks.

A case is a set of values of the variables, in any field of odd characteristic: some variables are
given in terms of the others, and some polynomials are not zero. Every denominator is among those.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field

from rational import ONE, VARIABLES, ZERO, Factor, Rational


class Unproved(Exception):
    """An equation is beyond this method."""


@dataclass
class Case:
    solved: tuple[tuple[str, Rational], ...]
    nonzero: set[Factor]
    forks: list[Case] = field(default_factory=list)
    """What `is_zero` has cut off from this case."""

    @staticmethod
    def where_nonzero(values: Iterable[Rational]) -> Case:
        """The only prime that it takes for granted is 2."""
        return Case((), {f for value in (ONE + ONE, *values) for f in value.factors()})

    def with_forks(self) -> Iterator[Case]:
        """This case and, once the caller is done with it, all that was cut off from it."""
        yield self
        for fork in self.forks:
            yield from fork.with_forks()

    def value(self, x: Rational) -> Rational:
        """`x`, in the variables that are still free."""
        for variable, value in self.solved:
            x = x.substitute(variable, value)
        return x

    def is_zero(self, x: Rational) -> bool:
        """Narrows the case until the answer is the same throughout it."""
        for factor in x.factors():
            if factor not in self.nonzero:
                self._fork(factor)
                self.nonzero.add(factor)
        return x == ZERO

    def invert(self, x: Rational) -> Rational:
        """The inverse, or zero for zero."""
        return ZERO if self.is_zero(x) else x**-1

    def primes(self) -> set[int]:
        """The characteristics in which the case is empty, and which it may therefore divide by."""
        return {int(f.polynomial.coeffs()[0]) for f in self.nonzero if f.polynomial.is_constant()}

    def _fork(self, factor: Factor) -> None:
        """Cuts off the part where `factor` is zero, by writing it as a·v + b."""
        if factor.polynomial.is_constant():
            raise Unproved(f"the answer changes in characteristic {factor.polynomial}")
        linear = [v for v in VARIABLES if factor.degrees[v] == 1]
        if not linear:
            raise Unproved(f"{factor.polynomial} = 0 is linear in no variable")
        slopes = {v: Rational.of(factor.polynomial.derivative(v)) for v in linear}
        variable = min(linear, key=lambda v: self._cost(slopes[v]))
        b = Rational.of(factor.coefficients(variable)[0])
        root = -b * self.invert(slopes[variable])

        images = [Rational.of_factor(f).substitute(variable, root) for f in self.nonzero]
        if ZERO not in images:
            nonzero = {f for image in images for f in image.factors()}
            self.forks.append(Case((*self.solved, (variable, root)), nonzero))

    def _cost(self, slope: Rational) -> tuple[bool, int, int]:
        """Of dividing by it. This steers the search, and has no bearing on what is proved."""
        unknown = [f.polynomial for f in slope.factors() if f not in self.nonzero]
        degree = sum(f.polynomial.total_degree() for f in slope.factors())
        return any(p.is_constant() for p in unknown), len(unknown), degree
