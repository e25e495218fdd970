"""A `boilerweb serve` of the benchmark's own, on SQLite with the worker inside."""

import json
import os
import re
import subprocess
import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import Any
from urllib.request import ProxyHandler, Request, build_opener

ROOT = Path(__file__).resolve().parent.parent


@dataclass
class Server:
    url: str
    pid: int
    token: str = ""

    def call(self, path: str, body: Any = None, kind: str = "application/json") -> Any:
        data = body if body is None or isinstance(body, bytes) else json.dumps(body).encode()
        headers = {"Content-Type": kind} | ({"Authorization": f"Token {self.token}"} if self.token else {})
        with build_opener(ProxyHandler({})).open(Request(f"{self.url}api/v1/{path}", data, headers)) as response:
            return json.load(response)

    def timed(self, path: str) -> float:
        started = time.perf_counter()
        self.call(path)
        return time.perf_counter() - started

    def used(self) -> dict[str, float]:
        if sys.platform != "linux":
            return {}
        ticks = Path(f"/proc/{self.pid}/stat").read_text().rpartition(")")[2].split()[11:13]
        peak_kb = Path(f"/proc/{self.pid}/status").read_text().partition("VmHWM:")[2].split()[0]
        return {"cpu_s": sum(map(int, ticks)) / os.sysconf("SC_CLK_TCK"), "mb": int(peak_kb) / 1024}


@contextmanager
def serving(folder: str) -> Iterator[Server]:
    command = [sys.executable, "-m", "boilerweb", "serve", "--port", "0", "--no-browser", "--data", folder]
    env = {key: value for key, value in os.environ.items() if key not in ("DATABASE_URL", "REDIS_URL")}
    with subprocess.Popen(command, cwd=ROOT, env=env, stdout=subprocess.PIPE, encoding="utf-8") as process:
        try:
            yield Server(re.findall(r"http\S+", process.stdout.readline() if process.stdout else "")[0], process.pid)
        finally:
            process.kill()
