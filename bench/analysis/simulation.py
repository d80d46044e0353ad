"""Runs logfunnel-simulator."""
from dataclasses import dataclass

from tables import Row, parse, run

CORES = [1, 2, 4, 8, 16, 32, 64, 128]


@dataclass(frozen=True)
class Machine:
    """The costs are nanoseconds. Their defaults are round figures, for runs that measure none."""
    program: str
    size: int = 500_000
    depth: int = 1
    access: float = 1
    transfer: float = 40
    pause: float = 25

    def workloads(self) -> list[str]:
        return run(self.program, "workloads").splitlines()

    def simulate(self, workload: str, cores: int) -> list[Row]:
        """The totals for an item, and then a row for each instruction that moved a line."""
        return parse(run(self.program, workload, cores, self.size, self.depth,
                         self.access, self.transfer, self.pause))

    def rate(self, workload: str, cores: int) -> float:
        """Millions of items a second."""
        return float(self.simulate(workload, cores)[0]["rate"])
