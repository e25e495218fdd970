from calculations.balance.heat_balance import KIND

METHANE = {"library": "methane"}
COAL = {"library": "kuznetsk-d"}
FLUE = {"o2_pct": 3, "co_ppm": 0, "t_flue_c": 150, "t_air_c": 20, "q5_pct": 0}


def balance(readings=None, fuel=METHANE, base=FLUE, **setup):
    """One run; a reading of None takes it out of `base`."""
    return KIND.run({"fuel": fuel, "runs": [base | (readings or {})], **setup}).runs[0]


def codes(run):
    return {warning.code for warning in run.warnings}
