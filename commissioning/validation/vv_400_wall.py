"""The ВВ-400's flame-tube wall, by the formula that the thesis uses. Exact conduction gives a cooler wall."""

from calculations.thermal.studies.furnace_wall import FurnaceWallCase, furnace_wall
from commissioning.validation.check import Check, published

CASE = "vv-400-wall"


def checks() -> list[Check]:
    data = published(CASE)
    given, figures, within = data["given"], data["published"], data["tolerance"]["k"]
    case = FurnaceWallCase(
        furnace_diameter_m=given["d_in_m"],
        furnace_wall_mm=500 * (given["d_out_m"] - given["d_in_m"]),
        wall_flux_kw_m2=given["flux_w_m2"] / 1000,
        h_medium_w_m2k=given["h_water_w_m2k"],
        t_water_in_c=given["t_water_c"],
        steel_w_mk=data["inferred"]["steel_w_mk"],
    )
    wall = furnace_wall(case)
    return [
        Check(CASE, "t_mean_c", figures["t_mean_c"], wall.t_wall_mean_by_formula_c, within),
        Check(CASE, "t_fire_side_c", figures["t_fire_side_c"], wall.t_fire_side_by_formula_c, within),
    ]
