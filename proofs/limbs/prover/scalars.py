"""What the two-limb code must do, portable or in assembly, and its proof from the machine code."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import partial

from .linear import Between, Form, equal, from_digits
from .obligation import Obligation, compare_with_real_runs
from .probe import Probe
from .words import WORD, Words
from .x86 import Machine

SAMPLES = 200


@dataclass(frozen=True)
class Prime:
    name: str
    p: int
    # An element x is stored as x·radix modulo p, and as no more than `largest`.
    radix: int
    largest: int


BK127_P = 2**127 - 27443 * 2**64 + 1
BK127 = Prime("bk127", BK127_P, 2**128, BK127_P - 1)
GENERIC127 = Prime("generic127", 2**127 - 1, 2**127, 2**127 - 1)
PRIMES = [BK127, GENERIC127]


@dataclass(frozen=True)
class Function:
    """A compiled function, with the words in which to speak of it."""

    words: Words
    prime: Prime
    execute: Callable[[Words, list[Form]], list[Form]]

    def stored(self) -> Form:
        return self.words.input(0, self.prime.largest)

    def call(self, *operands: Form) -> tuple[Form, Form]:
        """The element and the mask that it returns."""
        limbs = [limb for x in operands for limb in self.words.digits(x, 64, 2)]
        low, high, mask = self.execute(self.words, limbs)
        return from_digits([low, high], 64), mask

    def gives(self, result: Form, expected: Form, *, canonical: bool = False) -> None:
        largest = self.prime.p - 1 if canonical else self.prime.largest
        self.words.prove("the bound", Between(0, result, largest))
        self.words.prove_congruent(result, expected, self.prime.p)

    def over_radix(self, x: Form) -> Form:
        return x * pow(self.prime.radix, -1, self.prime.p)


def arithmetic(name: str, f: Function) -> None:
    a, b, c, d = (f.stored() for _ in range(4))
    times, p = f.words.multiply, f.prime.p
    true_values: dict[str, Callable[[], Form]] = {
        "one": lambda: Form(f.prime.radix),
        "add": lambda: a + b,
        "sub": lambda: a - b,
        "negate": lambda: -a,
        "double": lambda: a * 2,
        "product": lambda: f.over_radix(times(a, b)),
        "square": lambda: f.over_radix(times(a, a)),
        "sum_of_products": lambda: f.over_radix(times(a, b) + times(c, d)),
        "difference_of_products": lambda: f.over_radix(times(a, b) + times(p - c, d)),
    }
    expected = true_values[name]()
    f.gives(f.call(a, b, c, d)[0], expected)


def reduce(f: Function) -> None:
    wide = f.words.input(0, 2 * f.prime.p**2)
    f.gives(f.call(*f.words.digits(wide, 128, 2))[0], f.over_radix(wide))


def is_zero(f: Function) -> None:
    a = f.stored()
    expected = f.words.is_zero(f.words.divide(a, f.prime.p)[1])
    f.words.prove("the answer", equal(f.call(a)[1], expected * (WORD - 1)))


def select(condition: bool, f: Function) -> None:
    a, b = f.stored(), f.stored()
    f.words.prove("the choice", equal(f.call(a, b, Form(condition))[0], a if condition else b))


def only_if(condition: bool, f: Function) -> None:
    a, b = f.stored(), f.stored()
    f.words.prove("the choice", equal(f.call(a, b, Form(condition))[0], a if condition else 0))


def to_stored(f: Function) -> None:
    a = f.stored()
    f.gives(f.call(a)[0], a, canonical=True)


def write_le_bytes(f: Function) -> None:
    a = f.stored()
    f.gives(f.call(a)[0], f.over_radix(a), canonical=True)


def from_le_bytes(valid: bool, f: Function) -> None:
    x = f.words.input(0, f.prime.p - 1) if valid else f.words.input(f.prime.p, 2**128 - 1)
    element, mask = f.call(x)
    f.words.prove("the answer", equal(mask, WORD - 1 if valid else 0))
    f.gives(element, x * f.prime.radix if valid else Form())


Statement = tuple[str, str, Callable[[Function], None]]
ARITHMETIC = ["one", "add", "sub", "negate", "double", "product", "square"]
ARITHMETIC += ["sum_of_products", "difference_of_products"]
OF_BOTH: list[Statement] = [
    *((name, "", partial(arithmetic, name)) for name in ARITHMETIC),
    ("reduce", "", reduce),
    ("is_zero", "", is_zero),
    *(("select", f"if {bit}", partial(select, bit)) for bit in (False, True)),
    *(("only_if", f"if {bit}", partial(only_if, bit)) for bit in (False, True)),
]
STATEMENTS: dict[str, list[Statement]] = {
    "mulx": OF_BOTH,
    "portable": [
        *OF_BOTH,
        ("to_stored", "", to_stored),
        ("write_le_bytes", "", write_le_bytes),
        ("from_le_bytes", "below p", partial(from_le_bytes, True)),
        ("from_le_bytes", "from p up", partial(from_le_bytes, False)),
    ],
}


def obligations(
    probe: Probe, back_end: str, prime: Prime, altered: Sequence[str] | None = None
) -> Iterator[Obligation]:
    """An `altered` listing takes the place of the machine code, and has no real runs."""

    def execute(symbol: str, words: Words, inputs: list[Form]) -> list[Form]:
        outputs = Machine(words, inputs).run(altered or probe.disassemble(symbol))
        if altered is None:
            compare_with_real_runs(words, probe, ["scalar", symbol], inputs, outputs)
        return outputs

    def prove(symbol: str, statement: Callable[[Function], None], words: Words) -> None:
        statement(Function(words, prime, partial(execute, symbol)))

    for name, case, statement in STATEMENTS[back_end]:
        symbol = f"{back_end}_{prime.name}_{name}"
        yield Obligation(symbol, case, SAMPLES, partial(prove, symbol, statement))
