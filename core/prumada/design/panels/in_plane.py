"""A panel as a shear wall: shear through its piers, overturning, and the forces on its connections."""

import numpy as np

from prumada.arrays import FloatArray
from prumada.design.panels.case import Mesh, PanelCase
from prumada.design.panels.proofs import WIDEN, Proof, worst_place
from prumada.design.panels.result import Connection
from prumada.language import msg
from prumada.standards.aci318 import walls

ANCHOR_INSET = 0.15  # of a tie-down from the panel's edge


def shear_proof(case: PanelCase, index: int, mesh: Mesh) -> Proof:
    loads, length = case.loads[index], case.shape.strips[index].width
    steel = case.shape.panel.layers * mesh.area_per_m
    capacity = case.shear_capacity(index, steel)
    station, combination = place = worst_place(loads.shear, capacity)
    steps = (
        loads.names[combination],
        f"{case.label(index)}; z = {loads.beam.heights[station]:.2f} m",
        "φVn = 0.75·(0.166·√f'c·h·dw + Av·fy·dw/s)",
        f"dw = {walls.SHEAR_DEPTH * length:.2f} m; Av/s = {1e4 * steel:.2f} cm²/m",
    )
    title = msg("Shear in the plane")
    return Proof("ACI 318 11.5.4", title, float(loads.shear[place]), float(capacity[place]), "kN", steps, cure=WIDEN)


def overturning(case: PanelCase) -> tuple[Proof, float]:
    """With the least tie-down that would do. The panel rocks on a toe of concrete, against the far anchor."""
    shape, actions = case.shape, case.ultimate
    own, half = shape.weight * actions.own_weight, shape.width / 2
    axial = own + actions.bearing[0].sum(axis=0)
    moment = np.abs(actions.overturning[0, 0] + own * (shape.centre_of_gravity[0] - half))
    arm, crushing = half - ANCHOR_INSET, walls.bearing_stress(case.materials) * shape.thickness
    toe = min(end - start for start, end in (shape.piers[0], shape.piers[-1]))

    def restoring(tie_down: FloatArray | float) -> FloatArray:
        # An anchor pulls no harder than the toe can bear, and under net uplift both pull.
        tension = np.clip(crushing * toe - axial, 0, tie_down)
        pressed = axial + tension
        return np.asarray(tension * arm + pressed * np.where(pressed > 0, half - pressed / crushing / 2, arm))

    low, needed = 0.0, crushing * toe
    for _ in range(30):
        middle = (low + needed) / 2
        low, needed = (low, middle) if (restoring(middle) >= moment).all() else (middle, needed)
    needed = 0.0 if (restoring(0.0) >= moment).all() else float(np.ceil(needed))
    capacity = restoring(shape.panel.tie_down)
    (worst,) = worst_place(moment, capacity)
    cure = msg("Give it a tie-down of at least {force:.0f} kN at each bottom corner.", force=needed)
    if (restoring(needed) < moment).any():
        cure = msg("No tie-down would do, since the toe would crush. Thicken the panel, or share the wind among more.")
    steps = (
        actions.names[worst],
        f"(N + T)·(b − a)/2 + T·(b/2 − {ANCHOR_INSET}); N = {axial[worst]:.1f} kN; T ≤ {shape.panel.tie_down:g} kN",
    )
    title = msg("Overturning in the plane")
    return Proof("NBR 8681", title, float(moment[worst]), float(capacity[worst]), "kN·m", steps, cure=cure), needed


def connections(case: PanelCase, reactions: FloatArray, tie_down: float) -> tuple[Connection, ...]:
    """Top down. `reactions` are the strips' on the (props, combinations); the frame's own count where greater."""
    shape, actions = case.shape, case.ultimate
    across = np.abs(actions.pushes).max(axis=1)
    across[list(actions.props)] = np.maximum(across[list(actions.props)], reactions.max(axis=1))
    along = np.abs(np.diff(actions.shears, axis=0, prepend=0, append=0)).max(axis=1)
    bearing = actions.bearing
    bearing[:, 0] = bearing.sum(axis=1) + shape.weight * actions.own_weight
    down, up = bearing.max(axis=(0, 2), initial=0), (-bearing).max(axis=(0, 2), initial=0)
    floors = (msg("Floor of {storey}", storey=storey.name) for storey in case.project.storeys[:-1])
    places = msg("Foot"), *floors, msg("Roof")
    forces = np.column_stack([down, up, across, along]).tolist()
    found = [
        Connection(place, shape.levels[level], *forces[level])
        for level, place in enumerate(places)
        if level in actions.props or level in actions.point_levels or down[level] + up[level] > 0.05
    ]
    anchors = [Connection(msg("Tie-down, at each bottom corner"), 0.0, 0.0, tie_down, 0.0, 0.0)] * (tie_down > 0)
    return (*reversed(found), *anchors)
