"""A steel or hybrid building modelled in OpenSeesPy from what is drawn.

It takes a rectangular grid under one deck that spans along y, with the same plan in every storey. Of Prumada's
analysis it borrows only section properties and the storeys' horizontal forces.
"""

import math
import time
from collections import defaultdict
from itertools import count, pairwise

import numpy as np
import openseespy.opensees as ops

from prumada.analysis.frame.elements import section_forces
from prumada.model.profiles import profile_named
from prumada.model.steel_geometry import bar_ends, profile_in
from prumada.sections.properties import properties_of
from prumada.sections.steel import steel_properties
from prumada.standards.nbr6118.materials import secant_modulus

GRAVITY = 9.80665
SOLVERS = ("Mumps", "SparseSYM", "UmfPack")
_STIFF = 1e11
_STEEL_WEIGHT = 7.85 * GRAVITY


class SteelModel:
    """`factor` is on the steel's stiffness; with `pieces`, columns are cut up and everything has P-delta."""

    def __init__(self, linear, factor=1.0, pieces=0):
        ops.wipe()
        ops.model("basic", "-ndm", 3, "-ndf", 6)
        self.linear, self.project, self._pieces = linear, linear.structure.project, pieces
        self._modulus = 1000 * self.project.steel.modulus_mpa * factor
        self._tags, self._nodes, self._transforms = count(1), {}, {}
        self.levels, self.plan = self.project.levels(), self.project.plan_of(0)
        (self.deck,) = self.plan.decks
        self.low, self.high = np.min(self.deck.outline, axis=0), np.max(self.deck.outline, axis=0)
        self.centre = (self.low + self.high) / 2
        self.elements = {}  # (name, storey): its elements in order; a bar's storey is None
        self._on_elements, self._on_nodes, self._weights = defaultdict(list), defaultdict(list), []
        self._bars = list(zip(self.project.bars, bar_ends(self.project), strict=True))
        self._beams = [(beam, self._trimmed(beam)) for beam in self.plan.steel_beams]
        ops.uniaxialMaterial("Elastic", 1, _STIFF)
        self._add_stacks()
        self._add_members()
        self.masters = [self._add_floor(z) for z in self.levels[1:]]
        for point, tag in self._nodes.items():
            if point[2] == 0:
                ops.fix(tag, *[1] * 6)

    def solve(self, cases, solver="Mumps"):
        """Yields after each of the {case: factor}, with the CPU seconds that its analysis took."""
        for step, factors in enumerate(cases, start=1):
            ops.timeSeries("Path", step, "-dt", 1.0, "-values", *[0.0] * step, 1.0, 0.0, 0.0)
            ops.pattern("Plain", step, step)
            for case, factor in factors.items():
                self._load(case, factor)
        ops.constraints("Transformation")
        ops.numberer("Plain")
        ops.system(solver)
        ops.test("NormDispIncr", 1e-9, 50)
        ops.algorithm(*(["Newton"] if self._pieces else ["Linear", "-factorOnce"]))
        ops.integrator("LoadControl", 1.0)
        ops.analysis("Static")
        for _ in cases:
            started = time.process_time()
            if ops.analyze(1):
                raise RuntimeError("OpenSees did not solve the case")
            yield time.process_time() - started

    def sway(self):
        """(storeys, 3): ux, uy and rz at the middle of the deck."""
        return np.array([ops.nodeDisp(master) for master in self.masters])[:, [0, 1, 5]]

    def end_forces(self, name, storey):
        """(2 ends, 3): n, mx and my in Prumada's signs. OpenSees's local x, y and z are its z, y and −x."""
        elements = self.elements[name, storey]
        start, end = ops.eleResponse(elements[0], "localForce")[:6], ops.eleResponse(elements[-1], "localForce")[6:]
        return np.array([[start[0], -start[5], -start[4]], [-end[0], end[5], end[4]]])

    def periods(self, number, live_share):
        """After `solve`, whose solver it uses. Each weight is lumped on the nearest floors."""
        totals = np.zeros((len(self.levels), 2))
        for case, z, weight, polar in self._weights:
            share = {"self_weight": 1, "dead": 1, "live": live_share}.get(case, 0)
            totals[np.abs(np.array(self.levels) - z).argmin()] += share * weight / GRAVITY * np.array([1, polar])
        for master, (mass, polar) in zip(self.masters, totals[1:].tolist(), strict=True):
            ops.mass(master, mass, mass, 0, 0, 0, polar)
        return 2 * np.pi / np.sqrt(ops.eigen(number))

    def _node(self, point):
        key = tuple(np.round(point, 6).tolist())
        if key not in self._nodes:
            self._nodes[key] = self._twin(key)
        return self._nodes[key]

    def _twin(self, point):
        ops.node(tag := next(self._tags), *map(float, point))
        return tag

    def _wall_at(self, x, y):
        for wall in self.project.pillars:
            if abs(x - wall.at[0]) < wall.section.b / 2 + 1e-6 and abs(y - wall.at[1]) < wall.section.h / 2 + 1e-6:
                return wall
        return None

    def _trimmed(self, beam):
        ends = np.array(beam.path, dtype=float)
        axis = int(ends[0, 0] == ends[1, 0])
        for end, sign in ((0, 1), (1, -1)):
            if wall := self._wall_at(*ends[end]):
                ends[end, axis] = wall.at[axis] + sign * (wall.section.b, wall.section.h)[axis] / 2
        return ends

    def _add_stacks(self):
        for storey, (bottom, top) in enumerate(pairwise(self.levels)):
            for stack in self.project.stacks:
                points = np.linspace((*stack.at, bottom), (*stack.at, top), max(self._pieces, 1) + 1)
                if stack in self.project.pillars:
                    s, modulus = properties_of(stack.section), secant_modulus(self.project.concrete.fck_mpa)
                    sizes = modulus, modulus / 2.4, s.area, s.torsion, s.inertia_y, s.inertia_x, *[s.shear_area] * 2
                    weights = {"self_weight": 25 * s.area}
                else:
                    sizes, weights = self._steel(profile_in(self.project, stack, storey))
                self._member((stack.name, storey), points, sizes, (True, True), weights)

    def _steel(self, profile, inertia=None):
        s = steel_properties(profile_named(profile))
        sizes = self._modulus, 0.385 * self._modulus, s.area, s.torsion, s.inertia_y, inertia or s.inertia_x
        weights = dict.fromkeys(("self_weight", "steel_weight"), _STEEL_WEIGHT * s.area)
        return (*sizes, s.shear_area_y, s.shear_area_x), weights

    def _add_members(self):
        frame, deck = self.linear.structure.frame, self.deck
        inertias = {
            (member.name, member.storey): section.effective_inertia(member.drawn.composite.interaction)
            for index, section in frame.composites.items()
            for member in [frame.members[index]]
        }
        pressures = {"self_weight": deck.weight, "dead": deck.finishes, "live": deck.live}
        pressures["construction"] = self.project.steel.construction_live
        rows = sorted({ends[0, 1] for _, ends in self._beams if ends[0, 1] == ends[1, 1]})
        cuts = [rows[0], *((a + b) / 2 for a, b in pairwise(rows)), rows[-1]]
        widths = dict(zip(rows, np.diff(cuts), strict=True))
        tips = np.concatenate([ends for _, ends in self._bars])
        for storey, z in enumerate(self.levels[1:]):
            spots = np.concatenate([*(np.c_[ends, [z, z]] for _, ends in self._beams), tips[tips[:, 2] == z]])
            for beam, ends in self._beams:
                sizes, loads = self._steel(beam.profile, inertias.get((beam.name, storey)))
                loads["dead"] = beam.wall_load
                for case, pressure in pressures.items() if ends[0, 1] == ends[1, 1] else ():
                    loads[case] = loads.get(case, 0) + pressure * widths[ends[0, 1]]
                on_it = spots[((spots[:, :2] > ends[0] - 1e-6) & (spots[:, :2] < ends[1] + 1e-6)).all(axis=1)]
                fixed = beam.start_fixed, beam.end_fixed
                self._member((beam.name, storey), np.unique(on_it.round(6), axis=0), sizes, fixed, loads)
            for wall in self.project.pillars:
                self._load_wall(wall, rows, z, pressures)
        for bar, ends in self._bars:
            sizes, weights = self._steel(bar.profile)
            self._member((bar.name, None), ends, sizes, (bar.start_fixed, bar.end_fixed), weights)

    def _load_wall(self, wall, rows, z, pressures):
        """The strip of deck as wide as a wall, which reaches halfway to the next joists beyond its ends."""
        low, high = wall.at[1] - wall.section.h / 2, wall.at[1] + wall.section.h / 2
        before, after = max(y for y in rows if y < low), min(y for y in rows if y > high)
        for y, length in ((low, (high - before) / 2), (high, (after - low) / 2)):
            for case, pressure in pressures.items():
                self._on_nodes[case].append((self._node((wall.at[0], y, z)), pressure * length * wall.section.b))
                self._weigh(case, *[(wall.at[0], y, z)] * 2, pressure * length * wall.section.b)

    def _weigh(self, case, start, end, weight):
        arms = np.array([start, end])[:, :2] - self.centre
        polar = (arms[0] @ arms[0] + arms[0] @ arms[1] + arms[1] @ arms[1]) / 3
        self._weights += [(case, point[2], weight / 2, polar) for point in (start, end)]

    def _member(self, key, points, sizes, fixed, loads):
        along = (points[-1] - points[0]) / math.dist(points[0], points[-1])
        side = np.cross(along, (0, 1, 0) if abs(along[2]) > 0.999 else (0, 0, 1))
        side /= np.linalg.norm(side)
        up, transform = np.cross(side, along), self._transform(side)
        nodes, self.elements[key] = [self._node(point) for point in points], []
        # A Timoshenko bar has no releases, and needs a hinge of its own. A lone span between pins never shears.
        sheared = self.project.analysis.shear_deformation and (len(nodes) > 2 or any(fixed))
        for end in (0, -1) if sheared else ():
            if not fixed[end]:
                twin, axes = self._twin(points[end]), ("-orient", *along.tolist(), *up.tolist())
                ops.element(
                    "zeroLength", next(self._tags), nodes[end], twin, "-mat", *[1] * 4, "-dir", 1, 2, 3, 4, *axes
                )
                nodes[end] = twin
        for index, pair in enumerate(pairwise(nodes)):
            tag, (modulus, shear, area, torsion, *rest) = next(self._tags), map(float, sizes)
            if sheared:
                ops.element("ElasticTimoshenkoBeam", tag, *pair, modulus, shear, area, torsion, *rest, transform)
            else:
                code = (index == 0 and not fixed[0]) + 2 * (index == len(nodes) - 2 and not fixed[1])
                options = transform, "-releasez", code, "-releasey", code
                ops.element("elasticBeamColumn", tag, *pair, area, modulus, shear, torsion, *rest[:2], *options)
            self.elements[key].append(tag)
            for case, load in loads.items():
                self._on_elements[case].append((tag, -load * np.array([up[2], 0, along[2]])))
                self._weigh(case, *points[index : index + 2], load * math.dist(*points[index : index + 2]))

    def _transform(self, side):
        key = tuple(side.round(9).tolist())
        if key not in self._transforms:
            self._transforms[key] = next(self._tags)
            ops.geomTransf("PDelta" if self._pieces else "Linear", self._transforms[key], *key)
        return self._transforms[key]

    def _add_floor(self, z):
        """Nodes follow the floor, but those on a line of braces slide along it, except at a wall or its middle."""
        master, points = self._twin((*self.centre, z)), [point for point in self._nodes if point[2] == z]
        ops.fix(master, 0, 0, 1, 1, 1, 0)
        lines = {
            (axis, ends[0, 1 - axis])
            for _, ends in self._bars
            for axis in (0, 1)
            if z in ends[:, 2] and ends[0, 1 - axis] == ends[1, 1 - axis]
        }
        sliding = defaultdict(set)
        for axis, place in lines:
            on_line = [point for point in points if point[1 - axis] == place]
            held = [point for point in on_line if self._wall_at(*point[:2])]
            for point in set(on_line) - set(held or [each for each in on_line if each[axis] == self.centre[axis]]):
                sliding[point].add(axis + 1)
        followers = []
        for point in points:
            node, wall = self._nodes[point], self._wall_at(*point[:2])
            if wall and point[:2] != wall.at:
                arm = np.array([*np.subtract(point[:2], wall.at), 0])
                sizes = 1.0, 10 * _STIFF, 10 * _STIFF, 1.0, 1.0, 1.0, self._transform(np.cross(arm, (0, 0, 1)))
                ops.element("elasticBeamColumn", next(self._tags), self._node((*wall.at, z)), node, *sizes)
            if point in sliding:
                twin, held = self._twin(point), sorted({1, 2, 6} - sliding[point])
                ops.fix(twin, 0, 0, 1, 1, 1, 0)
                ops.element("zeroLength", next(self._tags), twin, node, "-mat", *[1] * len(held), "-dir", *held)
                node = twin
            followers.append(node)
        ops.rigidDiaphragm(3, master, *followers)
        return master

    def _load(self, case, factor):
        for tag, load in self._on_elements[case]:
            ops.eleLoad("-ele", tag, "-type", "-beamUniform", *(factor * load).tolist())
        for node, weight in self._on_nodes[case]:
            ops.load(node, 0.0, 0.0, -factor * weight, 0.0, 0.0, 0.0)
        structure, forces = self.linear.structure, self.linear.horizontal.forces.get(case)
        for level, master in enumerate(self.masters if forces is not None else (), start=1):
            own = structure.joints_at(level)
            (x, y), (fx, fy, *_, mz) = (structure.joint_points[own] - self.centre).T, factor * forces[own].T
            ops.load(master, fx.sum(), fy.sum(), 0.0, 0.0, 0.0, (mz + x * fy - y * fx).sum())


def our_end_forces(response):
    """The same (2, 3, columns) from a Prumada response, by the same keys."""
    structure = response.structure
    found = {(lift.pillar, lift.storey): response.lift_forces[index] for index, lift in enumerate(structure.lifts)}
    ends, first = section_forces(response.frame_actions), structure.frame.network.first_segment
    for index, member in enumerate(structure.frame.members):
        key = member.name, None if member.kind == "bar" else member.storey
        found[key] = np.stack([ends[first[index], 0], ends[first[index + 1] - 1, 1]])
    return {key: forces[:, [0, 4, 5]] for key, forces in found.items()}
