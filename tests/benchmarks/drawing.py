"""Frames a second while the plan pans, zooms and snaps over a large drawing, beside a plain QGraphicsScene.

python tests/benchmarks/drawing.py [DXF]

The drawing, by default the example's, is tiled until it has 200,000 segments.
"""

import math
import os
import sys
import time
from pathlib import Path

os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")

import numpy as np
from measuring import Target, in_fresh_process, peak_megabytes, report, timed
from msgspec.structs import replace
from PySide6.QtCore import QEvent, QPoint, QPointF, Qt
from PySide6.QtGui import QMouseEvent, QTransform, QWheelEvent
from PySide6.QtWidgets import QApplication, QGraphicsScene, QGraphicsView

from prumada.exchange.dxf_import import import_dxf, main_bounds
from prumada.exchange.dxf_import.cropping import crop_box, cropped
from prumada.model.edits import with_underlay
from prumada.model.underlay import pack_segments, unpack_segments
from prumada_data import EXAMPLES
from prumada_desktop.plan.canvas import PlanCanvas
from prumada_desktop.plan.tools.members import BeamTool
from prumada_desktop.plan.underlay_picture import UnderlayPicture, layer_colour, underlay_bounds
from prumada_desktop.plan.viewport import pen
from prumada_desktop.processor import Processor
from prumada_desktop.session import Session, blank_project
from prumada_desktop.theme import set_up

SEGMENTS = 200_000
SIZE = 1366, 768
FRAMES, RIVAL_FRAMES = 120, 12
CLOSE = 60  # pixels a metre, at which one draws
NO_BUTTON, MIDDLE, PLAIN = Qt.MouseButton.NoButton, Qt.MouseButton.MiddleButton, Qt.KeyboardModifier.NoModifier


def tiled(path):
    """Copies of the main cluster's visible layers, with their labels, in a grid shaped like the screen."""
    one = import_dxf(path).underlay
    one = cropped(replace(one, crop=crop_box(one, *np.reshape(underlay_bounds(one), (2, 2)).tolist())))
    layers = [layer for layer in one.layers if layer.visible]
    copies = math.ceil(SEGMENTS / sum(len(segments_of(layer)) for layer in layers))
    pitch = 1.05 * np.ptp(np.reshape(main_bounds(one), (2, 2)), axis=0)
    columns = math.ceil(math.sqrt(copies * SIZE[0] / SIZE[1] * pitch[1] / pitch[0]))
    shifts = [pitch * (index % columns, index // columns) for index in range(copies)]

    def repeated(layer):
        lines, curves = (
            pack_segments(np.concatenate([unpack_segments(packed) + shift for shift in shifts]))
            for packed in (layer.lines, layer.curves)
        )
        labels = (replace(each, at=tuple((each.at + shift).tolist())) for each in layer.labels for shift in shifts)
        return replace(layer, lines=lines, curves=curves, labels=tuple(labels))

    return replace(one, layers=tuple(map(repeated, layers)), crop=None)


def segments_of(layer):
    return np.concatenate([unpack_segments(layer.lines), unpack_segments(layer.curves)])


def pointer(frame):
    return QPointF(SIZE[0] / 2 + 200 * math.sin(frame / 15), SIZE[1] / 2 + 120 * math.cos(frame / 11))


def notches(frame, frames):
    """In eighths of a degree: in by 25 times, and out again."""
    return round(3600 / frames) * (1 if frame < frames / 2 else -1)


def frame_times(step, widget, frames):
    """Milliseconds of CPU for each input event with its repaint."""

    def frame(index):
        step(index)
        widget.repaint()

    return np.array([1000 * timed(frame, index)[1] for index in range(frames)])


def prumada(underlay):
    # A frame's allowance is by the clock, so on a busy machine it would hold less work and seem cheaper.
    time.perf_counter = time.process_time
    application = QApplication([])
    set_up(application)
    session, project = Session(), blank_project()
    canvas = PlanCanvas(session, Processor(session, session))
    canvas.resize(*SIZE)
    canvas.show()
    canvas.set_tool(BeamTool(session))
    application.processEvents()
    picture = next(each for each in vars(canvas).values() if isinstance(each, UnderlayPicture))

    def mouse(kind, frame, button=NO_BUTTON):
        application.sendEvent(canvas, QMouseEvent(kind, pointer(frame), pointer(frame), button, button, PLAIN))

    def move(frame):
        mouse(QEvent.Type.MouseMove, frame)

    def wheel(angle):
        at = pointer(0)
        event = QWheelEvent(at, at, QPoint(), QPoint(0, angle), NO_BUTTON, PLAIN, Qt.ScrollPhase.NoScrollPhase, False)
        application.sendEvent(canvas, event)

    def settle():
        canvas.repaint()
        while picture._shown.view != canvas.view:
            canvas.repaint()

    def pan():
        mouse(QEvent.Type.MouseButtonPress, 0, MIDDLE)
        times = frame_times(move, canvas, FRAMES)
        mouse(QEvent.Type.MouseButtonRelease, FRAMES, MIDDLE)
        return times

    started = time.process_time()
    session.open(with_underlay(project, underlay, [project.plans[0].name]), None)
    move(0)
    settle()
    opening = time.process_time() - started
    times = {"Pan, all in view": pan()}
    settle()
    canvas.zoom_to_fit()
    _, sharpening = timed(settle)
    times["Snap, all in view"] = frame_times(move, canvas, FRAMES)
    canvas.zoom_to_fit()
    times["Zoom"] = frame_times(lambda frame: wheel(notches(frame, FRAMES)), canvas, FRAMES)
    canvas.zoom_to_fit()
    wheel(round(math.log(CLOSE / canvas.view.scale, 1.0018)))
    settle()
    times["Pan, close"] = pan()
    settle()
    times["Snap, close"] = frame_times(move, canvas, FRAMES)
    return times, opening, sharpening, peak_megabytes()


def rival(underlay):
    """One item for each segment, as ezdxf's Qt backend makes. It draws no text and has no snaps."""
    application = QApplication([])
    started = time.process_time()
    scene = QGraphicsScene()
    for layer in underlay.layers:
        stroke = pen(layer_colour(layer))
        for ends in underlay.to_plan(segments_of(layer)).reshape(-1, 4).tolist():
            scene.addLine(*ends, stroke)
    whole = scene.itemsBoundingRect()
    view = QGraphicsView(scene)
    view.setSceneRect(whole.adjusted(-whole.width(), -whole.height(), whole.width(), whole.height()))
    view.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
    view.setVerticalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
    view.resize(*SIZE)
    view.fitInView(whole, Qt.AspectRatioMode.KeepAspectRatio)
    view.show()
    application.processEvents()
    opening = time.process_time() - started

    def pan(frame):
        view.centerOn(whole.center() + (pointer(frame) - pointer(0)) / view.transform().m11())

    def zoom(frame):
        view.scale(*[1.0018 ** notches(frame, RIVAL_FRAMES)] * 2)

    def measure(step):
        return frame_times(step, view.viewport(), RIVAL_FRAMES)

    times = {"Pan, all in view": measure(pan), "Zoom": measure(zoom)}
    view.setTransform(QTransform.fromScale(CLOSE, CLOSE))
    times["Pan, close"] = measure(pan)
    return times, opening, peak_megabytes()


def main():
    underlay = tiled(Path(sys.argv[1]) if len(sys.argv) > 1 else EXAMPLES / "edificio-aurora.dxf")
    count = sum(len(segments_of(layer)) for layer in underlay.layers)
    print(f"{count} segments and {sum(len(layer.labels) for layer in underlay.layers)} labels")
    ours, opening, sharpening, memory = in_fresh_process(prumada, underlay)
    theirs, their_opening, their_memory = in_fresh_process(rival, underlay)
    print(f"{'Milliseconds a frame':<22}{'median':>8}{'95%':>8}{'worst':>8}{'QGraphicsScene, median':>25}")
    for name, times in ours.items():
        median, slow, worst = np.percentile(times, (50, 95, 100))
        other = f"{np.median(theirs[name]):.1f}" if name in theirs else ""
        print(f"{name:<22}{median:8.1f}{slow:8.1f}{worst:8.1f}{other:>25}")
    print(f"First frame: {opening:.2f} s, against {their_opening:.2f} s")
    print(f"Peak memory: {memory:.0f} MB, against {their_memory:.0f} MB")
    print(f"A whole new picture, all in view: {1000 * sharpening:.0f} ms")
    rates = {name: 1000 / np.percentile(times, 95) for name, times in ours.items()}
    return report([Target(f"{name}: frames a second, slowest 5%", rate, at_least=30) for name, rate in rates.items()])


if __name__ == "__main__":
    sys.exit(main())
