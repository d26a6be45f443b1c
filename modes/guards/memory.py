"""Refuse a result that cannot fit in memory, before FLINT aborts the process over it."""

from __future__ import annotations

import os
import sys
from collections.abc import Iterator
from contextlib import suppress
from itertools import product

from modes.errors import TooLargeError

_MEGABYTE = 1 << 20
_UNCHECKED_BYTES = 16 << 20
"""Asking the system what is free takes longer than computing a smaller result."""
_WORKING_COPIES = 4
"""Computing a result takes several times the room that holding it does."""
_MAX_RESULT_BYTES = 4 << 30
"""Well below the size at which GMP aborts, however large the machine."""
_ASSUMED_FREE_BYTES = 4 << 30
_THREAD_BYTES = 256 << 20
_MAX_THREADS = 64
"""python-flint accepts no more."""

_CGROUP_MEMORY = (("memory.max", "anon"), ("memory.limit_in_bytes", "total_rss"))
"""For versions 2 and 1 of cgroups: the file of the limit, and the statistic of use."""
_CGROUP_CPU = (("cpu.max",), ("cpu.cfs_quota_us", "cpu.cfs_period_us"))
"""Likewise, the files of the processor time that is allowed in a period, and of that period."""


class Allowance:
    """What the process may use. None is all that the machine has."""

    memory: int | None = None
    threads: int | None = None


ALLOWANCE = Allowance()


def require_memory(size: float, what: str) -> None:
    """Raise unless `what`, estimated at `size` bytes, is small enough to compute."""
    unchecked = _UNCHECKED_BYTES if ALLOWANCE.memory is None else _MEGABYTE
    if size > unchecked and size > (limit := result_limit()):
        raise TooLargeError(f"{what} is too large for memory (limit {limit // _MEGABYTE} MB)")


def result_limit() -> int:
    """Return the size in bytes of the largest result that may be computed now."""
    return max(_MEGABYTE, min(free_memory() // _WORKING_COPIES, _MAX_RESULT_BYTES))


def free_memory() -> int:
    """Return how many more bytes the process can take, by the tightest bound on it."""
    return min([_free_on_machine(), *_free_in_cgroups(), *_free_in_process()])


def thread_count() -> int:
    """Return how many threads a large product may use. Each reserves memory of its own."""
    cores = len(os.sched_getaffinity(0)) if sys.platform == "linux" else os.cpu_count() or 1
    wanted = ALLOWANCE.threads or min([cores, *_cores_in_cgroups()])
    return max(1, min(wanted, free_memory() // _THREAD_BYTES, _MAX_THREADS))


def process_size(measure: str) -> int:
    """Return `VmSize`, `VmData` or `VmRSS` in bytes; 0 on a system that does not tell."""
    return 1024 * _table("/proc/self/status").get(measure, 0)


def _free_on_machine() -> int:
    if kilobytes := _table("/proc/meminfo").get("MemAvailable"):
        return 1024 * kilobytes
    with suppress(AttributeError, OSError, ValueError):
        return os.sysconf("SC_PHYS_PAGES") * os.sysconf("SC_PAGE_SIZE") // 2
    return _ASSUMED_FREE_BYTES


def _cgroup_folders(controller: str) -> Iterator[str]:
    """Yield the folders of the process's cgroup and of those above it."""
    for line in _read("/proc/self/cgroup").splitlines():
        _, controllers, group = line.split(":", 2)
        if not controllers or controller in controllers.split(","):
            mount, names = f"/sys/fs/cgroup/{controllers}".rstrip("/"), group.rstrip("/").split("/")
            yield from (mount + "/".join(names[: depth + 1]) for depth in range(len(names)))


def _free_in_cgroups() -> Iterator[int]:
    for folder, (file, statistic) in product(_cgroup_folders("memory"), _CGROUP_MEMORY):
        if (limit := _read(f"{folder}/{file}").strip()).isdigit():
            yield int(limit) - _table(f"{folder}/memory.stat").get(statistic, 0)


def _cores_in_cgroups() -> Iterator[int]:
    for folder, files in product(_cgroup_folders("cpu"), _CGROUP_CPU):
        words = " ".join(_read(f"{folder}/{file}") for file in files).split()
        if len(words) == 2 and all(map(str.isdigit, words)):
            yield -(-int(words[0]) // int(words[1]))


def _free_in_process() -> Iterator[int]:
    if ALLOWANCE.memory is not None:
        yield ALLOWANCE.memory - process_size("VmRSS")
    if sys.platform != "win32":
        import resource

        for kind, measure in ((resource.RLIMIT_AS, "VmSize"), (resource.RLIMIT_DATA, "VmData")):
            if (limit := resource.getrlimit(kind)[0]) != resource.RLIM_INFINITY:
                yield limit - process_size(measure)


def _table(path: str) -> dict[str, int]:
    """Read the lines of a system file that are a name and a number."""
    rows = (line.split() for line in _read(path).splitlines())
    return {row[0].rstrip(":"): int(row[1]) for row in rows if row[1:] and row[1].isdigit()}


def _read(path: str) -> str:
    try:
        with open(path, encoding="utf-8", errors="replace") as file:
            return file.read()
    except OSError:
        return ""
