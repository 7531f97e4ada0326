"""One slab-to-pillar connection: its stresses on C, C' and C'', and the steel that it needs (NBR 6118, 19.5)."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import product

import numpy as np

from prumada.arrays import FloatArray
from prumada.checks import Check
from prumada.design.punching.contours import Contour, PillarSite, Site
from prumada.language import Message, msg
from prumada.model.project import Edition, PunchingSteel
from prumada.standards.nbr6118 import punching as clauses
from prumada.standards.nbr6118.materials import bar_area

_SIZES_MM = {"studs": (8.0, 10.0, 12.5, 16.0, 20.0), "stirrups": (5.0, 6.3, 8.0, 10.0, 12.5)}
_MOST_LAYERS = 10
_CLOSEST = {"studs": 0.06, "stirrups": 0.04}


@dataclass(frozen=True)
class Connection:
    site: Site
    fck_mpa: float
    edition: Edition
    thickness: float
    depth: float
    steel_ratio: Callable[[Contour | None], float]  # ρ over the pillar, or along an outer contour
    forces: FloatArray  # (cases, 3): the force, then its product with its eccentricity along x and along y
    cases: tuple[str, ...]
    steel_kind: PunchingSteel = "studs"
    braces_building: bool = False

    @cached_property
    def controls(self) -> list[Contour]:
        return self.site.contours(clauses.CONTROL_DISTANCE * self.depth, self.depth)

    @cached_property
    def control(self) -> Contour:
        """The most stressed C'."""
        return max(self.controls, key=lambda each: self.stress(each)[0])

    def worst_at(self, distance: float) -> Contour:
        return max(self.site.contours(distance, self.depth), key=lambda each: self.stress(each)[0])

    def concrete_resistance(self, outer: Contour | None = None) -> float:
        return clauses.concrete_resistance(
            fck_mpa=self.fck_mpa, edition=self.edition, depth=self.depth, steel_ratio=self.steel_ratio(outer)
        )

    def stress(self, contour: Contour) -> tuple[float, tuple[str, ...]]:
        """The greatest τSd, with its working. 19.5.2.1 to 19.5.2.4."""
        if contour.perimeter < 1e-6:
            return math.inf, ("u = 0",)
        force, moments = self.forces[:, 0], self.forces[:, 1:]
        # A moment towards the contour's centroid is partly the force's own, MSd*; one away from it adds to that.
        own = force[:, None] * contour.offset
        left = np.where(moments * own >= 0, np.maximum(np.abs(moments) - np.abs(own), 0), np.abs(moments - own))
        shares, moduli = self._moment_shares(contour), np.maximum(contour.moduli, 1e-9)
        stresses = (force / contour.perimeter + left @ (shares / moduli)) / self.depth
        worst = int(stresses.argmax())
        terms = [f"{force[worst]:.1f}/({contour.perimeter:.3f}·{self.depth:.3f})"]
        terms += [
            f"{share:.2f}·{moment:.1f}/({modulus:.3f}·{self.depth:.3f})"
            for share, moment, modulus in zip(shares, left[worst], moduli, strict=True)
            if moment > 0.05
        ]
        working = f"τSd = FSd/(u·d) + Σ K·MSd/(Wp·d) = {' + '.join(terms)} = {stresses[worst] / 1000:.3f} MPa"
        return float(stresses[worst]), (self.cases[worst], working)

    def _moment_shares(self, contour: Contour) -> FloatArray:
        if not isinstance(self.site, PillarSite):
            return np.zeros(2)
        sides, (open_x, open_y) = self.site.sides, contour.open_sides
        # Along a free edge, the side across the eccentricity counts twice. 19.5.2.3 b.
        across = sides[::-1] * [2 if open_y and not open_x else 1, 2 if open_x and not open_y else 1]
        return np.array([clauses.moment_share(ratio) for ratio in sides / across])


@dataclass(frozen=True)
class ShearSteel:
    """Upright studs or stirrup legs in layers round the pillar."""

    kind: PunchingSteel
    diameter_mm: float
    first: float  # from the face
    spacing: float
    layers: tuple[FloatArray, ...]  # the (count, 2) places in each

    @property
    def reach(self) -> float:
        return self.first + self.spacing * (len(self.layers) - 1)


@dataclass(frozen=True)
class PunchingResult:
    connection: Connection
    steel: ShearSteel | None
    contours: dict[str, Contour]
    checks: tuple[Check, ...]

    @property
    def passes(self) -> bool:
        return all(check.passes for check in self.checks)


def design_connection(connection: Connection) -> PunchingResult:
    """Without steel if that holds; otherwise with the least found, or with the strongest to show the shortfall."""
    bare = verify_connection(connection, None)
    if not bare.checks[0].passes or bare.passes or connection.control.perimeter < 1e-6:
        return bare
    return verify_connection(connection, least_steel([connection]))


def least_steel(connections: Sequence[Connection]) -> ShearSteel:
    """One set for all these connections, which share a site and a slab; the strongest if none holds."""
    shallowest = min(connections, key=lambda each: each.depth)
    depth, kind = shallowest.depth, shallowest.steel_kind
    first, spacing = (math.floor(100 * share * depth) / 100 for share in (clauses.FIRST_LAYER, clauses.LAYER_SPACING))

    def holds_beyond(connection: Connection, reach: float) -> bool:
        outer = connection.worst_at(reach + clauses.CONTROL_DISTANCE * connection.depth)
        return connection.stress(outer)[0] <= connection.concrete_resistance(outer)

    for layers in range(clauses.LEAST_LAYERS, _MOST_LAYERS + 1):
        if all(holds_beyond(each, first + spacing * (layers - 1)) for each in connections):
            break
    rings = [shallowest.site.ring(first + spacing * layer, depth) for layer in range(layers)]
    fewest = max(math.ceil(float(ring.lengths.sum()) / (clauses.CONTROL_DISTANCE * depth)) for ring in rings)
    most = max(fewest, int(rings[0].lengths.sum() / _CLOSEST[kind]))
    thickest = math.inf if kind == "studs" else clauses.greatest_stirrup_mm(shallowest.thickness)
    sizes = [size for size in _SIZES_MM[kind] if size <= thickest] or _SIZES_MM[kind][:1]
    # Fewer lines are cheaper to fix than thinner steel is to buy.
    for count, size in product(range(fewest + fewest % 2, most + 2, 2), sizes):
        steel = ShearSteel(kind, size, first, spacing, tuple(_spread(ring, count) for ring in rings))
        if all(check.passes for each in connections for check in _steel_checks(each, steel)):
            break
    return steel


def verify_connection(connection: Connection, steel: ShearSteel | None) -> PunchingResult:
    site, depth = connection.site, connection.depth
    contours = {"C": connection.worst_at(0), "C'": connection.control}
    stress, working = connection.stress(contours["C"])
    strut = clauses.strut_resistance(connection.fck_mpa)
    steps = (*working, f"τRd2 = 0.27·(1 − fck/250)·fcd = {strut / 1000:.3f} MPa")
    checks = [Check("19.5.3.1", msg("Punching at the face, C"), stress / 1000, strut / 1000, "MPa", steps)]
    if steel is None:
        checks.append(_concrete_check(connection, connection.control, None, msg("Punching at 2·d, C'")))
        if connection.braces_building:
            checks.append(_stability_check(connection, 0.0))
    else:
        outer = contours["C''"] = connection.worst_at(steel.reach + clauses.CONTROL_DISTANCE * depth)
        checks += _steel_checks(connection, steel)
        checks.append(_concrete_check(connection, outer, outer, msg("Punching beyond the steel, C''")))
        gap = float(site.ring(steel.reach, depth).lengths.sum()) / max(len(steel.layers[-1]), 1)
        title = msg("Spacing round the last layer")
        checks.append(Check("19.5.3.4", title, 100 * gap, 100 * clauses.CONTROL_DISTANCE * depth, "cm", rule=True))
        if steel.kind == "stirrups":
            limit = clauses.greatest_stirrup_mm(connection.thickness)
            checks.append(Check("20.4", msg("Stirrup diameter"), steel.diameter_mm, limit, "mm", rule=True))
    return PunchingResult(connection, steel, contours, tuple(checks))


def thickness_that_holds(connection: Connection) -> float | None:
    """Under the same forces and with the same flexural steel ratio."""
    for extra in (step / 100 for step in (2, 4, 6, 8, 10, 15, 20, 30)):
        thicker = replace(connection, thickness=connection.thickness + extra, depth=connection.depth + extra)
        if design_connection(thicker).passes:
            return thicker.thickness
    return None


def _concrete_check(connection: Connection, contour: Contour, outer: Contour | None, title: Message) -> Check:
    stress, working = connection.stress(contour)
    resistance = connection.concrete_resistance(outer) / 1000
    step = f"τRd1 = 0.13·ke·(100·ρ·fck)^(1/3) = {resistance:.3f} MPa;  ρ = {connection.steel_ratio(outer):.2%}"
    return Check("19.5.3.2", title, stress / 1000, resistance, "MPa", (*working, step))


def _steel_checks(connection: Connection, steel: ShearSteel) -> list[Check]:
    found = [_steel_checks_on(connection, steel, control) for control in connection.controls]
    return [max(alike, key=lambda check: check.utilisation) for alike in zip(*found, strict=True)]


def _steel_checks_on(connection: Connection, steel: ShearSteel, control: Contour) -> list[Check]:
    area = min(connection.site.serving(control, layer) for layer in steel.layers) * bar_area(steel.diameter_mm)
    strength = clauses.steel_strength(steel.kind, connection.thickness)
    # The steel is spread over the whole contour, so only its share on the counted part works there.
    resistance = clauses.reinforced_resistance(
        concrete=connection.concrete_resistance(),
        steel_force=area * strength,
        perimeter=max(float(control.lengths.sum()), 1e-9),
        depth=connection.depth,
        spacing=steel.spacing,
    )
    stress, working = connection.stress(control)
    steps = (
        *working,
        f"Asw = {1e4 * area:.2f} cm²;  sr = {100 * steel.spacing:.0f} cm;  fywd = {strength / 1000:.0f} MPa",
        f"τRd3 = 0.10·ke·(100·ρ·fck)^(1/3) + 1.5·(d/sr)·Asw·fywd/(u·d) = {resistance / 1000:.3f} MPa",
    )
    checks = [Check("19.5.3.3", msg("Punching with steel, C'"), stress / 1000, resistance / 1000, "MPa", steps)]
    if connection.braces_building:
        checks.append(_stability_check(connection, 1.5 * connection.depth / steel.spacing * area * strength))
    return checks


def _stability_check(connection: Connection, steel_force: float) -> Check:
    title = msg("Punching steel, as the slab braces the building")
    force = clauses.STABILITY_SHARE * float(connection.forces[:, 0].max())
    return Check("19.5.3.5", title, force, steel_force, "kN", rule=True)


def _spread(contour: Contour, count: int) -> FloatArray:
    """Points evenly along a contour, in order of bearing so that the layers line up."""
    middles = contour.pieces.mean(axis=1)
    if not len(middles):
        return np.empty((0, 2))
    centre = middles.mean(axis=0) if contour.open_sides == (0, 0) else np.zeros(2)
    facing = -(contour.open_sides[0] + 1j * contour.open_sides[1]) or 1
    order = np.argsort(np.angle((middles - centre) @ [1, 1j] / facing))
    along = np.cumsum(contour.lengths[order])
    return np.asarray(middles[order[np.searchsorted(along, (np.arange(count) + 0.5) / count * along[-1])]])
