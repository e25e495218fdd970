"""Meter and sensor errors combined, against the figures of the ВВ-400 stand tests."""

from calculations.trust.instruments import Accuracy, Instrument
from commissioning.validation.check import Check, published

CASE = "vv-400-tests"
_SENSORS = {"0.3 + 0.005 t": Accuracy(absolute=0.3, of_reading_pct=0.5), "0.0075 t": Accuracy(of_reading_pct=0.75)}
# Half of the last printed digit.
_TOLERANCE_K = 0.005


def checks() -> list[Check]:
    found = []
    for row in published(CASE)["instruments"]:
        if "combined_k" in row:
            meter = Accuracy(absolute=row["meter_k"])
            limit = Instrument(name=row["what"], meter=meter, sensor=_SENSORS[row["sensor_k"]]).limit(row["at_c"])
            found.append(Check(CASE, f"error of {row['what']}, K", row["combined_k"], limit, _TOLERANCE_K))
    return found
