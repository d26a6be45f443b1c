import pytest

from modes.guards import memory

GIGABYTE = 1 << 30


@pytest.mark.parametrize(
    "files",
    [
        {
            "/proc/self/cgroup": "0::/jobs/mine\n",
            "/sys/fs/cgroup/jobs/mine/memory.max": "max\n",
            "/sys/fs/cgroup/jobs/memory.max": f"{3 * GIGABYTE}\n",
            "/sys/fs/cgroup/jobs/memory.stat": f"anon {2 * GIGABYTE}\nfile 999\n",
        },
        {
            "/proc/self/cgroup": "5:cpu:/\n4:memory:/hidden\n",
            "/sys/fs/cgroup/memory/memory.limit_in_bytes": f"{GIGABYTE}\n",
        },
        {"/proc/meminfo": "MemTotal: 9999999 kB\nMemAvailable: 1048576 kB\n"},
    ],
    ids=["cgroup 2", "cgroup 1", "machine"],
)
def test_a_result_may_take_a_quarter_of_what_is_free(files, monkeypatch):
    files = {"/proc/meminfo": "MemAvailable: 99999999 kB\n"} | files
    monkeypatch.setattr(memory, "_read", lambda path: files.get(path, ""))
    assert memory.result_limit() == GIGABYTE // 4
