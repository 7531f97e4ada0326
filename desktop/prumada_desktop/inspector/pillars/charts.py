"""A lift's envelope, interaction curves, curvatures and strains."""

import numpy as np
import shapely

from prumada.arrays import FloatArray
from prumada.design.pillars.cage import Cage
from prumada.design.pillars.curves import Envelope, MomentCurvature
from prumada.design.pillars.demands import Place
from prumada.design.pillars.member import resisting_outline
from prumada.model.geometry import segments_of
from prumada_desktop import theme
from prumada_desktop.charts import Chart
from prumada_desktop.i18n import tr

BLUE, ORANGE, GREEN, PURPLE = theme.SERIES[:4]
RED = theme.STATUS["fail"]


class EnvelopeChart(Chart):
    def __init__(self) -> None:
        super().__init__("Mx (kN·m)", "My (kN·m)")

    def show_envelope(self, envelope: Envelope) -> None:
        self.clear()
        own = {float(n) for points in envelope.points.values() for n in points[:, 0]}
        for n, contour in envelope.contours.items():
            leading = n == max(own, default=n)
            colour = BLUE if n in own else ORANGE
            name = tr("Resistance at N = {n:.0f} kN", n=n)
            self.line(
                contour,
                colour,
                name if len(contour) else tr("No resistance at N = {n:.0f} kN", n=n),
                2.5 if leading else 1,
            )
        if envelope.greatest_n > 0:
            self.line(envelope.minimum, theme.FAINT, tr("Minimum moments"), 1, dashed=True)
            self.line(
                envelope.minimum_total,
                ORANGE,
                tr("With second order, at N = {n:.0f} kN", n=envelope.greatest_n),
                1.5,
                dashed=True,
            )
        if len(envelope.others):
            self.dots(envelope.others[:, 1:], "#b8bec7", tr("Other combinations, each at its own N"), size=4)
        for place, name, symbol, colour in (
            (Place.TOP, tr("Top"), "t1", GREEN),
            (Place.MIDDLE, tr("Middle"), "o", PURPLE),
            (Place.BASE, tr("Base"), "t", theme.INK),
        ):
            self.dots(envelope.points[place][:, 1:], colour, name, symbol, 11)


class InteractionChart(Chart):
    def __init__(self) -> None:
        super().__init__("M (kN·m)", "N (kN)")

    def show_curves(self, curves: list[FloatArray], demand: FloatArray) -> None:
        """About x, about y, and in the direction of the (n, mx, my) demand."""
        self.clear()
        self.line(curves[0], GREEN, "Mx", 1, dashed=True)
        self.line(curves[1], ORANGE, "My", 1, dashed=True)
        self.line(curves[2], BLUE, tr("Along the worst point's moment"), 2.5)
        if np.isfinite(demand).all():
            self.dots(np.array([[np.hypot(*demand[1:]), demand[0]]]), theme.INK, tr("Worst point"))


class CurvatureChart(Chart):
    def __init__(self, moment: str) -> None:
        super().__init__("1/r (1/km)", f"{moment} (kN·m)")

    def show_curves(self, curves: MomentCurvature) -> None:
        self.clear()
        self.line(curves.ultimate * [1000, 1], BLUE, "0.85·fcd, Nd")
        self.line(curves.deformation * [1000, 1], ORANGE, "1.10·fcd, Nd/γf3")
        if len(curves.deformation) > 1 and curves.deformation[-1, 0] > 0:
            curvature, moment = curves.deformation[-1]
            secant = np.array([[0, 0], [1000 * curvature, moment]])
            self.line(secant, GREEN, f"(EI)sec = {moment / curvature:.0f} kN·m²", 1, dashed=True)


class StrainChart(Chart):
    def __init__(self) -> None:
        super().__init__("x (cm)", "y (cm)", equal_axes=True, padding=0.15)

    def show_plane(self, cage: Cage, plane: FloatArray | None) -> None:
        """Strains in ‰, shortening positive, under the combination's worst point."""
        self.clear()
        outline = np.array(resisting_outline(cage.section))
        self.line(100 * np.vstack([outline, outline[:1]]), theme.INK, width=1.5)
        if plane is None:
            self.dots(100 * cage.points, RED, tr("The section does not carry this point, so it has no strains."))
            return
        gradient = plane[:0:-1]
        at_corners, at_bars = (1000 * (plane[0] + points @ gradient) for points in (outline, cage.points))
        if at_corners.min() < 0 < at_corners.max():
            normal = gradient / np.hypot(*gradient)
            ends = -plane[0] / np.hypot(*gradient) * normal + np.outer([-50, 50], normal[::-1] * [-1, 1])
            axis = shapely.LineString(ends).intersection(shapely.Polygon(outline).envelope.buffer(0.03))
            self.line(100 * segments_of(axis).reshape(-1, 2), PURPLE, tr("Neutral axis"), dashed=True, pairs=True)
        for chosen, colour, name in (
            (at_bars >= 0, BLUE, tr("Bars in compression")),
            (at_bars < 0, RED, tr("Bars in tension")),
        ):
            if chosen.any():
                extreme = at_bars[chosen][np.abs(at_bars[chosen]).argmax()]
                self.dots(100 * cage.points[chosen], colour, f"{name} (≤ {abs(extreme):.2f}‰)")
        for corner in {int(at_corners.argmax()), int(at_corners.argmin())}:
            x, y = 100 * outline[corner]
            strain = at_corners[corner]
            self.text(x, y, f"{strain:+.2f}‰", BLUE if strain >= 0 else RED, (0.5, 1 if y > 0 else 0))
