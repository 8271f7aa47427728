"""Runs the probe's traces of vector code on symbolic words, as one lane."""

from collections.abc import Sequence

from .linear import Form
from .problem import Undecided
from .words import WORD, Words


def operate(words: Words, name: str, operands: list[Form]) -> Form:
    """The meaning of each method of `WordOps`, `NarrowWords` and `WideVector`."""
    match name, operands:
        case "add", [x, y]:
            return x + y
        case "sub", [x, y]:
            return x - y
        case "and" | "or" | "xor", [x, y]:
            return words.bitwise("and" if name == "and" else "or" if name == "or" else "xor", x, y)
        case "shl", [x, bits]:
            return words.shl(x, bits.constant)
        case "shr", [x, bits]:
            return words.shr(x, bits.constant)
        case "shr_signed", [x, bits]:
            return words.shr_signed(x, bits.constant)
        case "mul", [x, y]:
            return words.multiply(words.field(x, 0, 32), words.field(y, 0, 32))
        case "mul_signed", [x, y]:
            return words.multiply(words.signed(x, 32), words.signed(y, 32))
        case "add_low_product" | "add_high_product", [x, a, b]:
            product = words.multiply(words.field(a, 0, 52), words.field(b, 0, 52))
            high, low = words.divide(product, 1 << 52)
            return x + (low if name == "add_low_product" else high)
        case "equal", [x, y]:
            # By halves, as those are the limbs.
            low, high = (
                words.is_zero(words.field(x, *half) - words.field(y, *half))
                for half in [(0, 32), (32, 64)]
            )
            return -words.choose(low, high, Form())
        case "has_none_of", [x, bits]:
            return words.is_zero(words.unsigned(words.bitwise("and", x, bits)))
    raise Undecided(f"the operation {name}")


def run(words: Words, trace: Sequence[Sequence[str]], inputs: Sequence[Form]) -> list[Form]:
    """The words that a function returns, or the one bit that a test does."""
    values: dict[str, Form] = {}
    unread = list(inputs)
    for line, (result, name, *names) in enumerate(trace):
        operands = [values[x] if x.startswith("%") else Form(int(x)) for x in names]
        if name == "input":
            values[result] = unread.pop(0) if unread else words.input(0, WORD - 1)
        elif name == "return":
            return operands
        elif name == "has_none_of":
            # A test must end here, and give this answer or its opposite.
            if [trace[i][1] for i in (line + 1, -2, -1)] != ["answer", name, "answer"]:
                break
            if_false, if_true = (Form(int(trace[i][-1])) for i in (line + 1, -1))
            return [words.choose(operate(words, name, operands), if_true, if_false)]
        else:
            values[result] = operate(words, name, operands)
    raise Undecided("the trace does not end in a result")
