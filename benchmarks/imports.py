"""A long log from its upload to the stored series, then its timeline: `python benchmarks/run.py imports`.

Each size goes over loopback to a `boilerweb serve` of its own, on SQLite with the worker inside. The peak memory and
the processor time are that whole server's, and are known on Linux only.
"""

import tempfile
import time
from pathlib import Path

import numpy as np

from benchmarks.server import Server, serving

_CHANNELS = {
    "O2, %": (4.2, 0.05),
    "CO2, %": (9.4, 0.03),
    "CO, ppm": (20, 2),
    "NOx, ppm": (48, 1),
    "Температура уходящих газов, °C": (140, 0.3),
    "Температура воздуха, °C": (21, 0.1),
    "Расход газа, м3/ч": (850, 3),
    "Температура воды до котла, °C": (60, 0.1),
    "Температура воды после котла, °C": (85, 0.1),
    "Разрежение в топке, Па": (25, 2),
}


def _write_log(path: Path, rows: int) -> None:
    """Constructed: a reading a second, the load changing each hour, an occasional dash for no value."""
    random = np.random.default_rng(1)
    means, noise = np.array(list(_CHANNELS.values())).T
    line = "{2}.{1}.{0} {3}" + "".join(f";{{{column + 4}:.2f}}" for column in range(len(means)))
    with path.open("w", encoding="cp1251", newline="\r\n") as file:
        file.write(";".join(["Дата и время", *_CHANNELS]) + "\n")
        for first in range(0, rows, 3600):
            count = min(3600, rows - first)
            stamps = np.datetime_as_string(np.datetime64("2026-01-15T08:00:00") + first + np.arange(count)).tolist()
            values = random.normal(means * random.uniform(0.8, 1.2), noise, (count, len(means)))
            values[random.random(values.shape) < 0.001] = np.nan
            for stamp, row in zip(stamps, values.tolist(), strict=True):
                text = line.format(stamp[:4], stamp[5:7], stamp[8:10], stamp[11:], *row)
                file.write(text[:19] + text[19:].replace(".", ",").replace("nan", "----") + "\n")


def _new_campaign(server: Server) -> str:
    account = {"username": "benchmark", "password": "a-million-rows", "organisation": "Benchmark"}
    server.token = server.call("auth/first-account/", account)["token"]
    site = server.call("sites/", {"name": "Site"})["id"]
    passport = {"kind": "hot_water", "nominal_kw": 10_000, "q5_nominal_pct": 0.5}
    boiler = server.call("boilers/", {"site": site, "name": "Boiler", "passport": passport})["id"]
    campaign = {"boiler": boiler, "name": "Log", "setup": {"fuel": {"library": "methane"}}}
    return f"campaigns/{server.call('campaigns/', campaign)['id']}"


def _import(server: Server, campaign: str, path: Path, rows: int) -> dict[str, float]:
    part = b'--cut\r\nContent-Disposition: form-data; name="%s"%s\r\n\r\n%s\r\n'
    body = part % (b"mode", b"", b"import") + part % (b"file", b'; filename="log.csv"', path.read_bytes()) + b"--cut--"
    before, started = server.used(), time.perf_counter()
    source = server.call(f"{campaign}/import/", body, "multipart/form-data; boundary=cut")
    while server.call(f"jobs/{source['job']}/")["status"] in ("queued", "running"):
        time.sleep(0.3)
    figures = {"s": time.perf_counter() - started} | server.used()
    source = server.call(f"sources/{source['id']}/")
    stored = [column for column in source["understanding"]["columns"] if column["channel"]]
    if (source["status"], source["understanding"]["count"], len(stored)) != ("imported", rows, len(_CHANNELS)):
        raise RuntimeError("The log was not imported in full")
    return figures | ({"cpu_s": figures["cpu_s"] - before["cpu_s"]} if before else {})


def _measured(rows: int) -> tuple[dict[str, float], dict[str, float]]:
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder, serving(folder) as server:
        path, campaign = Path(folder) / "log.csv", _new_campaign(server)
        _write_log(path, rows)
        imported = _import(server, campaign, path, rows)
        views = {
            "timeline": "timeline/",
            "timeline_zoom": "timeline/?start=2026-01-16T00:00&end=2026-01-16T06:00",
            "steady_windows": "windows/",
        }
        return imported, {name: server.timed(f"{campaign}/{view}") for name, view in views.items()}


def measure() -> dict[str, float]:
    """`import_growth` is the time per row at a million rows over that at a quarter of it; 1 is linear."""
    (quarter, _), (million, views) = _measured(250_000), _measured(1_000_000)
    figures = {f"import_million_{name}": figure for name, figure in million.items()}
    clock = "cpu_s" if "cpu_s" in million else "s"
    figures["import_growth"] = million[clock] / quarter[clock] / 4
    figures |= {f"{name}_million_s": seconds for name, seconds in views.items()}
    return {name: round(value, 2) for name, value in figures.items()}
