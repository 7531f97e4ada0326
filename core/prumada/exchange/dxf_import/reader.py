"""The import from end to end: file, blocks, placed geometry, unit, underlay."""

import hashlib
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from ezdxf.document import Drawing

from prumada.exchange.dxf_import.blocks import TooManySegmentsError, read_blocks
from prumada.exchange.dxf_import.clues import gather_clues
from prumada.exchange.dxf_import.document import open_document, readable_name
from prumada.exchange.dxf_import.extents import main_bounds
from prumada.exchange.dxf_import.labels import placed_labels
from prumada.exchange.dxf_import.layers import LayerStyle
from prumada.exchange.dxf_import.placing import place_blocks
from prumada.exchange.dxf_import.sketch import Sketch
from prumada.exchange.dxf_import.skipped import SkipLog, Skipped
from prumada.exchange.dxf_import.units import guess_unit
from prumada.findings import InputError
from prumada.language import Message, msg
from prumada.model.names import excerpt, is_garbled
from prumada.model.ranges import require_at_most
from prumada.model.underlay import MAX_LAYERS, MAX_SEGMENTS, Underlay, UnderlayLayer, pack_segments, unpack_segments
from prumada.progress import Progress, silent, within

_CAUSES_CITED = 3


@dataclass(frozen=True)
class DxfImport:
    """The underlay has the guessed unit, and its origin at the lower left of the main cluster."""

    underlay: Underlay
    unit_reason: Message
    skipped: tuple[Skipped, ...]

    def summary(self) -> dict[str, object]:
        """What `prumada dxf` prints."""
        left, bottom, right, top = main_bounds(self.underlay)
        metres = self.underlay.metres_per_unit
        return {
            "metres_per_unit": metres,
            "why": str(self.unit_reason),
            "size_m": [round((right - left) * metres, 3), round((top - bottom) * metres, 3)],
            "layers": [
                {
                    "name": layer.name,
                    "visible": layer.visible,
                    "segments": len(unpack_segments(layer.lines)) + len(unpack_segments(layer.curves)),
                }
                for layer in self.underlay.layers
            ],
            "skipped": [
                {"kind": entry.kind, "count": entry.count, "reason": str(entry.reason)} for entry in self.skipped
            ],
        }


def import_dxf(path: Path, progress: Progress = silent) -> DxfImport:
    """Read the model space of a DXF file. Raises InputError when nothing in it can be used."""
    log = SkipLog()
    document = open_document(path, log, within(progress, 0.0, 0.55))
    # Non-finite coordinates pass through the arithmetic, and are dropped and reported once placed.
    with np.errstate(all="ignore"):
        try:
            blocks = read_blocks(document, log, within(progress, 0.55, 0.8))
        except TooManySegmentsError as error:
            raise _too_large(path.name, error.args[0]) from None
        if blocks[0].size > MAX_SEGMENTS:
            raise _too_large(path.name, blocks[0].size)
        sketches = place_blocks(blocks, log, within(progress, 0.8, 0.85))
    # A clip may have cut one segment into several.
    if (size := sum(sketch.size for sketch in sketches.values())) > MAX_SEGMENTS:
        raise _too_large(path.name, size)
    require_at_most(path.name, msg("the layers"), len(sketches), MAX_LAYERS)
    _note_paper_space(document, log)

    drawn = {layer: sketch for layer, sketch in sketches.items() if {"lines", "curves"} & sketch.segments.keys()}
    if not drawn:
        raise _nothing_drawn(path.name, log.entries())
    progress(0.85, msg("Finding the drawing's unit"))
    any_visible = any(_is_visible(layer) for layer in drawn)
    clues = gather_clues([sketch for layer, sketch in sketches.items() if _is_visible(layer) or not any_visible])
    metres_per_unit, reason = guess_unit(clues, document.header.get("$INSUNITS"))
    layers = _packed_layers(sketches, within(progress, 0.9, 1.0))
    underlay = Underlay(
        readable_name(path.name), metres_per_unit, clues.bounds[:2], layers, source=_fingerprint(layers)
    )
    _note_garbled_text(layers, log)
    return DxfImport(underlay, reason, log.entries())


def _fingerprint(layers: tuple[UnderlayLayer, ...]) -> str:
    """Of the geometry, since two folders may each hold a “planta.dxf”."""
    return hashlib.sha256(b"".join(layer.lines + layer.curves for layer in layers)).hexdigest()[:16]


def _is_visible(layer: LayerStyle) -> bool:
    return not (layer.off or layer.frozen)


def _too_large(name: str, size: int) -> InputError:
    message = msg(
        "{name} has at least {count} segments, more than the limit of {limit}. Export only the floor you need.",
        name=name,
        count=size,
        limit=MAX_SEGMENTS,
    )
    return InputError("drawing-too-large", name, message)


def _note_paper_space(document: Drawing, log: SkipLog) -> None:
    sheets = (layout for layout in document.blocks if layout.is_any_paperspace)
    count = sum(entity.dxftype() != "VIEWPORT" for sheet in sheets for entity in sheet)
    log.add("paper-space", msg("They are on a layout sheet; only model space is read."), count)


def _note_garbled_text(layers: tuple[UnderlayLayer, ...], log: SkipLog) -> None:
    """Only a warning: the same bytes are valid in several code pages, so the right one cannot be told."""
    texts = (text for layer in layers for text in (layer.name, *(label.text for label in layer.labels)))
    if garbled := [text for text in texts if is_garbled(text)]:
        reason = msg(
            "Texts such as “{example}” seem to be in a code page other than the one that the file names, and are shown "
            "garbled. The geometry is not affected. Save the drawing as DXF 2007 or later.",
            example=excerpt(garbled[0]),
        )
        log.add("garbled-text", reason, len(garbled))


def _nothing_drawn(name: str, skipped: tuple[Skipped, ...]) -> InputError:
    message = msg("{name} has no lines or curves to show.", name=name)
    for entry in skipped[:_CAUSES_CITED]:
        message = msg(
            "{message} Left out ({count} × {kind}): {reason}",
            message=message,
            count=entry.count,
            kind=entry.kind,
            reason=entry.reason,
        )
    return InputError("empty-drawing", name, message)


def _packed_layers(sketches: dict[LayerStyle, Sketch], progress: Progress) -> tuple[UnderlayLayer, ...]:
    layers = []
    for index, style in enumerate(sorted(sketches, key=lambda style: style.name.casefold()), start=1):
        sketch = sketches[style]
        lines, curves = pack_segments(sketch.joined("lines")), pack_segments(sketch.joined("curves"))
        labels = placed_labels(sketch)
        if lines or curves or labels:
            layers.append(UnderlayLayer(style.name, style.colour, _is_visible(style), lines, curves, labels))
        progress(index / len(sketches), msg("Storing the layers"))
    return tuple(layers)
