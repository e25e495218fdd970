"""Constructed logs of one test: 20 minutes at a low load, a rinse with fresh air, 20 minutes at a high load."""

from datetime import datetime, timedelta

START = datetime(2026, 1, 15, 10)


def _log(header, line, step_s, late_s=0):
    rows = [f"{START + timedelta(seconds=s + late_s):%d.%m.%Y %H:%M:%S};{line(s)}" for s in range(0, 2700, step_s)]
    return "\n".join([f"Время;{header}", *rows]).encode("cp1251")


def flue_c(s):
    return 130 if s < 1200 else 60 if s < 1500 else 160


def analyser_log(step_s=10):
    """O2 swings by ±0.05 from one reading to the next."""

    def line(s):
        o2 = 5 if s < 1200 else 20.8 if s < 1500 else 3
        return f"{o2 + (0.05 if s // step_s % 2 else -0.05):.2f};{flue_c(s)};20"

    return _log("O2, %;Температура уходящих газов, °C;Температура воздуха, °C", line, step_s)


def logger_log(late_s=0):
    """A reading a minute, by a clock that is `late_s` ahead."""
    header = "Расход газа, м3/ч;Температура уходящих газов, °C;Ток дымососа, А"
    return _log(header, lambda s: f"{50 if s < 1320 else 100};{flue_c(s) + 1};12", 60, late_s)
