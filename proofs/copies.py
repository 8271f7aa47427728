"""Edited copies of the crate's source, on which each prover builds its program."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
# The text of each file, by its path.
Files = dict[str, str]


@dataclass(frozen=True)
class Edit:
    """Replaces a text that occurs once in a file under `src`."""

    file: str
    old: str
    new: str


def read(folder: str, prefix: str) -> Files:
    """The Rust of a folder of the repository, and its Cargo files, as they would lie at `prefix`."""
    base = ROOT / folder
    paths = [*base.rglob("*.rs"), *base.glob("Cargo.*")]
    return {prefix + str(p.relative_to(base)): p.read_text(encoding="utf-8") for p in sorted(paths)}


def crate(edits: Iterable[Edit] = ()) -> Files:
    """The crate's modules, without their root."""
    files = read("src", "src/")
    del files["src/lib.rs"]
    for edit in edits:
        path = f"src/{edit.file}"
        if files[path].count(edit.old) != 1:
            raise SystemExit(f"{path} must hold `{edit.old}` exactly once")
        files[path] = files[path].replace(edit.old, edit.new)
    return files


def write(folder: Path, files: Mapping[str, str]) -> None:
    """Touches only the files that change, so that Cargo rebuilds exactly then."""
    for name, text in files.items():
        path = folder / name
        if not path.exists() or path.read_text(encoding="utf-8") != text:
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_text(text, encoding="utf-8")
