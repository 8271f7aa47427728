"""Faults to plant in `src/law/`. Most strike only on inputs that no random test would meet."""

from dataclasses import dataclass

from theorem import Verdict


@dataclass
class Fault:
    name: str
    route: str
    file: str
    right: str
    wrong: str
    verdict: Verdict = Verdict.WRONG


FAULTS = [
    Fault(
        "no third relation",
        "mixed",
        "fused/add.rs",
        "Relation::select(by_both, both, tangent)",
        "tangent",
    ),
    Fault(
        "no third relation where ℓ is a cubic",
        "mixed",
        "fused/add.rs",
        " & !both.m.is_zero()",
        " & !both.m.is_zero() & both.m.cross(both.n).is_zero()",
    ),
    Fault(
        "the third relation even where its m is zero",
        "mixed",
        "fused/add.rs",
        " & !both.m.is_zero()",
        "",
    ),
    Fault(
        "a wrong mask where σ is constant and m(−q₂) = 0",
        "add",
        "fused/add.rs",
        "(defined_at | (pairs & !relation.m.high.is_zero()))",
        "defined_at",
    ),
    Fault(
        "the chord's slope for P + P",
        "mixed",
        "fused/add.rs",
        "F::select(by_chord, numerator, minus_derivative)",
        "numerator",
    ),
    Fault(
        "a test that is wrong only in characteristic 3",
        "mixed",
        "fused/add.rs",
        "!solution.c.is_zero()",
        "!(solution.c.double() + solution.c).is_zero()",
        Verdict.UNPROVED,
    ),
    Fault(
        "an absent pair added like any other",
        "pair",
        "fused/add.rs",
        "Jacobian::select(right.degree.nonzero, sum, Jacobian { scaled: *left, z })",
        "sum",
    ),
    Fault(
        "a wrong numerator where a double has degree 1 and m(−q) = 0",
        "double",
        "fused/double.rs",
        "F::select(defined_at, solution.n_at, tangent.n.high)",
        "solution.n_at",
    ),
    Fault(
        "Z = 0 where a double is the identity",
        "double",
        "fused/double.rs",
        "F::select(constant, denominator, F::ONE)",
        "denominator",
    ),
    Fault(
        "S left over in a double of degree 1",
        "double",
        "fused/double.rs",
        "s.only_if(degree.two)",
        "s",
    ),
    Fault(
        "a wrong weight for a₁",
        "double",
        "coefficients.rs",
        "self.a1 * z4.square()",
        "self.a1 * z4",
    ),
    Fault(
        "a wrong sign only on x⁵ + a₀",
        "double",
        "coefficients.rs",
        "{ x } else { x - self.a1 }",
        "{ -x } else { x - self.a1 }",
        Verdict.UNPROVED,
    ),
    Fault(
        "the common case kept where C = 0",
        "mixed-vartime",
        "vartime/mod.rs",
        "first.two & second.two & !result.z.is_zero()",
        "first.two & second.two",
    ),
    Fault(
        "Z = 0 for the identity in one lane of several",
        "double-vartime-lanes",
        "vartime/mod.rs",
        "B::select(degree.nonzero, result.z, B::ONE)",
        "result.z",
    ),
    Fault(
        "a rare sum left in the shared inverse",
        "affine-first",
        "vartime/affine.rs",
        "inverse = inverse * started.divisor;",
        "",
    ),
    Fault(
        "no leaf for P + 2P",
        "paper",
        "paper/mixed.rs",
        "sum.replace_if(joint & is_zero(p1.x - x4), &thrice(f, p1));",
        "",
    ),
    Fault(
        "half the test for opposite divisors",
        "paper",
        "paper/pairs.rs",
        "is_zero(c1.s + c2.s) & is_zero(c1.t + c2.t)",
        "is_zero(c1.s + c2.s)",
    ),
]
