"""A circuit's calculation sheet."""

from calculations.hydraulics.friction import darcy
from calculations.hydraulics.lines import Lines
from calculations.hydraulics.water.safety import Judged
from calculations.sheet import Sheet
from calculations.text import Text


def _losses(lines: Lines, judged: Judged, n: int) -> None:
    network, link = judged.state.network, judged.state.network.topology.links[n]
    flow, density, w, bore = abs(judged.flows[n]), judged.density[n], judged.velocity[n], network.bores[n]
    loss = abs(judged.state.losses[n]) / 1000
    lines.add("water_velocity_m_s", "G/(ρ·f)", w, "{}/({}·{})", flow, density, network.sections[n])
    if link.kind == "resistance":
        terms = (link.rated_loss_kpa or 0, 3.6 * flow, link.rated_water_t_h or 0)
        lines.add("water_loss_kpa", "Δp₀·(G/G₀)²", loss, "{}·({}/{})²", *terms)
    elif network.lengths[n]:
        viscosity = float(network.liquid.viscosity(judged.state.water.mean[n]))
        lines.add("water_reynolds", "w·d·ρ/μ", judged.reynolds[n], "{}·{}·{}/{}", w, bore, density, viscosity)
        friction = float(darcy(judged.reynolds[n], network.roughness[n]))
        if judged.is_laminar(n):
            lines.add(
                "tube_friction", Text("64/Re, blended above Re 2300", "64/Re, с переходом при Re > 2300"), friction
            )
        else:
            formula, numbers = "[2·lg(k/(3.7·d) + 2.51/(Re·√ξ))]⁻²", "[2·lg({}/3.7 + 2.51/({}·√{}))]⁻²"
            lines.add("tube_friction", formula, friction, numbers, network.roughness[n], judged.reynolds[n], friction)
        parts = (friction, network.lengths[n], bore, network.zetas[n], density, w)
        lines.add("water_loss_kpa", "(ξ·l/d + Σζ)·ρ·w²/2000", loss, "({}·{}/{} + {})·{}·{}²/2000", *parts)
    elif link.kind != "pump":
        lines.add("water_loss_kpa", "ζ·ρ·w²/2000", loss, "{}·{}·{}²/2000", network.zetas[n], density, w)


def _heating(lines: Lines, judged: Judged, n: int) -> None:
    state = judged.state
    entering, t_out, t_wall = state.water.nodes[state.water.upstream[n]], judged.t_out[n], judged.t_wall[n]
    lines.add("t_link_out_c", "t(h′ + Q/G)", t_out, "t({} + {}/{})", entering, judged.heats[n], abs(judged.flows[n]))
    flux = (judged.limits.flux_peak_factor, judged.heats[n], state.network.topology.links[n].area_m2)
    lines.add("wall_flux_kw_m2", "η·Q/F", judged.flux[n], "{}·{}/{}", *flux)
    if judged.reynolds[n] >= 1e4:
        prandtl = float(state.network.liquid.prandtl(state.water.mean[n]))
        lines.add(
            "nusselt", "0.023·Re^0.8·Pr^0.4", judged.nusselt[n], "0.023·{}^0.8·{}^0.4", judged.reynolds[n], prandtl
        )
    film = (judged.nusselt[n], float(state.network.liquid.conductivity(state.water.mean[n])), state.network.bores[n])
    lines.add("h_medium_w_m2k", "Nu·λ/d", judged.transfer[n], "{}·{}/{}", *film)
    lines.add("t_inner_wall_c", "t″ + 1000·q/α₂", t_wall, "{} + 1000·{}/{}", t_out, judged.flux[n], judged.transfer[n])
    lines.add("wall_margin_k", "ts − tw", judged.wall_margin[n], "{} − {}", judged.boiling[n], t_wall)


def steps(judged: Judged) -> Sheet:
    sheet, state, topology = Sheet(), judged.state, judged.state.network.topology
    for n, title in enumerate(topology.titles):
        _losses(Lines(sheet, title), judged, n)
        if judged.heats[n] > 0:
            _heating(Lines(sheet, title), judged, n)
    way = [float(sign * drop / 1000) for sign, drop in zip(topology.through, state.drops, strict=True) if sign]
    formula = Text("Σ(Δp − Δpb) along one way from inlet to outlet", "Σ(Δp − Δpb) по одному из путей от входа к выходу")
    sheet.quantity("circuit_loss_kpa", formula, state.loss / 1000, *way, numbers=" + ".join(["{}"] * len(way)))
    return sheet
