"""Rational functions over the integers, kept as products of powers of polynomials.

The formulas multiply far more than they add, and nearly everything cancels in the end. In this
form a product costs nothing, and the powers of Z and of the denominators are never expanded.
"""

from __future__ import annotations

from dataclasses import dataclass
from functools import cache
from math import prod

from flint import fmpz_mpoly, fmpz_mpoly_ctx

# A case solves for the earliest variable that serves. `families.py` and `round_trips.py` say
# what they stand for.
VARIABLES = (
    *(f"o{i}" for i in range(12)),
    *("a0", "a1", "a2", "a3"),
    *("l0", "l1", "l2", "l3"),
    *("x3", "x2", "x1", "x0"),
    *("q1", "r1", "s1", "t1", "q2", "r2", "s2", "t2"),
    *("F0", "F1", "d", "c", "h", "s", "t", "u0", "u1", "u2", "unknown", "root0", "root1"),
    *("z1", "z2", "w1", "w2", "before", "after"),
)
RING = fmpz_mpoly_ctx.get(VARIABLES, "lex")


class Factor:
    """A polynomial or a prime number. Equal ones are one object, so they compare quickly."""

    def __init__(self, polynomial: fmpz_mpoly, index: int) -> None:
        self.polynomial = polynomial
        self.index = index
        self.degrees = dict(zip(VARIABLES, map(int, polynomial.degrees()), strict=True))

    @staticmethod
    def of(polynomial: fmpz_mpoly) -> Factor:
        text = str(polynomial)
        if text not in _factors:
            _factors[text] = Factor(polynomial, len(_factors))
        return _factors[text]

    def coefficients(self, variable: str) -> list[fmpz_mpoly]:
        """Those of each power of `variable`, lowest first."""
        rest, found = self.polynomial, []
        while not rest.is_zero():
            rest, low = divmod(rest, RING.gen(VARIABLES.index(variable)))
            found.append(low)
        return found


_factors: dict[str, Factor] = {}
Powers = dict[Factor, int]


@dataclass(frozen=True, slots=True)
class Rational:
    """`sign`, which is 0 or ±1, times the product of `powers`."""

    sign: int
    powers: frozenset[tuple[Factor, int]] = frozenset()

    @staticmethod
    def of(polynomial: fmpz_mpoly) -> Rational:
        """Factors it, and multiplies back. No proof needs the factors to be irreducible."""
        if polynomial.is_zero():
            return ZERO
        content, factors = polynomial.factor()
        factors += [(RING.constant(prime), e) for prime, e in content.factor()]
        sign, powers = (1 if content > 0 else -1), {Factor.of(p): int(e) for p, e in factors}
        if sign * expand(powers) != polynomial:
            raise ArithmeticError(f"wrong factors of {polynomial}")
        return Rational(sign, frozenset(powers.items()))

    @staticmethod
    def variable(name: str) -> Rational:
        return Rational.of_factor(Factor.of(RING.gen(VARIABLES.index(name))))

    @staticmethod
    def of_factor(factor: Factor) -> Rational:
        return Rational(1, frozenset({(factor, 1)}))

    def factors(self) -> list[Factor]:
        """In an order that is the same in every run."""
        return sorted((factor for factor, _ in self.powers), key=lambda factor: factor.index)

    def __str__(self) -> str:
        powers = dict(self.powers)
        text = "".join(f"({f.polynomial})^{powers[f]}" for f in self.factors()) or "1"
        return {0: "0", 1: text, -1: f"-{text}"}[self.sign]

    def __neg__(self) -> Rational:
        return Rational(-self.sign, self.powers)

    def __mul__(self, other: Rational) -> Rational:
        if not self.sign or not other.sign:
            return ZERO
        powers = dict(self.powers)
        for factor, e in other.powers:
            powers[factor] = powers.get(factor, 0) + e
        return Rational(self.sign * other.sign, frozenset(p for p in powers.items() if p[1]))

    def __pow__(self, n: int) -> Rational:
        """For n ≠ 0. Only `Case.invert` and `substitute` may pass a negative one."""
        return Rational(self.sign ** abs(n), frozenset((f, e * n) for f, e in self.powers))

    def __add__(self, other: Rational) -> Rational:
        if not self.sign or not other.sign:
            return self if self.sign else other
        ours, theirs = dict(self.powers), dict(other.powers)
        lowest = ((f, min(ours.get(f, 0), theirs.get(f, 0))) for f in ours | theirs)
        common = Rational(self.sign, frozenset(p for p in lowest if p[1]))
        inverse = common**-1
        return common * _add_polynomials(self * inverse, other * inverse)

    def __sub__(self, other: Rational) -> Rational:
        return self + -other

    def substitute(self, variable: str, value: Rational) -> Rational:
        """With `value` for `variable`, which must leave no denominator zero."""
        result = Rational(self.sign)
        for factor, e in self.powers:
            image = _substitute(factor, variable, value)
            if e < 0 and not image.sign:
                raise ZeroDivisionError(factor.polynomial)
            result *= image**e
        return result


ZERO, ONE = Rational(0), Rational(1)


def expand(powers: Powers) -> fmpz_mpoly:
    return prod((f.polynomial**e for f, e in powers.items()), start=RING.constant(1))


@cache
def _add_polynomials(a: Rational, b: Rational) -> Rational:
    return Rational.of(a.sign * expand(dict(a.powers)) + b.sign * expand(dict(b.powers)))


@cache
def _substitute(factor: Factor, variable: str, value: Rational) -> Rational:
    degree = factor.degrees[variable]
    if not degree:
        return Rational.of_factor(factor)
    above = value.sign * expand({f: e for f, e in value.powers if e > 0})
    below = expand({f: -e for f, e in value.powers if e < 0})
    terms = (
        c * above**i * below ** (degree - i) for i, c in enumerate(factor.coefficients(variable))
    )
    return Rational.of(sum(terms, RING.constant(0))) * Rational.of(below) ** -degree
