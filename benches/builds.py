"""Prints what `genus2` and dalek cost a program that signs, verifies and exchanges: build times and sizes.

python3 benches/builds.py [CHECKOUT]
"""

import resource
import subprocess
import sys
import tempfile
from dataclasses import dataclass
from pathlib import Path

MANIFEST = """
[package]
name = "program"
edition = "2024"

[profile.release]
strip = true

[profile.dev.package."*"]
opt-level = 3

[dependencies]
"""


@dataclass
class Library:
    dependencies: str
    imports: str
    # Statements with `seed` in scope. The first define `key` and `signature`.
    signs: str
    verifies_and_exchanges: str


def genus2(checkout: Path) -> Library:
    return Library(
        f'genus2 = {{ path = "{checkout}" }}',
        "use genus2::{bk127::*, signature::*};",
        "let key = SigningKey::from_seed(&seed); let signature = key.sign(&seed);",
        """key.verifying_key().verify(&seed, &signature).unwrap();
        let secret = StaticSecret::from_seed(&seed);
        black_box(secret.diffie_hellman(&secret.public_key()));""",
    )


DALEK = Library(
    'ed25519-dalek = "3"\nx25519-dalek = { version = "3", features = ["static_secrets"] }',
    "use {ed25519_dalek::*, x25519_dalek::*};",
    "let key = SigningKey::from_bytes(&seed); let signature = key.sign(&seed);",
    """key.verifying_key().verify(&seed, &signature).unwrap();
    let secret = StaticSecret::from(seed);
    black_box(secret.diffie_hellman(&PublicKey::from(&secret)));""",
)


def cpu_seconds(folder: Path, *command: str) -> float:
    before = resource.getrusage(resource.RUSAGE_CHILDREN)
    subprocess.run(command, cwd=folder, check=True)
    after = resource.getrusage(resource.RUSAGE_CHILDREN)
    return after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime


def measure(library: Library, folder: Path) -> dict[str, str]:
    def build(body: str, profile: str = "release") -> float:
        (folder / "src/main.rs").write_text(
            f"#![allow(unused)] use std::hint::black_box; {library.imports}\n"
            f"fn main() {{ for _ in 0..3000 {{ let seed = black_box([7; 32]); {body} }} }}"
        )
        return cpu_seconds(folder, "cargo", "build", "-q", "--target-dir=out", "--profile", profile)

    def size(body: str) -> int:
        build(body)
        return (folder / "out/release/program").stat().st_size

    def run(profile: str) -> float:
        return min(cpu_seconds(folder, f"out/{profile}/program") for _ in range(3))

    (folder / "src").mkdir()
    (folder / "Cargo.toml").write_text(MANIFEST + library.dependencies)
    whole = library.signs + library.verifies_and_exchanges
    clean, again = build(whole), min(build(whole) for _ in range(3))
    build(whole, "dev")
    slowdown = run("debug") / run("release")
    signing = size(library.signs + "black_box(signature);") - size("")
    return {
        "Release build after a change to the program, CPU-seconds": f"{again:.1f}",
        "Clean release build, with dependencies, CPU-seconds": f"{clean:.0f}",
        "Running time of a debug build with optimised dependencies, over release": f"{slowdown:.2f}",
        "Stripped size that signing adds, KiB": f"{signing / 1024:.0f}",
    }


def main() -> None:
    checkout = Path(sys.argv[1]) if sys.argv[1:] else Path(__file__).parent.parent
    with tempfile.TemporaryDirectory() as first, tempfile.TemporaryDirectory() as second:
        ours, theirs = (
            measure(genus2(checkout.resolve()), Path(first)),
            measure(DALEK, Path(second)),
        )
    print("| | `genus2` | dalek |\n| --- | ---: | ---: |")
    for name, figure in ours.items():
        print(f"| {name} | {figure} | {theirs[name]} |")


if __name__ == "__main__":
    main()
