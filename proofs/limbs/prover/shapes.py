"""What three words of a lane stand for, and the bounds that go with each size.

These are the invariant of the induction. An operand may be anything within them, and a result must
be proved to be.
"""

from abc import ABC, abstractmethod
from typing import NamedTuple

from .fields import BK127_P
from .linear import Between, Form, from_digits
from .words import Words

# Random samples would never be zero.
FAVOURITES = [0, BK127_P, 1]


class Size(NamedTuple):
    added: Form
    subtracted: Form


class Value(NamedTuple):
    words: list[Form]
    integer: Form


class Shape(ABC):
    @abstractmethod
    def any(self, words: Words, size: Size) -> Value:
        """An operand of that size."""

    @abstractmethod
    def check(self, words: Words, result: list[Form], size: Size) -> Form:
        """Proves that a result has that size, and returns the integer that it stands for."""

    def multiple_near(self, words: Words, operand: Value) -> Form:
        """An integer k with k·p near the operand. It is a hint: a poor one only loses the proof."""
        return Form()


def favourite_limbs(bits: int, index: int) -> list[int]:
    return [x >> bits * index & (1 << bits) - 1 for x in FAVOURITES]


class Paired(Shape):
    """`narrow`: five limbs of 27 bits, two to a word. The size is a magnitude."""

    LIMITS = (2**27 - 1,) * 4 + (5 * 2**18,)

    def bounds(self, limbs: list[Form], size: Size) -> list[Between]:
        return [
            Between(0, x, size.added * most) for x, most in zip(limbs, self.LIMITS, strict=True)
        ]

    def any(self, words: Words, size: Size) -> Value:
        _, magnitude = words.interval(size.added)
        limbs = [
            words.input(0, magnitude * most, favourite_limbs(27, i))
            for i, most in enumerate(self.LIMITS)
        ]
        words.require(*self.bounds(limbs, size))
        paired = [from_digits(limbs[i : i + 2], 32) for i in (0, 2, 4)]
        return Value(paired, from_digits(limbs, 27))

    def check(self, words: Words, result: list[Form], size: Size) -> Form:
        first, second, top = map(words.unsigned, result)
        limbs = [*words.digits(first, 32, 2), *words.digits(second, 32, 2), top]
        words.prove("the bound", *self.bounds(limbs, size))
        return from_digits(limbs, 27)

    def multiple_near(self, words: Words, operand: Value) -> Form:
        return words.shr(operand.words[2], 19)


REDUCED_LIMB = 2**58
REDUCED_VALUE = 2**127 + 2**111
REDUCED_TOP = (REDUCED_VALUE >> 104) + 1


class Signed(Shape):
    """IFMA: three signed limbs of 52 bits. The size counts reduced terms, by their sign."""

    def limb_limits(self, size: Size) -> list[tuple[Form, Form]]:
        low = (size.added + size.subtracted) * REDUCED_LIMB
        top = size.subtracted * -REDUCED_TOP, size.added * REDUCED_TOP
        return [(-low, low), (-low, low), top]

    def bounds(self, limbs: list[Form], size: Size) -> list[Between]:
        whole = from_digits(limbs, 52)
        limits = zip(limbs, self.limb_limits(size), strict=True)
        return [
            Between(size.subtracted * -REDUCED_VALUE, whole, size.added * REDUCED_VALUE),
            *(Between(low, limb, high) for limb, (low, high) in limits),
        ]

    def any(self, words: Words, size: Size) -> Value:
        limbs = [
            words.input(words.interval(low)[0], words.interval(high)[1], favourite_limbs(52, i))
            for i, (low, high) in enumerate(self.limb_limits(size))
        ]
        words.require(*self.bounds(limbs, size))
        return Value(limbs, from_digits(limbs, 52))

    def check(self, words: Words, result: list[Form], size: Size) -> Form:
        limbs = [words.signed(word) for word in result]
        words.prove("the bound", *self.bounds(limbs, size))
        return from_digits(limbs, 52)

    def multiple_near(self, words: Words, operand: Value) -> Form:
        return words.shr_signed(operand.words[2] + 2**22, 23)


class Factor(Shape):
    """IFMA: three digits of 52 bits, with anything above the low two. The size is a magnitude."""

    def any(self, words: Words, size: Size) -> Value:
        whole = words.input(0, words.interval(size.added)[1] * REDUCED_VALUE, FAVOURITES)
        *low, top = words.digits(whole, 52, 3)
        return Value([*(digit + words.input(0, 2**12 - 1) * 2**52 for digit in low), top], whole)

    def check(self, words: Words, result: list[Form], size: Size) -> Form:
        *low, top = result
        whole = from_digits([*(words.field(word, 0, 52) for word in low), words.unsigned(top)], 52)
        words.prove("the bound", Between(0, whole, size.added * REDUCED_VALUE))
        return whole
