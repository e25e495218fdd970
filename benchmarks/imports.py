"""Time and memory to read a long log: `python benchmarks/imports.py`.

Each size is read in a process of its own, so that the peak is that of the import, with the file's bytes in it.
"""

import json
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import numpy as np

ROOT = Path(__file__).resolve().parent.parent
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


def _peak_mb() -> float | None:
    if sys.platform == "win32":
        return None
    import resource

    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10)


def _read(path: Path) -> dict[str, float | None]:
    sys.path.insert(0, str(ROOT))
    from calculations.series.steady import steady_windows
    from calculations.series.thinning import timeline
    from commissioning.importers import read

    started, cpu = time.perf_counter(), time.process_time()
    dataset = read(path.read_bytes(), path.name)
    figures = {"s": time.perf_counter() - started, "cpu_s": time.process_time() - cpu, "mb": _peak_mb()}
    series = dataset.series()
    for name, work in (("timeline_s", timeline), ("windows_s", steady_windows)):
        started = time.perf_counter()
        work(series)
        figures[name] = time.perf_counter() - started
    return figures | {"values": len(series) * len(series.channels)}


def _measured(rows: int) -> dict[str, float]:
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "log.csv"
        _write_log(path, rows)
        done = subprocess.run([sys.executable, __file__, str(path)], capture_output=True, check=True)
    figures = json.loads(done.stdout)
    if figures["values"] != rows * len(_CHANNELS):
        raise RuntimeError("The log was not read in full")
    return figures


def measure() -> dict[str, float]:
    """`import_growth` is processor time per row at a million rows over that at a quarter of it; 1 is linear."""
    quarter, million = _measured(250_000), _measured(1_000_000)
    figures = {f"import_million_{name}": million[name] for name in ("s", "cpu_s", "mb")}
    figures["import_growth"] = million["cpu_s"] / quarter["cpu_s"] / 4
    figures |= {"timeline_million_s": million["timeline_s"], "steady_windows_million_s": million["windows_s"]}
    return {name: round(value, 2) for name, value in figures.items() if value is not None}


if __name__ == "__main__":
    print(json.dumps(_read(Path(sys.argv[1])) if len(sys.argv) > 1 else measure(), indent=1))
