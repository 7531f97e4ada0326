"""The concrete as IFC 4, through IfcOpenShell, which is an extra. Members are cut as the quantities count them."""

import importlib
import uuid
from collections.abc import Sequence
from importlib.metadata import version
from typing import Any

import shapely
from shapely.geometry.base import BaseGeometry

from prumada.detailing.floor_outlines import distinct_floors
from prumada.detailing.quantities import beam_bodies, slab_bodies
from prumada.findings import InputError
from prumada.language import msg
from prumada.model.board_choices import MemberKind
from prumada.model.geometry import JOIN_TOLERANCE, lifts_of, section_label
from prumada.model.project import Circle
from prumada.pipeline import Results
from prumada.progress import Progress, silent
from prumada.sections.properties import properties_of

Entity = Any
_CLASSES: dict[MemberKind, tuple[str, str]] = {
    "pillar": ("Column", "COLUMN"),
    "beam": ("Beam", "BEAM"),
    "slab": ("Slab", "FLOOR"),
}
_UNITS = {"LENGTHUNIT": "METRE", "AREAUNIT": "SQUARE_METRE", "VOLUMEUNIT": "CUBIC_METRE", "PLANEANGLEUNIT": "RADIAN"}


def require_ifcopenshell() -> Any:
    """The library. Raises InputError if it is not installed."""
    try:
        return importlib.import_module("ifcopenshell")
    except ImportError as error:
        message = msg("Exporting IFC needs IfcOpenShell, which is not installed. Run: pip install ifcopenshell")
        raise InputError("missing-extra", "ifc", message) from error


def structure_ifc(results: Results, name: str, progress: Progress = silent) -> bytes:
    project, levels = results.project, results.project.levels()
    model = _Model(results, name or "Prumada")
    for lift in lifts_of(project):
        place = lift.footprint
        profile = (
            model.circle(place.at, place.section.diameter / 2)
            if isinstance(place.section, Circle)
            else model.profile(place.shape)
        )
        volume, size = properties_of(place.section).area * lift.height, section_label(place.section)
        model.add("pillar", lift.pillar, size, lift.storey, [profile], lift.height, volume)
    for outlines, storeys in distinct_floors(project).items():
        bodies: list[tuple[MemberKind, str, str, BaseGeometry, float]] = []
        for beam, body in beam_bodies(outlines):
            bodies.append(("beam", beam.name, section_label(beam.section), body, beam.section.h))
        for slab, body in slab_bodies(outlines):
            bodies.append(("slab", slab.name, f"h={100 * slab.thickness:g}", body, slab.thickness))
        for storey in storeys:
            progress(storey / len(levels), msg("Exporting storey {storey}", storey=project.storeys[storey].name))
            for kind, member, size, body, depth in bodies:
                parts = [part for part in shapely.get_parts(body) if part.area > JOIN_TOLERANCE**2]
                model.add(kind, member, size, storey, [model.profile(part) for part in parts], depth, body.area * depth)
    return model.content()


class _Model:
    """Every member is its outline on the plan, extruded to the top of its storey."""

    def __init__(self, results: Results, name: str) -> None:
        self._library, self._name, self._project = require_ifcopenshell(), name, results.project
        self._file = self._library.file(schema="IFC4")
        self._verdicts = {(each.kind, each.name, each.storey): each for each in results.verdicts}
        new = self._new = self._file.create_entity
        self._up = new("IfcDirection", (0.0, 0.0, 1.0))
        context = new("IfcGeometricRepresentationContext", None, "Model", 3, 1e-5, self._axes(0))
        self._body = new(
            "IfcGeometricRepresentationSubContext", "Body", "Model", ParentContext=context, TargetView="MODEL_VIEW"
        )
        units = new("IfcUnitAssignment", [new("IfcSIUnit", UnitType=kind, Name=unit) for kind, unit in _UNITS.items()])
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
        self._by_concrete: dict[str, list[Entity]] = {}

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
        new, (noun, predefined), level = self._new, _CLASSES[kind], self._project.storeys[storey]
        solids = [new("IfcExtrudedAreaSolid", each, self._axes(0), self._up, float(depth)) for each in profiles]
        shape = new("IfcShapeRepresentation", self._body, "Body", "SweptSolid", solids)
        member = self._rooted(
            f"Ifc{noun}",
            f"{level.name}\n{name}",
            Name=name,
            Description=size,
            PredefinedType=predefined,
            ObjectPlacement=self._placement(self._storeys[storey], level.height - depth),
            Representation=new("IfcProductDefinitionShape", None, None, [shape]),
        )
        self._members.setdefault(storey, []).append(member)
        fck_mpa = self._project.pillar_fck_mpa(storey) if kind == "pillar" else self._project.floor_fck_mpa(storey)
        self._by_concrete.setdefault(f"C{fck_mpa:g}", []).append(member)
        key, status = member.GlobalId, self._verdicts[kind, name, storey].status
        net = new("IfcQuantityVolume", "NetVolume", VolumeValue=float(volume))
        standing = new("IfcPropertySingleValue", "Status", None, new("IfcLabel", status))
        for definition in (
            self._rooted("IfcElementQuantity", key, Name=f"Qto_{noun}BaseQuantities", Quantities=[net]),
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
        for name, members in self._by_concrete.items():
            concrete = self._new("IfcMaterial", name, None, "concrete")
            self._rooted("IfcRelAssociatesMaterial", name, RelatedObjects=members, RelatingMaterial=concrete)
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
