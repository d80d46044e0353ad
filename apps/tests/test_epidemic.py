"""logfunnel-epidemic against a plain sequential simulation, and its failures."""
import heapq
import resource
import unittest

from support import ProgramTest, is_sanitized

MASK = 2**64 - 1
HOUR = 3600
DAY = 24 * HOUR
ISOLATION, INFECTION = 0, 1


def mix(bits):
    bits = (bits ^ bits >> 30) * 0xBF58476D1CE4E5B9 & MASK
    bits = (bits ^ bits >> 27) * 0x94D049BB133111EB & MASK
    return bits ^ bits >> 31


def stream(seed, key):
    state = mix(mix(seed) + key & MASK)
    while True:
        state = state + 0x9E3779B97F4A7C15 & MASK
        yield mix(state)


def consequences(people, seed, person, now):
    for number in range(8):
        random = stream(seed, person * 8 + number)
        contact = next(random) % people
        if next(random) % 100 < 35:
            yield now + 18 * HOUR + next(random) % (6 * DAY), INFECTION, contact
        if next(random) % 100 < 10:
            yield ((now + next(random) % (4 * DAY)) // DAY + 1) * DAY, ISOLATION, contact


def simulate(people, seed, move=True):
    """One event at a time, with no windows. Only a person's first event has any effect."""
    events = [(0, INFECTION, person) for person in range(min(people, 10))]
    infected, isolated, exposed = {}, set(), set()
    while events:
        now, kind, person = heapq.heappop(events)
        if person in infected or person in isolated:
            continue
        if kind == ISOLATION:
            isolated.add(person)
            continue
        infected[person] = now
        for time, effect, contact in consequences(people, seed, person, now):
            if effect == INFECTION:
                if contact in isolated or (contact in exposed and not move):
                    continue
                exposed.add(contact)
            heapq.heappush(events, (time, effect, contact))
    checksum = sum(mix(person << 32 | time) for person, time in infected.items()) & MASK
    return (f"people: {people}\ninfected: {len(infected)}\nisolated: {len(isolated)}\n"
            f"cancelled: {len(isolated & exposed)}\nlast_infection_s: {max(infected.values())}\n"
            f"checksum: {checksum:016x}\n")


class EpidemicTest(ProgramTest):
    program = "logfunnel-epidemic"

    def test_equals_the_sequential_simulation(self):
        for people, seed in (1, 1), (11, 0), (500, MASK), (10000, 7):
            expected = simulate(people, seed)
            for threads in 1, 2, 5:
                with self.subTest(people=people, threads=threads):
                    self.assertEqual(
                        self.output("--people", people, "--seed", seed, "--threads", threads),
                        expected)

    def test_events_are_moved_and_cancelled(self):
        output = self.output("--people", 2000)
        self.assertEqual(output, simulate(2000, 1))
        self.assertNotEqual(output, simulate(2000, 1, move=False))
        self.assertGreater(int(self.report("--people", 2000)["cancelled"]), 100)

    def test_command_line(self):
        self.assertIn("--people N", self.output("--help"))
        self.assert_fails(2, "--people '0' is not a whole number from 1 to 1000000000",
                          "--people", 0)
        self.assert_fails(2, "--seed needs a value", "--seed")
        self.assert_fails(2, "unknown option '--days'; try --help", "--days")
        self.assert_fails(2, "unexpected '100'; try --help", 100)

    def assert_fails_within(self, megabytes, message, *arguments):
        if is_sanitized(self.program):
            self.skipTest("a sanitizer needs unlimited address space")

        def limit():
            resource.setrlimit(resource.RLIMIT_STACK, (1 << 20, 1 << 20))
            resource.setrlimit(resource.RLIMIT_AS, (megabytes << 20, megabytes << 20))

        result = self.launch(*arguments, preexec_fn=limit)
        self.assertEqual((result.returncode, result.stdout), (1, ""))
        self.assertIn(message, result.stderr)

    def test_a_thread_that_cannot_start_hangs_nobody(self):
        self.assert_fails_within(200, "cannot start thread", "--people", 1000, "--threads", 1024)

    def test_a_failed_queue_call_hangs_nobody(self):
        # The people take 153 MiB, and the queue outgrows the rest.
        self.assert_fails_within(175, "the simulation failed", "--people", 20000000, "--threads", 3)


if __name__ == "__main__":
    unittest.main()
