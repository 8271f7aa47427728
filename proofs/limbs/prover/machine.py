"""What the two instruction sets share: memory, calls, and a path that no input can change."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Sequence

from .linear import Form, equal
from .probe import Instruction, Listing, Probe
from .problem import Undecided
from .words import Words

INPUT, OUTPUT, STACK, EXIT = (0x4000_0000 + 0x10_0000 * i for i in range(4))


class Machine(ABC):
    """Runs a function that takes the addresses of its input and its output."""

    BYTES: int

    def __init__(self, words: Words, probe: Probe, altered: Listing) -> None:
        self.words, self.probe, self.listing = words, probe, probe.listing() | altered
        self.registers: dict[str, Form] = {}
        self.memory: dict[int, Form] = {}
        # The carry flag, and the word that the zero and sign flags describe, where they are known.
        self.carry: Form | None = None
        self.tested: Form | None = None
        self.next = EXIT
        self.path: list[int] = []
        # Takes the words at the probe's `cut`, and returns words that it has proved equal to them.
        self.cut: Callable[[list[Form]], list[Form]] = lambda words: words

    def run(self, symbol: str, inputs: Sequence[Form], count: int) -> list[Form]:
        """Takes and returns words of 64 bits."""
        bits, share = 8 * self.BYTES, 8 // self.BYTES
        parts = [part for word in inputs for part in self.words.digits(word, bits, share)]
        self.memory |= {INPUT + self.BYTES * i: part for i, part in enumerate(parts)}
        self.next = self.probe.address(symbol)
        while self.next != EXIT:
            self.path.append(self.next)
            instruction = self.listing[self.next]
            self.next = instruction.following
            self.step(instruction)
        parts = [self.unsigned(self.memory[OUTPUT + self.BYTES * i]) for i in range(count * share)]
        return parts if share == 1 else [a + b * 2**32 for a, b in zip(parts[::2], parts[1::2])]

    @abstractmethod
    def step(self, instruction: Instruction) -> None:
        """Anything that it does not know is an error."""

    def unsigned(self, x: Form) -> Form:
        return self.words.divide(x, 1 << 8 * self.BYTES, ask=True)[1]

    def anything(self) -> Form:
        return self.words.input(0, (1 << 8 * self.BYTES) - 1)

    def register(self, name: str) -> Form:
        if name not in self.registers:
            self.registers[name] = self.anything()
        return self.registers[name]

    def known(self, address: Form) -> int:
        if address.terms:
            raise Undecided("an address that depends on the input")
        return address.constant % (1 << 8 * self.BYTES)

    def load(self, address: int) -> Form:
        """A whole word. What has not been written, and is no constant, holds anything."""
        if (constant := self.probe.constant(address, self.BYTES)) is not None:
            return Form(constant)
        if address % self.BYTES:
            raise Undecided("an access across two words")
        if address not in self.memory:
            self.memory[address] = self.anything()
        return self.memory[address]

    def store(self, address: int, value: Form) -> None:
        if address % self.BYTES:
            raise Undecided("an access across two words")
        self.memory[address] = value

    def jump_if(self, condition: Form, target: int) -> None:
        """A loop's count is a constant. Any other jump is a check for overflow."""
        if condition.terms:
            self.words.prove("that no check fails", equal(condition, 0))
        elif condition.constant:
            self.next = target
