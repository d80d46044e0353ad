"""Runs a test that may hang or run away, under caps on time and memory."""

import os
import resource
import signal
import subprocess
import time
from pathlib import Path

# The tests take seconds, so one that runs this long has hung.
MOST_SECONDS = 90
# A lost wake-up shows sooner: no test rests for this long.
MOST_IDLE_SECONDS = 3
MOST_MEGABYTES = 4096
# The test could not do its job here, which catches no bug.
SKIPPED = 77
SANITIZER_OPTIONS = f"halt_on_error=1:hard_rss_limit_mb={MOST_MEGABYTES}"


def set_limits(is_sanitized: bool) -> None:
    resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
    # A sanitizer maps terabytes, so it has to keep the cap itself.
    if not is_sanitized:
        resource.setrlimit(resource.RLIMIT_DATA, (MOST_MEGABYTES << 20, MOST_MEGABYTES << 20))


def read_stat(folder: Path) -> list[str]:
    """The fields after the name."""
    return (folder / "stat").read_text().rpartition(")")[2].split()


def cpu_ticks(pid: int) -> int:
    """The CPU time of a process and its descendants, as far as they still exist."""
    folder = Path("/proc", str(pid))
    try:
        own_and_reaped = read_stat(folder)[11:15]
        children = (folder / "task" / str(pid) / "children").read_text().split()
        wants_cpu = any(read_stat(task)[0] == "R" for task in (folder / "task").iterdir())
    except OSError:
        wants_cpu = True
    if wants_cpu:
        return time.monotonic_ns()  # What is starved, or cannot be seen, does not count as idle.
    return sum(map(int, own_and_reaped)) + sum(cpu_ticks(int(child)) for child in children)


def await_failure(process: subprocess.Popen[bytes]) -> str | None:
    ticks, last_ran = 0, time.monotonic()
    for _ in range(MOST_SECONDS):
        try:
            status = process.wait(1)
        except subprocess.TimeoutExpired:
            if (now := cpu_ticks(process.pid)) != ticks:
                ticks, last_ran = now, time.monotonic()
            if time.monotonic() - last_ran >= MOST_IDLE_SECONDS:
                return "hung asleep"
        else:
            if status < 0:
                return signal.Signals(-status).name
            return f"exit status {status}" if status not in (0, SKIPPED) else None
    return "hung"


def failure(command: list[str], variables: dict[str, str], log: Path,
            is_sanitized: bool) -> str | None:
    """How the command failed, or None if it passed. It runs in the folder of its log."""
    options = variables | {"TSAN_OPTIONS": SANITIZER_OPTIONS, "ASAN_OPTIONS": SANITIZER_OPTIONS}
    with log.open("w") as output, subprocess.Popen(
            command, cwd=log.parent, stdout=output, stderr=output, env=os.environ | options,
            start_new_session=True, preexec_fn=lambda: set_limits(is_sanitized)) as process:
        try:
            return await_failure(process)
        finally:
            if process.poll() is None:
                os.killpg(process.pid, signal.SIGKILL)
