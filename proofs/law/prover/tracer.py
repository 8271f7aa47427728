"""Builds and runs the tracer, on the crate's source or on a copy with a fault in it."""

import shutil
import subprocess
from pathlib import Path

from circuit import Circuit
from faults import Fault

ROOT = Path(__file__).resolve().parents[3]
PACKAGE = Path("proofs/law")
TARGET = ROOT / "target" / PACKAGE


def trace(root: Path = ROOT, target: Path = TARGET) -> Circuit:
    manifest = root / PACKAGE / "Cargo.toml"
    command = ["cargo", "run", "--locked", f"--manifest-path={manifest}", f"--target-dir={target}"]
    tracer = subprocess.run(command, capture_output=True, text=True, check=False)
    if tracer.returncode:
        raise SystemExit(tracer.stderr)
    return Circuit.parse(tracer.stdout)


def trace_with(fault: Fault) -> Circuit:
    copy = TARGET / "planted"
    for folder in Path("src"), PACKAGE:
        shutil.rmtree(copy / folder, ignore_errors=True)
        # New modification times, so that cargo cannot keep the last fault.
        shutil.copytree(ROOT / folder, copy / folder, copy_function=shutil.copy)

    file = copy / "src/law" / fault.file
    source = file.read_text(encoding="utf-8")
    if source.count(fault.right) != 1:
        raise SystemExit(f"src/law/{fault.file} must hold `{fault.right}` exactly once")
    file.write_text(source.replace(fault.right, fault.wrong), encoding="utf-8")
    return trace(copy, copy / "target")
