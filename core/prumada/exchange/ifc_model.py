"""An IFC 4 file being written, through IfcOpenShell, which is an extra."""

import importlib
import uuid
from collections.abc import Sequence
from importlib.metadata import version
from typing import Any

import shapely
from shapely.geometry.base import BaseGeometry

from prumada.checks import Status
from prumada.design.panels.result import DesignedPanel
from prumada.design.steel.result import DesignedSteel
from prumada.findings import InputError
from prumada.language import msg
from prumada.model.board_choices import MemberKind
from prumada.model.geometry import JOIN_TOLERANCE
from prumada.model.profiles import IShape, Profile
from prumada.model.shed_geometry import opening_shape
from prumada.model.steel import Role, SteelBar
from prumada.pipeline import Results
from prumada.sections.steel import steel_outlines, steel_properties

Entity = Any
_CLASSES: dict[MemberKind, tuple[str, str]] = {
    "pillar": ("Column", "COLUMN"),
    "beam": ("Beam", "BEAM"),
    "slab": ("Slab", "FLOOR"),
    "column": ("Column", "COLUMN"),
    "steel_beam": ("Beam", "BEAM"),
    "bar": ("Member", "BRACE"),
    "deck": ("Slab", "FLOOR"),
    "panel": ("Wall", "SOLIDWALL"),
}
_ROLES: dict[Role, str] = {"chord": "CHORD", "web": "STRUT", "post": "POST", "purlin": "PURLIN", "sag-rod": "MEMBER"}
_VOID_BEYOND = 0.01  # each face, so that no film is left over an opening
_UNITS = {"LENGTHUNIT": "METRE", "AREAUNIT": "SQUARE_METRE", "VOLUMEUNIT": "CUBIC_METRE", "PLANEANGLEUNIT": "RADIAN"}


def require_ifcopenshell() -> Any:
    """The library. Raises InputError if it is not installed."""
    try:
        return importlib.import_module("ifcopenshell")
    except ImportError as error:
        message = msg(
            "Exporting IFC needs IfcOpenShell, which is not installed. Run “pip install ifcopenshell”; "
            "the stand-alone app comes without it."
        )
        raise InputError("missing-extra", "ifc", message) from error


class IfcModel:
    """Concrete and decks are their outlines on the plan, extruded to the top of their storey."""

    def __init__(self, results: Results, name: str) -> None:
        self._library, self._name, self._project = require_ifcopenshell(), name, results.project
        self._file = self._library.file(schema="IFC4")
        self._verdicts = {(each.kind, each.name, each.storey): each for each in results.verdicts}
        new = self._new = self._file.create_entity
        self._up, self._origin = new("IfcDirection", (0.0, 0.0, 1.0)), self._axes(0)
        context = new("IfcGeometricRepresentationContext", None, "Model", 3, 1e-5, self._axes(0))
        self._body = new(
            "IfcGeometricRepresentationSubContext", "Body", "Model", ParentContext=context, TargetView="MODEL_VIEW"
        )
        named = [new("IfcSIUnit", UnitType=kind, Name=unit) for kind, unit in _UNITS.items()]
        units = new("IfcUnitAssignment", [*named, new("IfcSIUnit", UnitType="MASSUNIT", Prefix="KILO", Name="GRAM")])
        root = self._rooted("IfcProject", "", Name=name, RepresentationContexts=[context], UnitsInContext=units)
        site = self._rooted("IfcSite", "", Name=name, ObjectPlacement=self._placement(None, 0))
        building = self._rooted("IfcBuilding", "", Name=name, ObjectPlacement=self._placement(site, 0))
        self._storeys = [
            self._rooted(
                "IfcBuildingStorey",
                storey.name,
                Name=storey.name,
                Elevation=float(level),
                ObjectPlacement=self._placement(building, level),
            )
            for storey, level in zip(self._project.storeys, self._project.levels(), strict=False)
        ]
        for whole, parts in ((root, [site]), (site, [building]), (building, self._storeys)):
            self._rooted("IfcRelAggregates", whole.GlobalId, RelatingObject=whole, RelatedObjects=parts)
        self._members: dict[int, list[Entity]] = {}
        self._by_material: dict[tuple[str, str], list[Entity]] = {}
        self._profiles: dict[Profile, list[Entity]] = {}

    def circle(self, at: tuple[float, float], radius: float) -> Entity:
        position = self._new("IfcAxis2Placement2D", self._point(at))
        return self._new("IfcCircleProfileDef", "AREA", None, position, float(radius))

    def profile(self, shape: shapely.Polygon) -> Entity:
        tidy = shapely.orient_polygons(shape.simplify(JOIN_TOLERANCE / 100))
        outer, *holes = map(self._ring, shapely.get_rings(tidy))
        if holes:
            return self._new("IfcArbitraryProfileDefWithVoids", "AREA", None, outer, holes)
        return self._new("IfcArbitraryClosedProfileDef", "AREA", None, outer)

    def add(
        self,
        kind: MemberKind,
        name: str,
        size: str,
        storey: int,
        profiles: Sequence[Entity],
        depth: float,
        volume: float,
    ) -> None:
        """A member that lies wholly within others has no profile, and no concrete of its own."""
        if not profiles:
            return
        placement = self._placement(self._storeys[storey], self._project.storeys[storey].height - depth)
        member = self._member(kind, name, size, storey, profiles, depth, placement)
        fck_mpa = self._project.pillar_fck_mpa(storey) if kind == "pillar" else self._project.floor_fck_mpa(storey)
        self._by_material.setdefault((f"C{fck_mpa:g}", "concrete"), []).append(member)
        # The ribs or voids of a deck are not modelled, so its volume would mislead.
        amount = ("Area", "NetArea", volume / depth) if kind == "deck" else ("Volume", "NetVolume", volume)
        self._describe(member, kind, [amount], self._verdicts[kind, name, storey].status)

    def add_steel(self, designed: DesignedSteel, drop: float) -> None:
        """Its profile extruded along its axis, `drop` below where the analysis has it."""
        piece, new, holder = designed.member, self._new, self._storeys[designed.member.storey]
        x, _, z = (new("IfcDirection", axis) for axis in piece.axes.tolist())
        start = self._point((piece.ends[0] - [0, 0, holder.Elevation + drop]).tolist())
        placement = new("IfcLocalPlacement", holder.ObjectPlacement, new("IfcAxis2Placement3D", start, z, x))
        profiles = self._steel_profiles(piece.profile)
        member = self._member(
            piece.kind, piece.name, piece.profile.name, piece.storey, profiles, piece.length, placement
        )
        if isinstance(piece.drawn, SteelBar):
            member.PredefinedType, member.ObjectType = _ROLES.get(piece.drawn.role, "BRACE"), piece.drawn.role
        self._by_material.setdefault((f"Steel fy {self._project.steel.fy_mpa:g} MPa", "steel"), []).append(member)
        volume = steel_properties(piece.profile).area * piece.length
        amounts = (
            ("Length", "Length", piece.length),
            ("Volume", "NetVolume", volume),
            ("Weight", "NetWeight", designed.mass_kg),
        )
        self._describe(member, piece.kind, amounts, designed.status)

    def add_panel(self, designed: DesignedPanel) -> None:
        """Its face extruded through its thickness, in the lowest storey. Each opening voids it."""
        panel, new = designed.panel, self._new
        (x0, y0), (x1, y1) = panel.path
        cos, sin, half = (x1 - x0) / designed.width, (y1 - y0) / designed.width, panel.thickness / 2
        axes = new("IfcDirection", (sin, -cos, 0.0)), new("IfcDirection", (cos, sin, 0.0))
        corner = new("IfcAxis2Placement3D", self._point((x0 - half * sin, y0 + half * cos, 0)), *axes)
        placement = new("IfcLocalPlacement", self._storeys[0].ObjectPlacement, corner)
        face = self.profile(shapely.box(0, 0, designed.width, designed.height))
        wall = self._member("panel", panel.name, designed.type_name, 0, [face], panel.thickness, placement)
        for number, opening in enumerate(panel.openings):
            key, depth = f"{panel.name}\n{number}", panel.thickness + 2 * _VOID_BEYOND
            void = self._rooted(
                "IfcOpeningElement",
                key,
                Name=opening.kind,
                PredefinedType="OPENING",
                ObjectPlacement=self._placement(wall, -_VOID_BEYOND),
                Representation=self._extruded([self.profile(opening_shape(opening))], depth),
            )
            self._rooted("IfcRelVoidsElement", key, RelatingBuildingElement=wall, RelatedOpeningElement=void)
        self._by_material.setdefault((f"C{self._project.concrete.fck_mpa:g}", "concrete"), []).append(wall)
        sizes = {"Length": designed.width, "Height": designed.height, "Width": panel.thickness}
        amounts = [("Length", name, size) for name, size in sizes.items()]
        self._describe(wall, "panel", [*amounts, ("Volume", "NetVolume", designed.volume)], designed.status)

    def _extruded(self, profiles: Sequence[Entity], depth: float) -> Entity:
        solids = [self._new("IfcExtrudedAreaSolid", each, self._origin, self._up, float(depth)) for each in profiles]
        shape = self._new("IfcShapeRepresentation", self._body, "Body", "SweptSolid", solids)
        return self._new("IfcProductDefinitionShape", None, None, [shape])

    def _steel_profiles(self, shape: Profile) -> list[Entity]:
        """About the centroid. A double angle has two."""
        if shape not in self._profiles:
            if isinstance(shape, IShape):
                sizes = shape.bf, shape.d, shape.tw, shape.tf, shape.fillet or None
                self._profiles[shape] = [self._new("IfcIShapeProfileDef", "AREA", shape.name, None, *sizes)]
            else:
                rings = (self._ring(shapely.LinearRing(outline)) for outline in steel_outlines(shape))
                self._profiles[shape] = [
                    self._new("IfcArbitraryClosedProfileDef", "AREA", shape.name, ring) for ring in rings
                ]
        return self._profiles[shape]

    def _member(
        self,
        kind: MemberKind,
        name: str,
        size: str,
        storey: int,
        profiles: Sequence[Entity],
        depth: float,
        placement: Entity,
    ) -> Entity:
        noun, predefined = _CLASSES[kind]
        member = self._rooted(
            f"Ifc{noun}",
            f"{self._project.storeys[storey].name}\n{name}",
            Name=name,
            Description=size,
            PredefinedType=predefined,
            ObjectPlacement=placement,
            Representation=self._extruded(profiles, depth),
        )
        self._members.setdefault(storey, []).append(member)
        return member

    def _describe(
        self, member: Entity, kind: MemberKind, amounts: Sequence[tuple[str, str, float]], status: Status
    ) -> None:
        """Each amount is its type, its name and its value."""
        new, key = self._new, member.GlobalId
        listed = [new(f"IfcQuantity{measure}", name, None, None, float(value)) for measure, name, value in amounts]
        standing = new("IfcPropertySingleValue", "Status", None, new("IfcLabel", status))
        for definition in (
            self._rooted("IfcElementQuantity", key, Name=f"Qto_{_CLASSES[kind][0]}BaseQuantities", Quantities=listed),
            self._rooted("IfcPropertySet", key, Name="Prumada_Design", HasProperties=[standing]),
        ):
            self._rooted(
                "IfcRelDefinesByProperties",
                definition.GlobalId,
                RelatedObjects=[member],
                RelatingPropertyDefinition=definition,
            )

    def content(self) -> bytes:
        for storey, members in self._members.items():
            holder = self._storeys[storey]
            self._rooted(
                "IfcRelContainedInSpatialStructure", holder.GlobalId, RelatedElements=members, RelatingStructure=holder
            )
        for (name, category), members in self._by_material.items():
            material = self._new("IfcMaterial", name, None, category)
            self._rooted("IfcRelAssociatesMaterial", name, RelatedObjects=members, RelatingMaterial=material)
        self._file.header.file_name.originating_system = f"Prumada {version('prumada')}"
        return str(self._file.to_string()).encode()

    def _rooted(self, kind: str, key: str, **attributes: object) -> Entity:
        """Its identifier comes from names, so that a member keeps it from one revision to the next."""
        identifier = uuid.uuid5(uuid.NAMESPACE_OID, f"prumada\n{self._name}\n{kind}\n{key}")
        return self._new(kind, GlobalId=self._library.guid.compress(identifier.hex), **attributes)

    def _point(self, coordinates: Sequence[float]) -> Entity:
        return self._new("IfcCartesianPoint", [round(float(each), 7) for each in coordinates])

    def _axes(self, z: float) -> Entity:
        return self._new("IfcAxis2Placement3D", self._point((0, 0, z)))

    def _placement(self, within: Entity, z: float) -> Entity:
        return self._new("IfcLocalPlacement", within.ObjectPlacement if within else None, self._axes(z))

    def _ring(self, ring: BaseGeometry) -> Entity:
        points = [self._point(each) for each in shapely.get_coordinates(ring)[:-1].tolist()]
        return self._new("IfcPolyline", [*points, points[0]])
