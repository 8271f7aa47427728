"""Every pair of reduced divisors on every curve, and their sum. `README.md` has the argument.

Nothing here knows the formulas under proof.
"""

from __future__ import annotations

from dataclasses import dataclass
from itertools import product

from cases import Case
from polynomial import Polynomial
from rational import ONE, ZERO, Rational


@dataclass
class Divisor:
    """Mumford's [u, v]."""

    u: Polynomial
    v: Polynomial

    @staticmethod
    def on(graph: Polynomial, abscissas: list[Rational]) -> Divisor:
        u = Polynomial.with_roots(abscissas)
        return Divisor(u, graph % u)

    @property
    def degree(self) -> int:
        return len(self.u.coefficients) - 1

    def coordinates(self, z: Rational) -> list[Rational]:
        """Q, R, S and T over this Z, for degree 1 or 2."""
        q, r = self.u[self.degree - 1], self.u[self.degree - 2]
        return [q * z**2, r * z**4, self.v[1] * z**3, self.v[0] * z**5]


@dataclass(frozen=True)
class Family:
    """The pairs T + E₁ and −T + E₂, where T + E₁ + E₂ lies on a graph y = ℓ(x), by degrees."""

    t: int
    e1: int
    e2: int
    swapped: bool = False

    def __str__(self) -> str:
        first, second = self.t + self.e1, self.t + self.e2
        if self.swapped:
            return f"{second} + {first} with {self.t} cancelling, swapped"
        return f"{first} + {second} with {self.t} cancelling"

    def abscissas(self) -> list[Rational]:
        """Those of T, then E₁, then E₂."""
        return [Rational.variable(f"x{i}") for i in range(self.t + self.e1 + self.e2)]

    def nonzero(self) -> list[Rational]:
        """T and E₂ have no abscissa in common."""
        xs = self.abscissas()
        return [a - b for a, b in product(xs[: self.t], xs[self.t + self.e1 :])]


FAMILIES = [
    *(Family(0, e1, e2) for e1, e2 in product(range(3), repeat=2)),
    Family(1, 0, 0),
    *(Family(1, 1, e2, swapped) for e2, swapped in product(range(2), (False, True))),
    Family(2, 0, 0),
]


class Pair:
    """The members of a family that lie in a case."""

    def __init__(self, family: Family, case: Case) -> None:
        self.case = case
        self.xs = xs = [case.value(x) for x in family.abscissas()]
        t, e1, e2 = xs[: family.t], xs[family.t :][: family.e1], xs[family.t + family.e1 :]

        # Any ℓ of degree below that of u.
        u = Polynomial.with_roots(xs)
        ell = Polynomial(*(self.variable(f"l{i}") for i in range(len(xs))))

        # Any f for which u divides f − ℓ². That fixes its coefficients below the degree of u.
        free = [ZERO if i < len(xs) else self.variable(f"a{i}") for i in range(4)]
        top = Polynomial(*free, ZERO, ONE)
        self.f = top - (top - ell * ell) % u

        if not t:
            second = Divisor.on(ell, e2)
        elif not e2:
            second = Divisor.on(-ell, t)
        else:
            [a], [b] = t, e2
            slope = (ell(b) + ell(a)) * case.invert(b - a)
            second = Divisor.on(Polynomial(ell(b) - slope * b, slope), [a, b])
        first = Divisor.on(ell, t + e1)
        self.divisors = (second, first) if family.swapped else (first, second)
        self.uncancelled = Divisor.on(ell, e1 + e2)

    def variable(self, name: str) -> Rational:
        return self.case.value(Rational.variable(name))

    def is_singular(self) -> bool:
        """Whether f has a double root at one of the points, throughout the case."""
        squares = (Polynomial.with_roots([x, x]) for x in self.xs)
        return any((self.f % square).coefficients == [ZERO, ZERO] for square in squares)

    def is_double(self) -> bool:
        """Whether the two divisors are the same."""
        a, b = self.divisors
        differences = (a.u - b.u).coefficients + (a.v - b.v).coefficients
        return a.degree == b.degree and all(map(self.case.is_zero, differences))

    def sum(self) -> Divisor:
        """E₁ + E₂ if that is reduced, or else the opposite of the other zeros of y − ℓ."""
        if self.uncancelled.degree <= 2:
            return self.uncancelled
        ell = self.uncancelled.v
        rest = ((self.f - ell * ell) // self.uncancelled.u).coefficients
        while self.case.is_zero(rest[-1]):
            rest.pop()
        u = Polynomial(*rest) * Polynomial(self.case.invert(rest[-1]))
        return Divisor(u, -ell % u)
