"""What the tracer prints, and its value in a case."""

from __future__ import annotations

from dataclasses import dataclass
from typing import NamedTuple

from cases import Case
from rational import ONE, ZERO, Rational


class Outputs(NamedTuple):
    """The gates that hold a result."""

    q: int
    r: int
    s: int
    t: int
    z: int
    nonzero: int
    two: int
    inverts_zero: int


@dataclass
class Circuit:
    inputs: dict[int, str]
    gates: dict[int, tuple[str, list[int]]]
    routes: dict[str, dict[str, Outputs]]
    """By name, and then by the shape of the curve."""
    claims: dict[str, list[int]]
    """The outputs of the encodings."""

    @staticmethod
    def parse(text: str) -> Circuit:
        circuit = Circuit({}, {}, {}, {})
        for line in text.splitlines():
            match line.split():
                case ["route", name, shape, *gates]:
                    circuit.routes.setdefault(name, {})[shape] = Outputs(*map(int, gates))
                case ["claim", name, *gates]:
                    circuit.claims[name] = [*map(int, gates)]
                case [index, "input", name]:
                    circuit.inputs[int(index)] = name
                case [index, operation, *operands]:
                    circuit.gates[int(index)] = operation, [*map(int, operands)]
        return circuit


class Evaluation:
    """It evaluates only what the masks keep, so a test in a discarded leaf forks nothing.

    A mask is `ONE` or `ZERO`.
    """

    def __init__(self, circuit: Circuit, case: Case, inputs: dict[str, Rational]) -> None:
        self.circuit, self.case = circuit, case
        self.values = {
            gate: inputs[name] for gate, name in circuit.inputs.items() if name in inputs
        }
        self.tests: set[tuple[int, bool]] = set()
        """Each zero test that mattered, with its outcome."""

    def __call__(self, gate: int) -> Rational:
        if gate not in self.values:
            self.values[gate] = self._compute(gate)
        return self.values[gate]

    def holds(self, mask: int) -> bool:
        return self(mask) == ONE

    def _compute(self, gate: int) -> Rational:
        match self.circuit.gates[gate]:
            case "zero", []:
                return ZERO
            case "one", []:
                return ONE
            case "add", [a, b]:
                return self(a) + self(b)
            case "sub", [a, b]:
                return self(a) - self(b)
            case "mul", [a, b]:
                return self(a) * self(b)
            case "invert", [a]:
                return self.case.invert(self(a))
            case "select", [mask, yes, no]:
                return self(yes if self.holds(mask) else no)
            case "is_zero", [a]:
                outcome = self.case.is_zero(self(a))
                self.tests.add((gate, outcome))
                return ONE if outcome else ZERO
            case unknown:
                raise ValueError(f"unknown gate {unknown}")
