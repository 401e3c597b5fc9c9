#!/usr/bin/env python3
"""Check that the server's memory stays flat: its resident size after all requests against that after a tenth of them.

Usage: bench/server_memory.py [BINARY] [--requests N] [--limit RATIO]
Needs Linux. Every request has readings and a name of its own, so no cache can answer it whole.
"""
import argparse
import random
import statistics
import subprocess
import sys
import urllib.error
import urllib.request
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
CLIENTS = 4
# Routes in turn, each with its status. The last gets a sheet with an impossible reading.
ROUTES = [("api/report", 200)] * 6 + [("page/preview", 200), ("page/check", 200), ("page/cells", 200), ("api/report", 422)]
# The size swings with the reports in flight, so each figure is the median after this many last rounds of the routes.
ROUNDS = 5


def sheet(number: int, is_sound: bool) -> str:
    chance = random.Random(number)
    runs = [
        f"{chance.randint(12, 28)};0.200;{chance.uniform(0.6, 9):.3f};{chance.uniform(20, 60) * is_sound:.1f};{chance.randint(900, 9000)}"
        for _ in range(3)
    ]
    return "\n".join([f"Студент;Студент № {number} А.", "", "d = 20 мм", "", "Tв, °С;mт, кг;mбр, кг;t, с;Re", *runs])


def ask(address: str, number: int) -> None:
    route, expected = ROUTES[number % len(ROUTES)]
    fields = {'sheet"; filename="sheet.csv': sheet(number, expected == 200), "work": "hydraulics/1.5"}
    parts = [f'--b\r\nContent-Disposition: form-data; name="{name}"\r\n\r\n{value}\r\n' for name, value in fields.items()]
    body = "".join([*parts, "--b--\r\n"]).encode()
    request = urllib.request.Request(address + route, body, {"Content-Type": "multipart/form-data; boundary=b"})
    try:
        answer = urllib.request.build_opener(urllib.request.ProxyHandler({})).open(request, timeout=300)
    except urllib.error.HTTPError as refusal:
        answer = refusal
    with answer:
        text = answer.read()
        if answer.status != expected:
            sys.exit(f"request {number} to {route}: {answer.status} {text[:300].decode(errors='replace')}")


def resident_mb(process: int) -> float:
    lines = Path(f"/proc/{process}/status").read_text().splitlines()
    return next(int(line.split()[1]) for line in lines if line.startswith("VmRSS:")) / 1000


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("binary", nargs="?", default=str(ROOT / "target/release/hydrolab"))
    parser.add_argument("--requests", type=int, default=1000, help="at least 100 (default: %(default)s)")
    parser.add_argument("--limit", type=float, default=1.25, help="the ratio above which it fails (default: %(default)s)")
    arguments = parser.parse_args()
    rounds, sizes = max(arguments.requests // len(ROUTES), 10), []
    with subprocess.Popen([arguments.binary, "serve", "--port", "0", "--jobs", "2"], stdout=subprocess.PIPE, text=True) as server:
        try:
            assert server.stdout
            address = server.stdout.readline().strip()
            with ThreadPoolExecutor(CLIENTS) as clients:
                for first in range(0, rounds * len(ROUTES), len(ROUTES)):
                    list(clients.map(lambda number: ask(address, number), range(first, first + len(ROUTES))))
                    sizes.append(resident_mb(server.pid))
        finally:
            server.kill()
    early, late = (statistics.median(sizes[:count][-ROUNDS:]) for count in (rounds // 10, rounds))
    print(f"after {rounds // 10 * len(ROUTES)} requests {early:.0f} MB, after {rounds * len(ROUTES)} {late:.0f} MB")
    print(f"ratio {late / early:.2f}, limit {arguments.limit}")
    sys.exit(late / early > arguments.limit)


if __name__ == "__main__":
    main()
