"""Simulates one workload with fixed costs, and lists the source lines that wait most."""
import argparse
from collections import defaultdict
from pathlib import Path

from simulation import CORES, Machine
from tables import Row, run

SHOWN_PLACES = 15
SHOWN_FRAMES = 4


def source_of(program: str, instruction: str) -> str:
    """The line, and then those that it was inlined into."""
    call = hex(int(instruction, 16) - 1)  # the simulator gives the address after the call
    frames = run("addr2line", "--inlines", "--exe", program, call).splitlines()
    names = [Path(frame.split(" (")[0]).name for frame in frames if "/ck_pr.h" not in frame]
    return " < ".join(names[:SHOWN_FRAMES])


def print_places(program: str, sites: list[Row]) -> None:
    places = defaultdict(list)
    for site in sorted(sites, key=lambda site: -float(site["waited"]))[:4 * SHOWN_PLACES]:
        places[source_of(program, site["instruction"])].append(site)
    totals = [(sum(float(site["waited"]) for site in group),
               sum(float(site["transfers"]) for site in group), place)
              for place, group in places.items()]
    for waited, transfers, place in sorted(totals, reverse=True)[:SHOWN_PLACES]:
        print(f"{'':15}{transfers:11.3f}{waited:11.1f}  {place}")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("simulator")
    parser.add_argument("workload")
    parser.add_argument("cores", type=int, nargs="*", default=CORES,
                        help="the lines listed are those of the last")
    for name in ("size", "depth", "access", "transfer", "pause"):
        parser.add_argument(f"--{name}", type=int if name in ("size", "depth") else float,
                            default=getattr(Machine, name), help="default: %(default)s")
    options = parser.parse_args()
    machine = Machine(options.simulator, options.size, options.depth,
                      options.access, options.transfer, options.pause)
    if options.workload not in machine.workloads():
        parser.error("the workloads are: " + "; ".join(machine.workloads()))

    print("cores  Mitems/s  transfers  ns waited  (both for an item)")
    for cores in options.cores:
        total, *sites = machine.simulate(options.workload, cores)
        print(f"{cores:5}{float(total['rate']):10.1f}{float(total['transfers']):11.3f}"
              f"{float(total['waited']):11.1f}", flush=True)
    print_places(machine.program, sites)


if __name__ == "__main__":
    main()
