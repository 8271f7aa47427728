"""Builds the probe around a copy of `src/field`, and asks it questions."""

import hashlib
import os
import shutil
import subprocess
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache
from pathlib import Path

HERE = Path(__file__).resolve().parents[1]
ROOT = HERE.parents[1]
TARGET = ROOT / "target/proofs/limbs"


@dataclass(frozen=True)
class Edit:
    """Replaces a text that occurs once in a file under `src/field`."""

    file: str
    old: str
    new: str


def mount(file: str, module: str) -> str:
    return f'#[path = "../../{file}"] pub mod {module};'


# Lines for the ends of the field's files, which let the probe see private items.
HOOKS = {
    "mod.rs": "pub use mulx::scalars; pub mod avx2_audited; pub mod ifma_audited;",
    "mulx/mod.rs": mount("scalars.rs", "scalars"),
    "avx2/native.rs": mount("avx2/calls.rs", "calls"),
    "ifma/native.rs": mount("ifma/calls.rs", "calls"),
    "avx2/mod.rs": "pub use native::calls;",
    "ifma/mod.rs": "pub use native::calls;",
    "avx2_audited/mod.rs": "pub use limbs::audit;",
    "ifma_audited/mod.rs": "pub use limbs::audit;",
}
OPENINGS = [
    Edit("mod.rs", "pub mod any_width;", ""),
    *(Edit("mod.rs", f"\nmod {name};", f"\npub mod {name};") for name in ["avx2", "ifma", "lanes"]),
    Edit("ifma/limbs.rs", "struct Factor<V>(Limbs<V>)", "struct Factor<V>(pub Limbs<V>)"),
]


def read_tree(folder: Path) -> dict[str, str]:
    paths = sorted(folder.rglob("*.rs"))
    return {str(path.relative_to(folder)): path.read_text() for path in paths}


def sources(faults: Sequence[Edit]) -> dict[str, str]:
    probe, field = read_tree(HERE / "probe/src"), read_tree(ROOT / "src/field")
    for edit in [*OPENINGS, *faults]:
        if field[edit.file].count(edit.old) != 1:
            raise LookupError(f"src/field/{edit.file} should hold {edit.old!r} once")
        field[edit.file] = field[edit.file].replace(edit.old, edit.new)
    for lanes in ["avx2", "ifma"]:
        for name in [name for name in field if name.startswith(f"{lanes}/")]:
            field[name.replace(lanes, f"{lanes}_audited", 1)] = field[name]
        field[f"{lanes}_audited/limbs.rs"] = probe[f"{lanes}/contracts.rs"]
    for name, line in HOOKS.items():
        field[name] += line + "\n"
    return {
        **{name: (HERE / "probe" / name).read_text() for name in ["Cargo.toml", "Cargo.lock"]},
        **{f"src/{name}": text for name, text in probe.items()},
        **{f"src/field/{name}": text for name, text in field.items()},
    }


def output(*command: str | Path, stdin: str = "") -> str:
    return subprocess.run(command, input=stdin, capture_output=True, text=True, check=True).stdout


@dataclass(frozen=True)
class Probe:
    binary: Path

    @staticmethod
    def build(faults: Sequence[Edit] = (), rustc_flags: Sequence[str] = ()) -> "Probe":
        files = sources(faults)
        recipe = [files, rustc_flags, output("rustc", "-vV")]
        binary = TARGET / f"probe-{hashlib.sha256(repr(recipe).encode()).hexdigest()[:16]}"
        if not binary.exists():
            copy = TARGET / "copy"
            shutil.rmtree(copy, ignore_errors=True)
            for name, text in files.items():
                (copy / name).parent.mkdir(parents=True, exist_ok=True)
                (copy / name).write_text(text)
            cargo = ["cargo", "rustc", "--quiet", "--release", "--locked", "-j1"]
            command = [*cargo, "--target-dir", str(TARGET), "--", "--cfg=optimized", *rustc_flags]
            # Flags such as `target-cpu` would bring instructions that the prover does not know.
            baseline = {**os.environ, "CARGO_ENCODED_RUSTFLAGS": ""}
            subprocess.run(command, cwd=copy, env=baseline, check=True)
            shutil.copy(TARGET / "release/probe", binary)
        return Probe(binary)

    def ask(self, *request: str) -> list[list[str]]:
        return [line.split() for line in remembered(self.binary, *request).splitlines()]

    def run(self, request: Sequence[str], rows: Sequence[Sequence[int]]) -> list[list[int]]:
        stdin = "".join(" ".join(map(str, row or [0])) + "\n" for row in rows)
        lines = output(self.binary, *request, stdin=stdin).splitlines()
        return [[int(word) for word in line.split()] for line in lines]

    def disassemble(self, symbol: str) -> list[str]:
        # By address, as the compiler gives equal functions one body.
        symbols = (line.split() for line in remembered("nm", "-S", self.binary).splitlines())
        start, size = next((int(s[0], 16), int(s[1], 16)) for s in symbols if s[-1] == symbol)
        span = [f"--start-address={start}", f"--stop-address={start + size}"]
        listing = remembered("objdump", "-d", "-Mintel", "--no-show-raw-insn", *span, self.binary)
        return [line.split("\t", 1)[1] for line in listing.splitlines() if ":\t" in line]


@cache
def remembered(*command: str | Path) -> str:
    return output(*command)
