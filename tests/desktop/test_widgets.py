"""Tables, charts and choices, apart from the window."""

from itertools import combinations

import numpy as np
from PySide6.QtCore import Qt
from PySide6.QtGui import QTextDocument
from PySide6.QtWidgets import QApplication

from prumada_desktop.charts import Chart
from prumada_desktop.forms.editors import Selector
from prumada_desktop.tables import Cell, Table


def test_a_tip_shows_a_name_as_it_was_typed(qapp):
    table, document = Table(), QTextDocument()
    table.show_rows([""], [[Cell("", tip="<b>P1</b> & <img src=a>\nλ < 35")]])
    document.setHtml(table.model().index(0, 0).data(Qt.ItemDataRole.ToolTipRole))
    assert document.toPlainText() == "<b>P1</b> & <img src=a>\nλ < 35"


def test_crowded_texts_never_overlap_and_return_on_zooming_in(qtbot):
    qtbot.addWidget(chart := Chart())
    chart.resize(400, 300)
    chart.show()
    chart.line(np.array([[0, -1], [100, 1]]), "#000000")
    chart.crowded_texts([(x, 0, f"{x}.00") for x in (50, 51, 52, 90)], "#000000")

    def shown():
        QApplication.processEvents()
        texts = [item for item in chart.plot.items[1:] if item.isVisible()]
        assert not any(a.sceneBoundingRect().intersects(b.sceneBoundingRect()) for a, b in combinations(texts, 2))
        return [item.toPlainText() for item in texts]

    assert shown() == ["50.00", "90.00"]
    chart.plot.setXRange(49, 53)
    assert shown() == ["50.00", "51.00", "52.00", "90.00"]


def test_a_selector_keeps_its_value_while_it_is_offered(qapp):
    selector = Selector({1: "a", 2: "b", None: "nothing"})
    assert selector.value == 1
    selector.select(2)
    selector.offer({2: "b", 3: "c"})
    assert (selector.value, selector.box.currentText()) == (2, "b")
    selector.offer({3: "c"})
    assert (selector.value, selector.box.currentText()) == (3, "c")
