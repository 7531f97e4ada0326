"""One force along a member, from its (stations, cases) values."""

import numpy as np

from prumada.arrays import FloatArray
from prumada_desktop import theme
from prumada_desktop.charts import Chart
from prumada_desktop.units import force_figure, force_text, force_unit

_NEGLIGIBLE = 0.05


def force_chart(name: str, is_bending: bool) -> Chart:
    """Brazilian practice draws a bending moment on the side that it stretches."""
    return Chart(y_label=force_text(name), axis_pixels=60, padding=0.12, y_down=is_bending)


def sides(values: FloatArray) -> list[FloatArray]:
    """One curve for a single case; the upper and lower bounds for several."""
    return [values[:, 0]] if values.shape[1] == 1 else [values.max(axis=1), values.min(axis=1)]


def extremes(values: FloatArray) -> list[tuple[int, float]]:
    """The stations and sizes of the highest positive and the lowest negative value."""
    highest, lowest = values.max(axis=1), values.min(axis=1)
    found = [(int(highest.argmax()), float(highest.max())), (int(lowest.argmin()), float(lowest.min()))]
    return [each for each, sign in zip(found, (1, -1), strict=True) if sign * each[1] > _NEGLIGIBLE]


def show_force(chart: Chart, distances: FloatArray, values: FloatArray) -> None:
    scale = force_unit().scale
    chart.clear()
    chart.line(np.array([[distances[0], 0], [distances[-1], 0]]), theme.INK, width=1)
    for side, colour in zip(sides(values), theme.SERIES, strict=False):
        chart.line(np.column_stack([distances, side.round(6) * scale]), colour, width=1.5)
    for station, value in extremes(values):
        is_late = distances[station] > 0.8 * distances[-1]
        is_high = (value > 0) != chart.plot.getViewBox().yInverted()
        chart.text(distances[station], value * scale, force_figure(value), anchor=(is_late, 0.8 if is_high else 0.2))
    if np.abs(values).max() < _NEGLIGIBLE:
        chart.plot.setYRange(-scale, scale)  # or round-off would fill the chart
