"""Runs disassembled Thumb on symbolic words. A register always holds a number below 2³²."""

import re

from .linear import Form
from .machine import EXIT, INPUT, OUTPUT, STACK, Machine
from .probe import Instruction, Listing, Probe
from .problem import Undecided
from .words import Words

WORD = 1 << 32
# Each adds x, this multiple of y, and the carry or this constant. To subtract is to add 2³² − 1 − y.
SUMS = {"add": (1, 0), "adc": (1, None), "sub": (-1, 1), "sbc": (-1, None), "cmp": (-1, 1)}
NAME = re.compile(r"([a-z]+?)(s?)(eq|ne|)(?:\.w)?")


class Thumb(Machine):
    BYTES = 4

    def __init__(self, words: Words, probe: Probe, altered: Listing) -> None:
        super().__init__(words, probe, altered)
        self.registers = {
            "r0": Form(INPUT),
            "r1": Form(OUTPUT),
            "sp": Form(STACK),
            "lr": Form(EXIT),
        }

    def write(self, register: str, value: Form) -> None:
        if register == "pc":
            self.next = self.known(value)
        self.registers[register] = value

    def operand(self, first: str, shift: str = "lsl #0") -> Form:
        x = Form(int(first[1:]) % WORD) if first.startswith("#") else self.register(first)
        kind, count = shift.split(" #")
        high = self.words.divide(x, 1 << int(count))[0]
        match kind:
            case "lsl":
                return self.words.field(x, 0, 32 - int(count)) * (1 << int(count))
            case "lsr":
                return high
            case "asr":
                return high + self.words.divide(x, WORD // 2)[0] * (WORD - (WORD >> int(count)))
        raise Undecided(f"the shift {shift}")

    def step(self, instruction: Instruction) -> None:
        text = instruction.operands.partition("@")[0].strip()
        parts = NAME.fullmatch(instruction.name)
        assert parts
        name, sets_flags, condition = parts.groups()
        operands = re.findall(r"(?:[al]s[lr] )?[#\w-]+", text)
        if name.startswith("it"):
            pass
        elif condition and name == "mov" and self.tested is not None:
            options = [self.operand(operands[1]), self.register(operands[0])]
            options = options if condition == "eq" else options[::-1]
            self.write(operands[0], self.words.choose(self.words.is_zero(self.tested), *options))
        elif condition:
            raise Undecided(f"the instruction {instruction.name}")
        elif name in ("b", "bl", "bx"):
            if name == "bl":
                self.write("lr", Form(self.next))
            self.write("pc", self.register(text) if name == "bx" else Form(int(operands[0], 16)))
        elif name in ("push", "pop", "ldm", "stm", "ldr", "str", "ldrd", "strd"):
            self.access(name, operands, text)
        elif name in ("umull", "umlal", "umaal"):
            low, high, x, y = map(self.register, operands)
            addend = {"umull": Form(), "umlal": low + high * WORD, "umaal": low + high}[name]
            high, low = self.words.divide(self.words.multiply(x, y) + addend, WORD)
            self.write(operands[0], low)
            self.write(operands[1], self.unsigned(high))
        else:
            result, carry = self.compute(
                name.replace("addw", "add").replace("subw", "sub"), operands
            )
            if sets_flags or name == "cmp":
                self.tested, self.carry = result, carry
            if name != "cmp":
                self.write(operands[0], result)

    def compute(self, name: str, operands: list[str]) -> tuple[Form, Form | None]:
        """The result, and the carry where the model knows it."""
        if name in ("mov", "movw", "mvn"):
            x = self.operand(*operands[1:])
            return (WORD - 1 - x if name == "mvn" else x), None
        if name in ("lsl", "lsr", "asr"):
            return self.operand(operands[-2], f"{name} {operands[-1]}"), None
        first, *second = operands[1:] if len(operands) > 2 else operands
        x, y = self.register(first), self.operand(*second)
        if name == "rsb":
            name, x, y = "sub", y, x
        if name == "movt":
            return self.words.field(x, 0, 16) + y * 2**16, None
        if name in SUMS:
            sign, constant = SUMS[name]
            incoming = self.carry if constant is None else Form(constant)
            if incoming is None:
                raise Undecided("a carry that the model forgot")
            carry, result = self.words.divide(
                x + (y if sign > 0 else WORD - 1 - y) + incoming, WORD, ask=True
            )
            return result, carry
        if name in ("and", "bic", "orr"):
            both = self.both(x, y)
            result = {"and": both, "bic": x - both, "orr": x + y - both}[name]
            return self.words.bounded(result, 0, WORD - 1), None
        raise Undecided(f"the instruction {name}")

    def both(self, x: Form, y: Form) -> Form:
        """x & y."""
        for u, v in [(x, y), (y, x)]:
            bit, rest = u.separate(WORD - 1)
            if rest == Form() and bit.terms:
                return self.words.choose(bit, v, Form())
        return self.words.bitwise("and", x, y)

    def access(self, name: str, operands: list[str], text: str) -> None:
        """Consecutive words, to or from a list of registers."""
        offset = int(operands.pop()[1:]) if operands[-1].startswith("#") else 0
        moves = "!" in text or "], " in text
        if name in ("push", "pop"):
            base, moves, after = "sp", True, (4 if name == "pop" else -4) * len(operands)
            offset = min(after, 0)
        elif name in ("ldm", "stm"):
            base = operands.pop(0)
            after = 4 * len(operands)
        else:
            base, after, offset = operands.pop(), offset, 0 if "], " in text else offset
        start = self.known(self.register(base))
        for i, register in enumerate(operands):
            if name == "pop" or name.startswith("ld"):
                self.write(register, self.load(start + offset + 4 * i))
            else:
                self.store(start + offset + 4 * i, self.register(register))
        if moves:
            self.write(base, Form(start + after))
