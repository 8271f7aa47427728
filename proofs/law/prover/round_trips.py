"""The claims about decoding, encoding and the Mumford checks. `README.md` states them."""

from __future__ import annotations

from collections.abc import Callable, Iterator

from cases import Case, Unproved
from circuit import Circuit, Evaluation
from families import Divisor
from polynomial import Polynomial
from rational import ONE, ZERO, Rational
from theorem import Failure, Verdict


class WithBytes(Evaluation):
    """Adds roots, parities and conditions that may go either way.

    Of a parity it knows only that x and −x differ in it, unless x is zero, which is even. A root is
    anything at all, unless `has_roots` and the radicand is plainly a square.
    """

    def __init__(
        self, circuit: Circuit, case: Case, inputs: dict[str, Rational], has_roots: bool
    ) -> None:
        super().__init__(
            circuit, case, {"unknown": case.value(Rational.variable("unknown"))} | inputs
        )
        self.has_roots = has_roots
        self.free = {"o": 0, "root": 0}
        self.parities: dict[Rational, bool] = {ZERO: False}

    def fresh(self, kind: str) -> Rational:
        self.free[kind] += 1
        return self.case.value(Rational.variable(f"{kind}{self.free[kind] - 1}"))

    def either(self) -> bool:
        return self.case.is_zero(self.fresh("o"))

    def _compute(self, gate: int) -> Rational:
        match self.circuit.gates[gate]:
            case "either", _:
                return ONE if self.either() else ZERO
            case "in_range", [a]:
                # What was computed was written as an integer below p.
                return ONE if a not in self.circuit.inputs or self.either() else ZERO
            case "is_odd", [a]:
                x, either = self(a), self.fresh("o")
                if not self.case.is_zero(x) and x not in self.parities:
                    self.parities[x] = self.case.is_zero(either)
                    self.parities[-x] = not self.parities[x]
                return ONE if self.parities[x] else ZERO
            case "inverse_sqrt", [a]:
                root, anything = square_root(self(a)), self.fresh("root")
                if root is None or not self.has_roots:
                    return anything
                return self.case.invert(root if self.case.is_zero(anything) else -root)
        return super()._compute(gate)

    def divisor(self, gates: list[int]) -> Divisor | None:
        """What the first six stand for, if they have the form of a reduced divisor."""
        nonzero, two = map(self.holds, gates[4:6])
        if not nonzero:
            return None if two else IDENTITY
        q, r, s, t = map(self, gates[:4])
        if two:
            return Divisor(Polynomial(r, q, ONE), Polynomial(t, s))
        return Divisor(Polynomial(q, ONE), Polynomial(t)) if r == s == ZERO else None


IDENTITY = Divisor(Polynomial(ONE), Polynomial())


def square_root(x: Rational) -> Rational | None:
    if x.sign < 0 or any(e % 2 for _, e in x.powers):
        return None
    return Rational(x.sign, frozenset((factor, e // 2) for factor, e in x.powers))


def are_same(a: Divisor | None, b: Divisor) -> bool:
    return a is not None and all(
        x == ZERO for x in (a.u - b.u).coefficients + (a.v - b.v).coefficients
    )


def variables(case: Case, names: str) -> list[Rational]:
    return [case.value(Rational.variable(name)) for name in names.split()]


def curve_with(case: Case, remainder: Polynomial, u: Polynomial) -> Polynomial:
    """Any f that leaves this remainder modulo u."""
    top = Polynomial(*variables(case, "a0 a1 a2 a3"), ZERO, ONE)
    return top - (top - remainder) % u


def coefficients(f: Polynomial) -> dict[str, Rational]:
    return {f"a{i}": f[i] for i in range(4)}


def decoding(circuit: Circuit, case: Case) -> str | None:
    """Any q and r, as u = (x − c)² − d, on any curve, as f ≡ F₁(x − c) + F₀."""
    c, d, f0, f1 = variables(case, "c d F0 F1")
    q, r = -c - c, c * c - d
    f = curve_with(case, Polynomial(f0 - f1 * c, f1), Polynomial(r, q, ONE))
    value = WithBytes(circuit, case, {"q": q, "r": r} | coefficients(f), has_roots=False)
    valid, q_again, r_again, *conditions = (gates := circuit.claims["decoding"])[6:]
    if not value.holds(valid):
        return None if value.divisor(gates) == IDENTITY else "a refusal gives no identity"
    found = value.divisor(gates)
    if found is None or any(x != ZERO for x in ((f - found.v * found.v) % found.u).coefficients):
        return "it accepts what is not on the curve"
    if (value(q_again), value(r_again)) != (q, r) or not all(map(value.holds, conditions)):
        return "it accepts a second encoding"
    return None


def encoding(degree: int) -> tuple[list[Rational], Callable[[Circuit, Case], str | None]]:
    """Any divisor of that degree with no point of order two, which is what is not zero."""

    def claim(circuit: Circuit, case: Case) -> str | None:
        c, d, h, s = variables(case, "c d h s")
        given = [
            IDENTITY,
            Divisor(Polynomial(-c, ONE), Polynomial(h)),
            Divisor(Polynomial(c * c - d, -c - c, ONE), Polynomial(h - s * c, s)),
        ][degree]
        f = curve_with(case, given.v * given.v, given.u)
        coordinates = given.coordinates(ONE) if degree else variables(case, "q1 r1 s1 t1")
        inputs = dict(zip(["q1", "r1", "s1", "t1"], coordinates, strict=True)) | coefficients(f)
        inputs |= {"nonzero1": ONE if degree else ZERO, "two1": ONE if degree == 2 else ZERO}
        value = WithBytes(circuit, case, inputs, has_roots=True)
        valid, q, r, is_identity = (gates := circuit.claims["encoding"])[6:]
        if not value.holds(valid) or not are_same(value.divisor(gates), given):
            return "it does not decode to itself"
        if value.holds(is_identity) != (degree == 0):
            return "the identity's bytes"
        may_be_zeros = degree > 0 and case.is_zero(value(q)) and case.is_zero(value(r))
        return (
            "zeros encode it, though f(0) is no square"
            if may_be_zeros and square_root(f[0]) is None
            else None
        )

    _, d, h, s = map(Rational.variable, "cdhs")
    return [[], [h], [h * h - d * s * s]][degree], claim


def mumford(circuit: Circuit, case: Case) -> str | None:
    """Any five coefficients, on any curve."""
    given = variables(case, "u0 u1 u2 t s")
    f = Polynomial(*variables(case, "a0 a1 a2 a3"), ZERO, ONE)
    inputs = dict(zip(["u0", "u1", "u2", "t", "s"], given, strict=True)) | coefficients(f)
    value = WithBytes(circuit, case, inputs, has_roots=False)
    accepted, *again = (gates := circuit.claims["mumford"])[6:]

    u, v = given[:3], given[3:]
    for polynomial in u, v:
        while polynomial and case.is_zero(polynomial[-1]):
            polynomial.pop()
    is_divisor = len(v) < len(u) and case.is_zero(u[-1] - ONE)
    if is_divisor:
        remainder = (f - Polynomial(*v) * Polynomial(*v)) % Polynomial(*u)
        is_divisor = all(map(case.is_zero, remainder.coefficients))
    if value.holds(accepted) != is_divisor:
        return "the verdict"
    if is_divisor and not are_same(value.divisor(gates), Divisor(Polynomial(*u), Polynomial(*v))):
        return "the coordinates"
    return "the polynomials" if is_divisor and [*map(value, again)] != given else None


CLAIMS = {
    "decoding": ([], decoding),
    **{f"encoding-degree-{degree}": encoding(degree) for degree in range(3)},
    "mumford": ([], mumford),
}


def outcomes(circuit: Circuit, name: str) -> Iterator[Failure | None]:
    """One for each case."""
    nonzero, claim = CLAIMS[name]
    for case in Case.where_nonzero(nonzero).with_forks():
        where = ", ".join(f"{variable} = {x}" for variable, x in case.solved)
        try:
            wrong = claim(circuit, case)
            yield Failure(Verdict.WRONG, f"{wrong}, where {where}") if wrong else None
        except Unproved as obstacle:
            yield Failure(Verdict.UNPROVED, f"{obstacle}, where {where}")
