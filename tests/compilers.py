"""Compile generated code, run it, and give back the numbers that it prints."""

import shutil
import subprocess

import pytest

_COMPILERS = {".f": "gfortran", ".f90": "gfortran", ".c": "cc"}


def numbers_printed(source, suffix, folder):
    if (compiler := shutil.which(_COMPILERS[suffix])) is None:
        pytest.skip(f"{_COMPILERS[suffix]} is not installed, so generated code is not run")
    path, program = folder / f"program{suffix}", folder / "program"
    path.write_text(f"{source}\n")
    built = subprocess.run(
        [compiler, path, "-o", program, "-lm"], capture_output=True, text=True, check=False
    )
    assert built.returncode == 0, built.stderr
    printed = subprocess.run([program], capture_output=True, text=True, check=True, timeout=30)
    return [float(word) for word in printed.stdout.split()]
