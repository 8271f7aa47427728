"""Polynomials in the x of the curve."""

from __future__ import annotations

from collections.abc import Iterable
from itertools import zip_longest

from rational import ONE, ZERO, Rational


class Polynomial:
    def __init__(self, *coefficients: Rational) -> None:
        """Lowest first."""
        self.coefficients = list(coefficients)

    @staticmethod
    def with_roots(roots: Iterable[Rational]) -> Polynomial:
        product = Polynomial(ONE)
        for root in roots:
            product *= Polynomial(-root, ONE)
        return product

    def __getitem__(self, i: int) -> Rational:
        return self.coefficients[i] if 0 <= i < len(self.coefficients) else ZERO

    def __call__(self, x: Rational) -> Rational:
        return (self % Polynomial(-x, ONE))[0]

    def __neg__(self) -> Polynomial:
        return Polynomial(*(-c for c in self.coefficients))

    def __add__(self, other: Polynomial) -> Polynomial:
        pairs = zip_longest(self.coefficients, other.coefficients, fillvalue=ZERO)
        return Polynomial(*(a + b for a, b in pairs))

    def __sub__(self, other: Polynomial) -> Polynomial:
        return self + -other

    def __mul__(self, other: Polynomial) -> Polynomial:
        product = Polynomial()
        for i, a in enumerate(self.coefficients):
            product += Polynomial(*[ZERO] * i, *(a * b for b in other.coefficients))
        return product

    def __divmod__(self, monic: Polynomial) -> tuple[Polynomial, Polynomial]:
        rest, quotient = list(self.coefficients), list[Rational]()
        while len(rest) >= len(monic.coefficients):
            quotient.insert(0, rest.pop())
            for i, c in enumerate(reversed(monic.coefficients[:-1]), 1):
                rest[-i] -= quotient[0] * c
        return Polynomial(*quotient), Polynomial(*rest)

    def __floordiv__(self, monic: Polynomial) -> Polynomial:
        return divmod(self, monic)[0]

    def __mod__(self, monic: Polynomial) -> Polynomial:
        return divmod(self, monic)[1]
