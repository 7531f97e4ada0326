"""The drawing's layer table: names, colours, and what is off or frozen."""

from dataclasses import dataclass

from ezdxf.colors import aci2rgb
from ezdxf.document import Drawing
from ezdxf.entities.layer import Layer

from prumada.exchange.dxf_import.document import readable_name

INHERITING_LAYER = "0"
# Black and white each vanish on one kind of screen; grey shows on both.
_NEUTRAL_COLOUR = "#808080"
_BLACK_AND_WHITE = ((0, 0, 0), (255, 255, 255))


@dataclass(frozen=True, slots=True)
class LayerStyle:
    name: str
    colour: str = _NEUTRAL_COLOUR
    off: bool = False
    frozen: bool = False


class LayerTable:
    """Names match whatever their case or escapes. A layer that the table lacks is plain and visible."""

    def __init__(self, document: Drawing) -> None:
        styles = (_style(layer) for layer in document.layers)
        self._by_key = {style.name.casefold(): style for style in styles}
        self._by_spelling: dict[str, LayerStyle] = {}

    def __getitem__(self, spelling: str) -> LayerStyle:
        if spelling not in self._by_spelling:
            name = readable_name(spelling) or INHERITING_LAYER
            self._by_spelling[spelling] = self._by_key.setdefault(name.casefold(), LayerStyle(name))
        return self._by_spelling[spelling]


def _style(layer: Layer) -> LayerStyle:
    rgb = layer.rgb
    if rgb is None and 0 < layer.color < 256:
        rgb = aci2rgb(layer.color)
    colour = _NEUTRAL_COLOUR if rgb is None or rgb in _BLACK_AND_WHITE else f"#{bytes(rgb).hex()}"
    return LayerStyle(readable_name(layer.dxf.name), colour, layer.is_off(), layer.is_frozen())
