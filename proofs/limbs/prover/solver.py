"""A conversation with z3, in linear real arithmetic.

The unknowns are integers, but z3 is told so only of those with few values. Forgetting a fact can
lose a proof and cannot make a false one, and it leaves a problem on which z3 always ends.
"""

import subprocess
from collections.abc import Sequence

from .linear import Between, Form

FEW_VALUES = 8
TIMEOUT_SECONDS = 120


def number(n: int) -> str:
    return f"{n}.0" if n >= 0 else f"(- {-n}.0)"


def term(x: Form) -> str:
    products = (f"(* {number(c)} x{unknown})" for unknown, c in x.terms.items())
    return f"(+ 0.0 {number(x.constant)} {' '.join(products)})"


def conjunction(statements: Sequence[Between]) -> str:
    parts = (f"(>= {term(slack)} 0.0)" for s in statements for slack in s.slacks())
    return f"(and true {' '.join(parts)})"


class Solver:
    def __init__(self) -> None:
        pipe = subprocess.PIPE
        self.z3 = subprocess.Popen(["z3", "-in"], stdin=pipe, stdout=pipe, text=True)
        self.pending = [f"(set-option :timeout {TIMEOUT_SECONDS}000) (set-logic QF_LRA) (push)"]
        self.queries = 0

    def forget(self) -> None:
        self.pending.append("(pop) (push)")

    def declare(self, unknown: int, low: int, high: int) -> None:
        x = f"x{unknown}"
        self.pending.append(f"(declare-const {x} Real)")
        self.pending.append(f"(assert (<= {number(low)} {x} {number(high)}))")
        if high - low < FEW_VALUES:
            for n in range(low, high):
                self.pending.append(f"(assert (or (<= {x} {number(n)}) (>= {x} {number(n + 1)})))")

    def assume_zero(self, x: Form) -> None:
        self.pending.append(f"(assert (= {term(x)} 0.0))")

    def assume_one_of(self, cases: Sequence[Sequence[Between]]) -> None:
        self.pending.append(f"(assert (or false {' '.join(map(conjunction, cases))}))")

    def can_fail(self, claims: Sequence[Between]) -> str:
        """z3's verdict on the negation. An integer that is not ≥ 0 is ≤ −1."""
        failures = (f"(<= {term(slack)} (- 1.0))" for c in claims for slack in c.slacks())
        self.pending.append(f"(push) (assert (or false {' '.join(failures)})) (check-sat) (pop)\n")
        assert self.z3.stdin and self.z3.stdout
        self.z3.stdin.write("\n".join(self.pending))
        self.z3.stdin.flush()
        self.pending.clear()
        self.queries += 1
        verdict = self.z3.stdout.readline().strip()
        if verdict not in ("sat", "unsat", "unknown"):
            raise RuntimeError(f"z3 said {verdict!r}")
        return verdict

    def close(self) -> None:
        self.z3.communicate()
