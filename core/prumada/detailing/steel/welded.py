"""A sketch of each welded section, with its plates."""

from collections.abc import Sequence

from prumada.design.steel.result import DesignedSteel
from prumada.detailing.drawing import layers
from prumada.detailing.drawing.dimensions import chain
from prumada.detailing.drawing.figures import Figure, column
from prumada.detailing.drawing.labels import Labeller
from prumada.detailing.drawing.lettering import NORMAL, lettered
from prumada.detailing.drawing.primitives import Fill, Line, Primitive
from prumada.detailing.drawing.stamps import status_of
from prumada.detailing.names import gathered
from prumada.detailing.sheets.packing import Detail
from prumada.detailing.sheets.sheet import SCALES
from prumada.detailing.steel.members import profile_label
from prumada.language import Language
from prumada.model.geometry import as_ring
from prumada.model.profiles import IShape
from prumada.sections.steel import steel_outlines, steel_properties

_LARGEST_SIZE = 45.0


def welded_details(members: Sequence[DesignedSteel], tr: Language) -> list[Detail]:
    """All at one scale, so that they can be compared."""
    found = gathered(members, lambda each: each.member.profile)
    welded = [each for each in found if isinstance(each, IShape) and not each.rolled]
    size = 1000 * max((max(each.d, each.bf) for each in welded), default=0)
    scale = next(each for each in SCALES[1:] if size / each <= _LARGEST_SIZE)
    subject = tr("welded sections")
    return [Detail(_sketch(each, scale, tr), (subject,), status_of(found[each]), (scale,)) for each in welded]


def _sketch(shape: IShape, scale: int, tr: Language) -> Figure:
    mm, labeller = 1000 / scale, Labeller()
    outline, x, y = as_ring(mm * steel_outlines(shape)[0]), mm * shape.bf / 2, mm * shape.d / 2
    drawn: list[Primitive] = [Fill(layers.PILLAR_CONTINUES, (outline,)), Line(layers.STEEL_CUT, outline, closed=True)]
    # A chain writes centimetres, so ten times the scale gives millimetres.
    drawn += chain([(-x, y), (x, y)], 10 * scale, labeller, 4) + chain([(-x, -y), (-x, y)], 10 * scale, labeller, 4)

    def plate(width: float, thickness: float) -> str:
        return f"{round(1000 * width, 1):g}×{round(1000 * thickness, 2):g}"

    lines = [
        tr("Flanges: 2 plates {size}", size=plate(shape.bf, shape.tf)),
        tr("Web: plate {size}", size=plate(shape.d - 2 * shape.tf, shape.tw)),
        f"{steel_properties(shape).mass_kg_per_m:.1f} kg/m",
        tr("Scale 1:{scale}", scale=scale) + "; mm",
    ]
    return column([lettered([profile_label(shape.name)], NORMAL, bold=True), Figure.of(drawn), lettered(lines)], 2)
