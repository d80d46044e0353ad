"""Measures one and two cores, simulates more, and rewrites the tables of docs/scaling.md."""
import os
import platform
import sys
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from pathlib import Path
from statistics import median
from tempfile import NamedTemporaryFile

from simulation import CORES, Machine
from tables import markdown, parse, rewrite, run, select

# The rates on one core and on two, for each workload.
Measured = dict[str, list[float]]

MOST_DRIFT = 1.5


def measure(bench: str, machine: Machine) -> Measured:
    with NamedTemporaryFile("r") as samples:
        run(bench, "--part", "scaling", "--sizes", machine.size, "--levels", machine.depth,
            "--threads", "1,2", "--contestants", "logfunnel", "--csv", samples.name)
        rows = parse(samples.read())
    return {name: [median(float(row["value"]) for row in
                          select(rows, workload=f"{name} at depth {machine.depth}", threads=cores))
                   for cores in (1, 2)]
            for name in machine.workloads()}


def calibrate(machine: Machine, workload: str, rate: float) -> Machine:
    """Sets the cost of an access so that one simulated core runs at `rate`."""
    return replace(machine, access=machine.access * machine.rate(workload, 1) / rate)


def show(rate: float) -> str:
    return f"{rate:.1f}" if rate >= 1 else f"{rate:.2f}"


def report(machine: Machine, measured: Measured) -> str:
    machines = {name: calibrate(machine, name, one) for name, (one, _) in measured.items()}
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        rates = {name: list(pool.map(calibrated.rate, [name] * len(CORES), CORES))
                 for name, calibrated in machines.items()}
    return "\n".join([
        "**Modelled** millions of items a second.\n",
        markdown(["workload", "depth", *(f"{count} core{'s' * (count > 1)}" for count in CORES)],
                 [[name, str(machine.depth), *map(show, row)]
                  for name, row in rates.items()]),
        "**The model against measurement**, in the same unit. "
        "One core sets the cost of an access,\nand two cores test the model.\n",
        markdown(["workload", "1 core, measured", "ns an access", "2 cores, measured",
                  "2 cores, modelled", "error"],
                 [[name, show(one), f"{machines[name].access:.2f}", show(two),
                   show(rates[name][1]), f"{rates[name][1] / two - 1:+.0%}"]
                  for name, (one, two) in measured.items()])])


def measure_costs(simulator: str) -> Machine:
    costs = parse(run(simulator, "costs"))[0]
    if float(costs["transfer"]) == 0:
        raise SystemExit("Measuring a cache line's transfer needs two cores")
    return Machine(simulator, transfer=float(costs["transfer"]), pause=float(costs["pause"]))


def main(simulator: str, bench: str, document: str) -> None:
    load = os.getloadavg()[0]
    machine = measure_costs(simulator)
    measured = measure(bench, machine)
    # A virtual machine's CPUs can move between near and distant cores.
    after = measure_costs(simulator).transfer
    if max(machine.transfer, after) > MOST_DRIFT * min(machine.transfer, after):
        raise SystemExit(f"A transfer took {machine.transfer:.0f} ns before the benchmark and "
                         f"{after:.0f} ns after it, so the two cannot be compared. Run it again.")
    inputs = (f"**Measured** on {platform.machine()} with {os.cpu_count()} cores, at load "
              f"{load:.1f}: a transfer takes {machine.transfer:.0f} ns, and a pause "
              f"{machine.pause:.0f} ns.\nThe queue starts with {machine.size:,} items.\n\n")
    rewrite(Path(document), "model", inputs + report(machine, measured))


if __name__ == "__main__":
    main(*sys.argv[1:])
