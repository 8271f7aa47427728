"""Builds and runs the tracer, on a copy of the crate's source that may have a fault in it."""

import subprocess

import copies
from circuit import Circuit
from copies import ROOT, Edit

PACKAGE = "proofs/law"
COPY = ROOT / "target" / PACKAGE / "copy"


def trace(*faults: Edit) -> Circuit:
    copies.write(COPY, copies.crate(faults) | copies.read(PACKAGE, f"{PACKAGE}/"))
    command = ["cargo", "run", "--locked", f"--target-dir={COPY}/target"]
    tracer = subprocess.run(
        command, cwd=COPY / PACKAGE, capture_output=True, text=True, check=False
    )
    if tracer.returncode:
        raise SystemExit(tracer.stderr)
    return Circuit.parse(tracer.stdout)
