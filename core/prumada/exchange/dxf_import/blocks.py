"""Reads each block once, and knows how large it would grow before anything is expanded."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, field

from ezdxf.document import Drawing
from ezdxf.entities.acad_proxy_entity import ACADProxyEntity
from ezdxf.entities.acad_table import AcadTableBlockContent
from ezdxf.entities.attrib import AttDef, BaseAttrib
from ezdxf.entities.dimension import Dimension
from ezdxf.entities.dxfentity import DXFEntity, DXFTagStorage
from ezdxf.entities.insert import Insert
from ezdxf.entities.mtext import MText
from ezdxf.entities.polyline import Polyline
from ezdxf.entities.text import Text
from ezdxf.protocols import SupportsVirtualEntities, virtual_entities

from prumada.exchange.dxf_import.document import readable_name
from prumada.exchange.dxf_import.labels import draw_mtext, draw_text
from prumada.exchange.dxf_import.layers import INHERITING_LAYER, LayerStyle, LayerTable
from prumada.exchange.dxf_import.limits import MAX_BLOCK_DEPTH, SEGMENTS_PER_CLIP
from prumada.exchange.dxf_import.references import (
    Reference,
    dimension_reference,
    insert_reference,
    table_reference,
)
from prumada.exchange.dxf_import.shapes import SHAPE_TYPES, draw_shape, note_measurement
from prumada.exchange.dxf_import.sketch import Sketch
from prumada.exchange.dxf_import.skipped import SkipLog
from prumada.language import msg
from prumada.model.underlay import MAX_SEGMENTS
from prumada.progress import CancelledError, Progress

_ENTITIES_PER_REPORT = 200
_LEADER_TYPES = frozenset({"LEADER", "MLEADER", "MULTILEADER"})
# Points mark the ends of dimensions and the like; leaving them out loses nothing worth a report.
_UNSEEN_TYPES = frozenset({"POINT", "VIEWPORT", "SEQEND"})


@dataclass(eq=False)
class Block:
    sketches: defaultdict[LayerStyle, Sketch] = field(default_factory=lambda: defaultdict(Sketch))
    children: list[tuple[Reference, "Block"]] = field(default_factory=list)
    size: int = 0  # in segments, with every nested copy expanded


class TooManySegmentsError(Exception):
    """The entities read so far pass the limit, before any block is expanded."""


def read_blocks(document: Drawing, log: SkipLog, progress: Progress) -> list[Block]:
    """Model space first, then the blocks it uses, each one after all those that refer to it."""
    reader = _BlockReader(document, log, progress)
    model_space = reader.read(document.modelspace())
    return [model_space, *reversed(reader.finished.values())]


class _BlockReader:
    def __init__(self, document: Drawing, log: SkipLog, progress: Progress) -> None:
        self.finished: dict[str, Block] = {}
        self._open: list[str] = []
        self._document = document
        self._layers = LayerTable(document)
        self._log = log
        self._progress = progress
        self._total = max(1, sum(len(layout) for layout in document.blocks))
        self._done = 0
        self._drawn = 0

    def read(self, entities: Iterable[DXFEntity]) -> Block:
        block = Block()
        for entity in entities:
            self._add(entity, block, self._layers[INHERITING_LAYER], annotation=False)
        block.size = sum(sketch.size for sketch in block.sketches.values())
        block.size += sum(_expanded_size(reference, child) for reference, child in block.children)
        return block

    def _add(self, entity: DXFEntity, block: Block, inherited: LayerStyle, *, annotation: bool) -> None:
        if self._done % _ENTITIES_PER_REPORT == 0:
            self._progress(min(self._done / self._total, 1.0), msg("Converting the drawing"))
        self._done += 1
        try:
            if entity.dxftype() in _UNSEEN_TYPES or _common_attribute(entity, "invisible"):
                return
            layer = self._layers[str(_common_attribute(entity, "layer") or "")]
            self._draw(entity, block, inherited if layer.name == INHERITING_LAYER else layer, annotation)
        except (CancelledError, TooManySegmentsError):
            raise
        except Exception:  # One damaged entity, whatever ezdxf raises on it, must not cost the drawing.
            self._log.add(readable_name(entity.dxftype()), msg("Their data is damaged or incomplete."))

    def _draw(self, entity: DXFEntity, block: Block, layer: LayerStyle, annotation: bool) -> None:
        if isinstance(entity, Polyline) and (entity.is_poly_face_mesh or entity.is_polygon_mesh):
            self._draw_parts(entity, block, layer, annotation)
        elif entity.dxftype() in SHAPE_TYPES or isinstance(entity, Text | MText):
            self._draw_simple(entity, block.sketches[layer], annotation)
        elif isinstance(entity, Insert):
            self._refer(insert_reference(entity, layer, annotation, self._log), block)
            for attribute in entity.attribs:
                self._add(attribute, block, layer, annotation=annotation)
        elif isinstance(entity, Dimension):
            note_measurement(entity, block.sketches[layer])
            self._refer(dimension_reference(entity, layer), block)
        elif isinstance(entity, AcadTableBlockContent):
            self._refer(table_reference(entity, layer), block)
        else:
            self._draw_parts(entity, block, layer, annotation or entity.dxftype() in _LEADER_TYPES)

    def _draw_simple(self, entity: DXFEntity, sketch: Sketch, annotation: bool) -> None:
        before = sketch.size
        if isinstance(entity, BaseAttrib):
            self._draw_attribute(entity, sketch)
        elif isinstance(entity, Text):
            draw_text(entity, sketch)
        elif isinstance(entity, MText):
            draw_mtext(entity, sketch)
        else:
            draw_shape(entity, "curves" if annotation else "lines", sketch)
        self._drawn += sketch.size - before
        if self._drawn > MAX_SEGMENTS:
            raise TooManySegmentsError(self._drawn)

    def _draw_attribute(self, attribute: BaseAttrib, sketch: Sketch) -> None:
        # A definition is only a prompt for the value that each insertion carries, unless it is constant.
        if attribute.is_invisible or (isinstance(attribute, AttDef) and not attribute.is_const):
            return
        if attribute.has_embedded_mtext_entity:
            draw_mtext(attribute.virtual_mtext_entity(), sketch)
        else:
            draw_text(attribute, sketch)

    def _draw_parts(self, entity: DXFEntity, block: Block, layer: LayerStyle, annotation: bool) -> None:
        """Leaders, multilines, meshes and proxies, which ezdxf breaks into simpler entities."""
        parts = list(virtual_entities(entity)) if isinstance(entity, SupportsVirtualEntities) else []
        for part in parts:
            self._add(part, block, layer, annotation=annotation)
        if parts:
            return
        if isinstance(entity, ACADProxyEntity | DXFTagStorage):
            reason = msg(
                "These objects belong to another program and carry no graphics. Ask for an export with them exploded."
            )
        else:
            reason = msg("Objects of this type are not shown in an underlay.")
        self._log.add(readable_name(entity.dxftype()), reason)

    def _refer(self, reference: Reference, parent: Block) -> None:
        child = self._block(reference.block)
        if child is None or child.size == 0:
            return
        if not self._open and _expanded_size(reference, child) > MAX_SEGMENTS:
            reason = msg(
                "Block {name} expands to more than the limit of {limit} segments.",
                name=readable_name(reference.block),
                limit=MAX_SEGMENTS,
            )
            self._log.add("oversized-block", reason)
        else:
            parent.children.append((reference, child))

    def _block(self, spelling: str) -> Block | None:
        key = spelling.lower()
        if key in self.finished:
            return self.finished[key]
        name, layout = readable_name(spelling), self._document.blocks.get(spelling)
        if layout is None or layout.block is None:
            self._log.add("missing-block", msg("Block {name} is not defined in the file.", name=name))
        elif layout.block.is_xref or layout.block.is_xref_overlay:
            reason = msg(
                "{name} is an external reference to {path}, which is not opened. "
                "Ask for a file with its references bound.",
                name=name,
                path=readable_name(layout.block.dxf.get("xref_path", "")),
            )
            self._log.add("xref", reason)
        elif key in self._open or layout.is_modelspace:
            self._log.add("circular-block", msg("Block {name} contains itself.", name=name))
        elif len(self._open) >= MAX_BLOCK_DEPTH:
            reason = msg("Block {name} is nested more than {limit} levels deep.", name=name, limit=MAX_BLOCK_DEPTH)
            self._log.add("deep-block", reason)
        else:
            self._open.append(key)
            self.finished[key] = self.read(layout)
            self._open.pop()
        return self.finished.get(key)


def _expanded_size(reference: Reference, child: Block) -> int:
    return reference.copies * (child.size + (0 if reference.clip is None else SEGMENTS_PER_CLIP))


def _common_attribute(entity: DXFEntity, name: str) -> object:
    if isinstance(entity, DXFTagStorage):
        return entity.graphic_properties().get(name)
    return entity.dxf.get(name)
