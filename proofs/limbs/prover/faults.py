"""Faults to plant, each of which must stop the proof of the function that it names."""

from collections.abc import Iterator
from dataclasses import dataclass

from .probe import Edit, Probe


@dataclass(frozen=True)
class Fault:
    function: str
    description: str
    edit: Edit


# A build takes seconds, so each holds several faults. No fault lies in code that is run by the
# function which another in its build names.
BUILDS = [
    [
        Fault(
            "portable_bk127_product",
            "reduction drops a carry",
            Edit("two_limb/bk127.rs", "((first + m1) >> 64)", "(first >> 64)"),
        ),
        Fault(
            "portable_generic127_is_zero",
            "p is not taken for zero",
            Edit("two_limb/mersenne.rs", "(a + ((a + 1) >> 127)) & P", "a & P"),
        ),
        Fault(
            "mulx_bk127_add",
            "the comparison with p drops a borrow from a low word of zero",
            Edit("mulx/primes.rs", '"cmp {a0}, 1"', '"cmp {a0}, 0"'),
        ),
        Fault(
            "mulx_generic127_product",
            "the last fold drops a carry from a low word of ones",
            Edit("mulx/primes.rs", '"adc {t1}, 0",', ""),
        ),
        Fault(
            "avx2_product",
            "a product may have magnitude 64",
            Edit("avx2/limbs.rs", "MAX_PRODUCT: u32 = 60", "MAX_PRODUCT: u32 = 64"),
        ),
        Fault(
            "avx2_is_zero",
            "2p is not taken for zero",
            Edit("avx2/limbs.rs", "2 * Bk127Prime::P", "Bk127Prime::P"),
        ),
        Fault(
            "ifma_factor",
            "a negative limb carries as if it were unsigned",
            Edit("ifma/limbs.rs", "low.shr_signed::", "low.shr::"),
        ),
        Fault(
            "ifma_product",
            "reduction drops a carry",
            Edit("ifma/limbs.rs", ".add(t[column].shr::<LIMB_BITS>())", ""),
        ),
    ],
    [
        Fault(
            "portable_bk127_sum_of_products",
            "the sum drops the carry between its halves",
            Edit("two_limb/mod.rs", "carry as u128", "(carry & false) as u128"),
        ),
        Fault(
            "portable_generic127_reduce",
            "the quotient is not folded",
            Edit("two_limb/mersenne.rs", "+ fold(quotient)", "+ quotient"),
        ),
        Fault(
            "portable_bk127_from_le_bytes",
            "p itself is accepted",
            Edit("two_limb/mod.rs", "wrapping_sub(P::P)", "wrapping_sub(P::P + 1)"),
        ),
        Fault(
            "mulx_bk127_select",
            "the high word obeys the opposite mask",
            Edit("mulx/mod.rs", "cmovnz {x1}", "cmovz {x1}"),
        ),
        Fault(
            "avx2_square",
            "reduction drops a carry",
            Edit("avx2/limbs.rs", ".add(t[i].shr::<LIMB_BITS>())", ""),
        ),
        Fault(
            "avx2_negate",
            "negation subtracts from 2p",
            Edit("avx2/limbs.rs", "padded_multiple(3)", "padded_multiple(2)"),
        ),
        Fault(
            "ifma_is_zero",
            "the multiple of p is rounded down",
            Edit("ifma/limbs.rs", "V::splat(1 << (TOP_BITS - 1))", "V::splat(0)"),
        ),
        Fault(
            "ifma_to_canonical_words",
            "subtracting p drops a borrow from a low word of zero",
            Edit("lanes/mod.rs", "borrow.add(splat(", "borrow.and(splat(0)).add(splat("),
        ),
    ],
    [
        Fault(
            "avx2_audit",
            "negation does not double the magnitude",
            Edit("avx2/mod.rs", "magnitude: 2 * magnitude", "magnitude"),
        ),
        Fault(
            "ifma_audit",
            "a selection forgets the subtracted terms of one side",
            Edit("ifma/mod.rs", ".max(b.terms.subtracted)", ""),
        ),
    ],
]

# Between them these hold every block of assembly that carries.
CARRYING = ["add", "sub", "sum_of_products"]


def dropped_carries(probe: Probe, symbol: str) -> Iterator[tuple[str, list[str]]]:
    """The machine code, with each instruction that reads the carry in turn made to ignore it."""
    listing = probe.disassemble(symbol)
    for i, line in enumerate(listing):
        name, operands = line[:3], line[3:]
        if careless := {"adc": "add", "sbb": "sub"}.get(name):
            description = f"instruction {i}, `{name} {operands.strip()}`, drops its carry"
            yield description, [*listing[:i], careless + operands, *listing[i + 1 :]]
