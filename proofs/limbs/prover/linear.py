"""Linear forms with integer coefficients, and statements about them."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass


class Form:
    """A constant, plus multiples of unknowns that go by number."""

    def __init__(self, constant: int = 0, terms: Mapping[int, int] | None = None) -> None:
        self.constant = constant
        self.terms = {unknown: c for unknown, c in (terms or {}).items() if c}

    @staticmethod
    def of(x: "Form | int") -> "Form":
        return x if isinstance(x, Form) else Form(x)

    @staticmethod
    def combine(parts: Iterable[tuple[int, "Form"]], constant: int = 0) -> "Form":
        terms: dict[int, int] = {}
        for factor, form in parts:
            constant += factor * form.constant
            for unknown, c in form.terms.items():
                terms[unknown] = terms.get(unknown, 0) + factor * c
        return Form(constant, terms)

    def __add__(self, other: "Form | int") -> "Form":
        return Form.combine([(1, self), (1, Form.of(other))])

    def __sub__(self, other: "Form | int") -> "Form":
        return Form.combine([(1, self), (-1, Form.of(other))])

    def __rsub__(self, other: int) -> "Form":
        return -self + other

    def __mul__(self, factor: int) -> "Form":
        return Form.combine([(factor, self)])

    def __neg__(self) -> "Form":
        return self * -1

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Form):
            return NotImplemented
        return self.constant == other.constant and self.terms == other.terms

    def __hash__(self) -> int:
        return hash((self.constant, frozenset(self.terms.items())))

    def separate(self, m: int) -> tuple["Form", "Form"]:
        """(h, l) with self = m·h + l, where h takes the terms that m divides."""
        whole = {unknown: c // m for unknown, c in self.terms.items() if c % m == 0}
        high = Form(self.constant // m, whole)
        return high, self - high * m

    def centred(self, m: int) -> tuple["Form", "Form"]:
        """(h, l) with self = m·h + l, where l has coefficients of the least size."""
        nearest = {unknown: (c + m // 2) // m for unknown, c in self.terms.items()}
        high = Form((self.constant + m // 2) // m, nearest)
        return high, self - high * m


def from_digits(digits: Iterable[Form], bits: int) -> Form:
    return Form.combine((1 << bits * i, digit) for i, digit in enumerate(digits))


@dataclass(frozen=True)
class Between:
    """The statement that low ≤ value ≤ high."""

    low: Form | int
    value: Form
    high: Form | int

    def slacks(self) -> tuple[Form, Form]:
        """The two forms that it says are not negative."""
        return self.value - self.low, Form.of(self.high) - self.value


def equal(x: Form, y: Form | int) -> Between:
    return Between(y, x, y)
