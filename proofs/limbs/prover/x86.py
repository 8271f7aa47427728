"""Runs disassembled x86-64 on symbolic words. Anything that it does not know is an error."""

import re
from collections.abc import Sequence

from .linear import Form, equal
from .problem import Undecided
from .words import WORD, Bitwise, Words

NAMES = [
    *((f"r{r}x", f"e{r}x", f"{r}l") for r in "abcd"),
    *((f"r{r}", f"e{r}", f"{r}l") for r in ["si", "di", "bp", "sp"]),
    *((f"r{n}", f"r{n}d", f"r{n}b") for n in range(8, 16)),
]
# The whole register, and the width of the part.
REGISTERS = {
    name: (names[0], bits) for names in NAMES for name, bits in zip(names, [64, 32, 8], strict=True)
}
BITWISE: dict[str, Bitwise] = {"and": "and", "or": "or", "xor": "xor", "test": "and"}
INPUT, OUTPUT, STACK = 0x1000, 0x2000, 0x3000


class Machine:
    def __init__(self, words: Words, inputs: Sequence[Form]) -> None:
        self.words = words
        self.registers = {"rdi": Form(INPUT), "rsi": Form(OUTPUT), "rsp": Form(STACK)}
        self.memory = {Form(INPUT + 8 * i): word for i, word in enumerate(inputs)}
        # The carry flag, and the word that the zero and sign flags describe, where they are known.
        self.carry: Form | None = None
        self.tested: Form | None = None

    def run(self, listing: Sequence[str]) -> list[Form]:
        """The three words that a function of the probe writes."""
        for line in listing:
            name, _, operands = line.partition(" ")
            if name == "ret":
                return [self.words.unsigned(self.memory[Form(OUTPUT + 8 * i)]) for i in range(3)]
            self.step(name, operands.partition("#")[0].strip().split(","))
        raise Undecided("the function does not return")

    def address(self, operand: str) -> Form:
        total = Form()
        for sign, part, scale in re.findall(r"([-+\[])(\w+)(?:\*(\d))?", operand):
            total += self.read(part) * int(scale or 1) * (-1 if sign == "-" else 1)
        return total

    def place(self, operand: str) -> Form:
        address = self.address(operand)
        if address.terms or address.constant % 8:
            raise Undecided(f"the address {operand}")
        return address

    def read(self, operand: str) -> Form:
        """A narrow operand comes with the bits above it."""
        if re.fullmatch(r"0x[0-9a-f]+|1", operand):
            return Form(int(operand, 16))
        if operand == "rip":
            return self.words.input(0, WORD - 1)
        if operand in REGISTERS:
            register, _ = REGISTERS[operand]
            if register not in self.registers:
                self.registers[register] = self.words.input(0, WORD - 1)
            return self.registers[register]
        if "PTR [" in operand:
            # Operands that the function does not take hold anything.
            if (address := self.place(operand)) not in self.memory:
                self.memory[address] = self.words.input(0, WORD - 1)
            return self.memory[address]
        raise Undecided(f"the operand {operand}")

    def unsigned(self, operand: str) -> Form:
        return self.words.unsigned(self.read(operand))

    def write(self, operand: str, value: Form) -> None:
        if operand.startswith("QWORD PTR ["):
            self.memory[self.place(operand)] = value
            return
        register, bits = REGISTERS[operand]
        if bits < 64:
            value = self.words.field(value, 0, bits)
        if bits == 8:
            value += self.words.divide(self.read(register), 256)[0] * 256
        self.registers[register] = value

    def condition(self, code: str) -> Form:
        """1 or 0."""
        if code == "b" and self.carry is not None:
            return self.carry
        if code == "e" and self.tested is not None:
            return self.words.is_zero(self.words.unsigned(self.tested))
        if code == "s" and self.tested is not None:
            return self.words.shr(self.tested, 63)
        if opposite := {"ae": "b", "ne": "e", "ns": "s"}.get(code):
            return 1 - self.condition(opposite)
        raise Undecided(f"the condition {code}")

    def step(self, name: str, operands: list[str]) -> None:
        """The instructions that make sense at any width."""
        words, target, source = self.words, operands[0], operands[-1]
        if name.startswith("j"):
            # Only a check for overflow jumps.
            words.prove("that no check fails", equal(self.condition(name[1:]), 0))
        elif target not in REGISTERS and not target.startswith("QWORD PTR ["):
            raise Undecided(f"the instruction {name} {target}")
        elif name in ("mov", "movabs"):
            self.write(target, self.read(source))
        elif name == "movzx" and source in REGISTERS:
            self.write(target, words.field(self.read(source), 0, REGISTERS[source][1]))
        elif name == "lea":
            self.write(target, self.address(source))
        elif name == "not":
            self.write(target, WORD - 1 - self.read(target))
        elif name.startswith("set"):
            self.write(target, self.condition(name[3:]))
        elif name.startswith("cmov"):
            condition = self.condition(name[4:])
            self.write(target, words.choose(condition, self.read(source), self.read(target)))
        elif name in BITWISE:
            result = words.bitwise(BITWISE[name], self.read(target), self.read(source))
            self.carry, self.tested = Form(), result if is_wide(target) else None
            if name != "test":
                self.write(target, result)
        elif is_wide(target):
            self.wide_step(name, operands)
        else:
            raise Undecided(f"the instruction {name} {target}")

    def wide_step(self, name: str, operands: list[str]) -> None:
        words = self.words
        match name, operands:
            case "add" | "adc" | "sub" | "sbb" | "cmp", [target, source]:
                sign = 1 if name in ("add", "adc") else -1
                incoming = self.condition("b") if name in ("adc", "sbb") else Form()
                exact = self.unsigned(target) + (self.unsigned(source) + incoming) * sign
                outgoing, self.tested = words.carry_and_word(exact)
                self.carry = outgoing * sign
                if name != "cmp":
                    self.write(target, self.tested)
            case "neg", [target]:
                outgoing, self.tested = words.carry_and_word(-self.unsigned(target))
                self.carry = -outgoing
                self.write(target, self.tested)
            case "mulx", [high, low, source]:
                self.multiply(high, low, "rdx", source)
            case "mul", [source]:
                self.multiply("rdx", "rax", "rax", source)
                self.carry = self.tested = None
            case "btr", [target, "0x3f"]:
                self.carry, rest = words.divide(self.unsigned(target), 1 << 63)
                self.tested = None
                self.write(target, rest)
            case "push", [source]:
                value = self.read(source)
                self.registers["rsp"] -= 8
                self.write("QWORD PTR [rsp]", value)
            case "pop", [target]:
                value = self.read("QWORD PTR [rsp]")
                self.registers["rsp"] += 8
                self.write(target, value)
            case _:
                self.write(operands[0], self.without_flags(name, operands))
                self.carry = self.tested = None

    def without_flags(self, name: str, operands: list[str]) -> Form:
        """The instructions whose flags the model forgets."""
        words, x, count = self.words, self.read(operands[0]), operands[-1]
        bits = int(count, 16) if re.fullmatch(r"0x[0-3]?[0-9a-f]|1", count) else 0
        match name, operands:
            case "inc", [_]:
                return x + 1
            case "dec", [_]:
                return x - 1
            case "imul", [*_, first, second]:
                return words.multiply(self.unsigned(first), self.unsigned(second))
            case "shl", _ if bits:
                return words.shl(x, bits)
            case "shr", _ if bits:
                return words.shr(x, bits)
            case "sar", _ if bits:
                return words.shr_signed(x, bits)
            case "shld", [_, source, _] if bits:
                return words.shl(x, bits) + words.shr(self.read(source), 64 - bits)
            case "shrd", [_, source, _] if bits:
                return words.shr(x, bits) + words.shl(self.read(source), 64 - bits)
        raise Undecided(f"the instruction {name} {','.join(operands)}")

    def multiply(self, high: str, low: str, first: str, second: str) -> None:
        x, y = self.unsigned(first), self.unsigned(second)
        product = self.words.multiply(x, y)
        if x == y:
            # The compiler knows that a square is 0 or 1 modulo 4, and may rely on it.
            self.words.state([equal(self.words.field(product, 1, 2), 0)])
        top, bottom = self.words.divide(product, WORD)
        # If the two registers are one, it receives the high half.
        self.write(low, bottom)
        self.write(high, top)


def is_wide(operand: str) -> bool:
    return operand not in REGISTERS or REGISTERS[operand][1] == 64
