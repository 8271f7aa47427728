"""One statement about one function, for all inputs in its range."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

from .linear import Form
from .probe import Probe
from .problem import Undecided, Unproved, WrongModel
from .solver import Solver
from .words import Words


@dataclass(frozen=True)
class Obligation:
    function: str
    case: str
    sample_count: int
    prove: Callable[[Words], None]

    def attempt(self, solver: Solver) -> Unproved | Undecided | None:
        """What stopped the proof, if anything did."""
        try:
            self.prove(Words(solver, self.sample_count))
        except (Unproved, Undecided) as failure:
            return failure
        return None

    def __str__(self) -> str:
        return f"{self.function} {self.case}".strip()


def compare_with_real_runs(
    words: Words, probe: Probe, request: list[str], inputs: Sequence[Form], outputs: Sequence[Form]
) -> None:
    real = [row[: len(outputs)] for row in probe.run(request, words.rows(inputs))]
    if real != words.rows(outputs):
        raise WrongModel(f"the model of `{' '.join(request)}` disagrees with a real run")
