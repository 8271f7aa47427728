"""The split of a scalar on `bk127`, and the test for the bytes of the identity."""

from functools import partial
from itertools import combinations

from .fields import BK127_N as N
from .function import Function, Statement
from .linear import Between, Form, equal, from_digits
from .words import WORD

LAMBDA = pow(3, (N - 1) // 5, N)
# A hint: with a wrong α there would be no proof.
ALPHA = [
    -3207402334897090365,
    -1632195951324918492,
    10342795654513589538,
    -3474592743159879658,
    -2028604625131701025,
]
# The fixed point of the reciprocals, and the width in which the remainder is computed.
UNIT, WRAP = 2**320, 2**128


def coefficients_of_n_over_alpha() -> list[int]:
    product = [1, 0, 0, 0, 0]
    for power in (2, 3, 4):
        product = [sum(product[(k - i * power) % 5] * ALPHA[i] for i in range(5)) for k in range(5)]
    return [x - product[4] for x in product[:4]]


def are_close(values: list[Form]) -> list[Between]:
    return [Between(1 - WORD, a - b, WORD - 1) for a, b in combinations(values, 2)]


def split(f: Function) -> None:
    """For any 256 bits k, the parts are below 2⁶⁴, and Σ parts[i]·λⁱ ≡ k.

    The code computes modulo 2¹²⁸. Its four quotients, and then its remainder, are each tied to a true
    integer. What follows knows only those integers.
    """
    words, cofactor = f.words, coefficients_of_n_over_alpha()
    limbs = [words.input(0, WORD - 1) for _ in range(4)]
    k = from_digits(limbs, 64)
    remainder, pending = [k, Form(), Form(), Form(), Form()], list(enumerate(cofactor))

    offsets = [Form()]

    def low_words(x: Form) -> list[Form]:
        return words.digits(words.divide(x, WRAP)[1], 64, 2)

    def rounded(computed: Form) -> list[Form]:
        j, coefficient = pending.pop(0)
        scaled = k * (abs(coefficient) * UNIT // N) + UNIT // 2
        above, _ = words.expand(scaled - UNIT // 2 - computed * UNIT).centred(UNIT * WRAP)
        words.prove("the rounding", Between(0, scaled - (computed + above * WRAP) * UNIT, UNIT - 1))
        quotient, _ = words.divide(scaled, UNIT)
        for i, a in enumerate(ALPHA):
            remainder[(i + j) % 5] -= quotient * (a if coefficient > 0 else -a)
        return low_words(quotient)

    def offsets_from_first(computed: list[Form]) -> list[Form]:
        for value, true in zip(computed, remainder, strict=True):
            words.prove_congruent(value - computed[0], true - remainder[0], WRAP)
        words.prove("the size of the remainder", *are_close(remainder))
        first = words.function(int, computed[:1], 0, WRAP - 1)
        offsets.extend(words.function(int, [r - remainder[0]], -WORD, WORD) for r in remainder[1:])
        words.require(*are_close(offsets))
        return [word for offset in offsets for word in low_words(first + offset)]

    def cut(shown: list[Form]) -> list[Form]:
        values = [from_digits(shown[i : i + 2], 64) for i in range(0, len(shown), 2)]
        return rounded(*values) if pending else offsets_from_first(values)

    f.machine.cut = cut
    halves = f.call(limbs, 10)
    parts = [from_digits(halves[i : i + 2], 64) for i in range(0, 10, 2)]
    words.prove("the bound", *(Between(0, part, WORD - 1) for part in parts))
    words.prove("the parts", *(equal(p - parts[0], d) for p, d in zip(parts, offsets)))
    # As Σ λⁱ ≡ 0, adding one number to all five changes nothing.
    words.prove_congruent(Form(sum(LAMBDA**i for i in range(5))), Form(), N)
    words.prove_congruent(Form.combine((LAMBDA**i, r) for i, r in enumerate(remainder)), k, N)


def is_identity(byte: int, f: Function) -> None:
    all_bytes = [f.words.input(0, 255, [byte]) for _ in range(32)]
    [mask] = f.call([from_digits(all_bytes[i : i + 8], 8) for i in range(0, 32, 8)], 1)
    expected = f.words.is_zero(sum(all_bytes, Form()) - 32 * byte)
    f.words.prove("the answer", equal(mask, expected * (WORD - 1)))


STATEMENTS = [
    Statement("bytes_split", "", split, sample_count=32),
    Statement("bytes_are_zeros", "", partial(is_identity, 0), sample_count=32),
]
