"""Drives logfunnel-leases over loopback sockets."""
import os
import random
import resource
import signal
import socket
import subprocess
import threading
import time
import unittest
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from support import TIMEOUT_SECONDS, ProgramTest, program_path

LONGEST_MS = 10**12
CLIENTS = 5
LEASES = 50_000
BATCH = 250


class Client:
    """A connection. It keeps the notices that come between replies, with their arrival times."""

    def __init__(self, port):
        self.socket = socket.create_connection(("127.0.0.1", port), TIMEOUT_SECONDS)
        self.lines = self.socket.makefile("r")
        self.expired = []

    def close(self):
        self.lines.close()
        self.socket.close()

    def send(self, *lines):
        self.socket.sendall("".join(f"{line}\n" for line in lines).encode())

    def read(self):
        line = self.lines.readline()
        if not line:
            raise EOFError("the server closed the connection")
        if line.startswith("EXPIRED "):
            self.expired.append((line.split()[1], time.monotonic_ns()))
        return line.rstrip("\n")

    def ask(self, *lines):
        self.send(*lines)
        replies: list[str] = []
        while len(replies) < len(lines):
            line = self.read()
            if not line.startswith("EXPIRED "):
                replies.append(line)
        return replies


class LeasesTest(ProgramTest):
    program = "logfunnel-leases"

    def start(self, *arguments):
        self.server = subprocess.Popen(
            [program_path(self.program), "--port", "0", "--threads", "3", *map(str, arguments)],
            stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True)
        assert self.server.stdout and self.server.stderr
        self.printed, self.errors = self.server.stdout, self.server.stderr
        watchdog = threading.Timer(TIMEOUT_SECONDS, self.server.kill)
        watchdog.start()
        self.addCleanup(self.server.__exit__, None, None, None)
        self.addCleanup(self.server.kill)
        self.addCleanup(watchdog.cancel)
        address, port = self.printed.readline().rsplit(":", 1)
        self.assertEqual(address, "listening: 127.0.0.1")
        self.port = int(port)

    def connect(self):
        client = Client(self.port)
        self.addCleanup(client.close)
        return client

    def stop(self, number=signal.SIGTERM):
        """Expects a clean exit, and gives the notices that went to standard output."""
        self.server.send_signal(number)
        printed = self.printed.read()
        self.assertEqual((self.errors.read(), self.server.wait()), ("", 0))
        return printed.splitlines()

    def churn(self, client, seed):
        """Grants, renews and revokes, with durations short enough to race with expiry."""
        chance = random.Random(seed)
        earliest, revoked = {}, []
        outcomes: Counter[tuple[str, str]] = Counter()

        def ask(verb, keys, durations):
            spans = [chance.choice(durations) for _ in keys]
            sent = time.monotonic_ns()
            replies = client.ask(*(f"{verb} {key} {ms}" for key, ms in zip(keys, spans)))
            for key, ms, reply in zip(keys, spans, replies):
                self.assertIn(reply, (f"OK {key}", f"NOT_FOUND {key}"))
                outcomes[verb, reply.split()[0]] += 1
                if reply.startswith("OK") and verb == "REVOKE":
                    revoked.append(key)
                elif reply.startswith("OK"):
                    earliest[key] = sent + ms * 10**6

        for first in range(0, LEASES // CLIENTS, BATCH):
            keys = [f"{seed}/{number}" for number in range(first, first + BATCH)]
            ask("GRANT", keys, (0, 2, 10, 40, LONGEST_MS))
            ask("RENEW", keys, (1, 5, 20, 100, 500))
            ask("REVOKE", keys[::3], ("",))
        while len(client.expired) + len(revoked) < len(earliest):
            client.read()
        self.assertEqual(Counter(revoked + [key for key, _ in client.expired]),
                         Counter(earliest.keys()))
        self.assertEqual([key for key, when in client.expired if when < earliest[key]], [])
        return outcomes

    def test_each_lease_ends_exactly_once_and_none_early(self):
        self.start()
        clients = [self.connect() for _ in range(CLIENTS)]
        with ThreadPoolExecutor(CLIENTS) as threads:
            counts = list(threads.map(self.churn, clients, range(CLIENTS)))
        outcomes: Counter[tuple[str, str]] = sum(counts, Counter())
        self.assertEqual(outcomes["GRANT", "OK"], LEASES)
        self.assertGreater(outcomes["RENEW", "OK"], LEASES // 10)
        self.assertGreater(outcomes["REVOKE", "OK"], 0)
        self.assertEqual(self.stop(), [])
        self.assertEqual([client.lines.read() for client in clients], [""] * CLIENTS)

    def test_the_events_of_one_key_come_in_order(self):
        """Each lease is due at once, so other workers end it while this one answers."""
        self.start()
        client = self.connect()
        held, grants = False, 0
        for _ in range(40):
            client.send(*["GRANT a 0", "RENEW a 0"] * BATCH)
            verbs = ["RENEW", "GRANT"] * BATCH
            while verbs or held:
                line = client.read()
                if line == "EXPIRED a":
                    self.assertTrue(held)
                    held = False
                elif verbs.pop() == "GRANT":
                    self.assertEqual(line, "EXISTS a" if held else "OK a")
                    held, grants = True, grants + (not held)
                else:
                    self.assertEqual(line, "OK a" if held else "NOT_FOUND a")
        self.assertEqual((self.stop(), len(client.expired)), ([], grants))

    def test_keys_are_shared_and_the_last_renewer_gets_the_notice(self):
        self.start()
        one, other = self.connect(), self.connect()
        self.assertEqual(one.ask(f"GRANT a {LONGEST_MS}", f"GRANT b {LONGEST_MS}\r"),
                         ["OK a", "OK b"])
        self.assertEqual(other.ask("GRANT a 1", "REVOKE b", "REVOKE b", "RENEW b 1", "RENEW a 0"),
                         ["EXISTS a", "OK b", "NOT_FOUND b", "NOT_FOUND b", "OK a"])
        self.assertEqual(other.read(), "EXPIRED a")
        self.assertEqual((self.stop(), one.lines.read()), ([], ""))

    def test_the_notice_of_a_departed_client_is_printed(self):
        self.start()
        client = self.connect()
        client.socket.sendall(f"GRANT a {LONGEST_MS}\nGRANT b 1\nGRANT cut 1".encode())
        client.socket.shutdown(socket.SHUT_WR)
        received = client.lines.read().splitlines()
        if "EXPIRED b" not in received:
            received.append(self.printed.readline().strip())
        self.assertCountEqual(received,
                              ["OK a", "OK b", "ERROR the line has no newline", "EXPIRED b"])
        self.assertEqual(self.stop(), ["DROPPED a"])

    def test_a_lost_notice_is_reported(self):
        self.start()
        self.printed.close()
        client = self.connect()
        client.socket.sendall(f"GRANT a {LONGEST_MS}\n".encode())
        client.socket.shutdown(socket.SHUT_WR)
        self.assertEqual(client.lines.read(), "OK a\n")
        self.server.terminate()
        self.assertIn("<stdout>: cannot write: some of the output was lost", self.errors.read())
        self.assertEqual(self.server.wait(), 1)

    def test_a_client_that_does_not_read_is_held_back_and_loses_nothing(self):
        self.start()
        slow, key = self.connect(), "k" * 64
        self.assertEqual(slow.ask(f"GRANT {key} {LONGEST_MS}", "GRANT a 300"),
                         [f"OK {key}", "OK a"])
        line = f"GRANT {key} 1\n".encode()
        slow.socket.setsockopt(socket.SOL_SOCKET, socket.SO_SNDBUF, 16384)
        slow.socket.settimeout(0.5)
        sent, flood = 0, line * 1000
        with self.assertRaises(socket.timeout):
            while sent < 1 << 27:
                sent += slow.socket.send(flood[sent % len(line):])
        self.assertEqual([self.connect().ask("REVOKE b") for _ in range(3)], [["NOT_FOUND b"]] * 3)
        slow.socket.settimeout(TIMEOUT_SECONDS)
        expected = Counter({f"EXISTS {key}": sent // len(line)})
        if not slow.expired:
            expected["EXPIRED a"] = 1
        self.assertEqual(Counter(slow.read() for _ in range(sum(expected.values()))), expected)
        self.assertEqual(self.stop(), [])

    def test_the_limit_on_leases(self):
        self.start("--max-leases", 2)
        grants = [f"GRANT {key} {LONGEST_MS}" for key in "abc"]
        self.assertEqual(self.connect().ask(*grants, grants[0], "REVOKE c", "REVOKE a", grants[2]),
                         ["OK a", "OK b", "FULL c", "EXISTS a", "NOT_FOUND c", "OK a", "OK c"])
        self.stop()

    def test_bad_lines_get_an_error_and_change_nothing(self):
        faults = {
            "expected GRANT KEY MS, RENEW KEY MS or REVOKE KEY": ["", "grant a 1"],
            "expected a key of 1 to 64 bytes": ["REVOKE", f"GRANT {'k' * 65} 1"],
            f"expected milliseconds from 0 to {LONGEST_MS}":
                [f"GRANT a {ms}" for ms in ("", -1, 1.5, LONGEST_MS + 1, 2**64 - 1, 2**64)],
            "too many words": ["GRANT a 1 2", "REVOKE a 1"],
            "the line has a control character": ["GRANT a 1\0", "GRANT \x1b 1"],
            "the line is longer than 255 bytes": ["GRANT a 1".ljust(256), "x" * 100_000],
        }
        self.start()
        client = self.connect()
        for fault, lines in faults.items():
            self.assertEqual(client.ask(*lines), [f"ERROR {fault}"] * len(lines))
        self.assertEqual(client.ask("REVOKE a".ljust(255)), ["NOT_FOUND a"])
        self.assertEqual((self.stop(), client.expired), ([], []))

    def test_shutdown_tells_the_holders(self):
        for number in (signal.SIGTERM, signal.SIGINT):
            self.start()
            client = self.connect()
            self.assertEqual(client.ask(f"GRANT a {LONGEST_MS}", f"GRANT b {LONGEST_MS // 2}"),
                             ["OK a", "OK b"])
            self.assertEqual((self.stop(number), client.lines.read()),
                             ([], "DROPPED b\nDROPPED a\n"))

    def cpu_seconds(self):
        user, system = Path(f"/proc/{self.server.pid}/stat").read_text().split()[13:15]
        return (int(user) + int(system)) / os.sysconf("SC_CLK_TCK")

    def test_the_descriptor_limit_delays_clients_without_spinning(self):
        self.start()
        served = self.connect()
        self.assertEqual(served.ask("REVOKE a"), ["NOT_FOUND a"])
        limits = resource.prlimit(self.server.pid, resource.RLIMIT_NOFILE)
        resource.prlimit(self.server.pid, resource.RLIMIT_NOFILE, (3, limits[1]))
        waiting = self.connect()
        self.assertEqual(self.errors.readline(),
                         f"{self.program}: cannot accept clients for now: Too many open files\n")
        before = self.cpu_seconds()
        self.assertEqual((served.ask("GRANT a 500"), served.read()), (["OK a"], "EXPIRED a"))
        self.assertLess(self.cpu_seconds() - before, 0.1)
        resource.prlimit(self.server.pid, resource.RLIMIT_NOFILE, limits)
        self.assertEqual(waiting.ask("REVOKE a"), ["NOT_FOUND a"])
        self.stop()

    def test_a_port_in_use(self):
        self.start()
        self.assert_fails(1, f"cannot listen on 127.0.0.1:{self.port}: Address already in use",
                          "--port", self.port)
        self.stop()

    def test_command_line(self):
        self.assertIn("GRANT KEY MS", self.output("--help"))
        self.assert_fails(2, "--port '65536' is not a whole number from 0 to 65535",
                          "--port", 65536)
        self.assert_fails(2, "--threads '0' is not a whole number from 1 to 1024", "--threads", 0)
        self.assert_fails(2, "--address 'x' is not an IPv4 address such as 127.0.0.1",
                          "--address", "x")
        self.assert_fails(2, "--max-leases needs a value", "--max-leases")
        self.assert_fails(2, "unknown option '--fast'; try --help", "--fast")
        self.assert_fails(2, "unexpected '80'; try --help", 80)


if __name__ == "__main__":
    unittest.main()
