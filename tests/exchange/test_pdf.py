"""The boards' PDF, read back by another library."""

import numpy as np
import pypdfium2
import pytest

from detailing.sample_buildings import boards_of, box, mixed, one_of_each_kind, results_of
from prumada.detailing.board_options import BoardOptions
from prumada.detailing.boards import Board, make_boards
from prumada.detailing.drawing import layers
from prumada.detailing.drawing.primitives import Arc, Fill, Text
from prumada.exchange.pdf import boards_pdf
from prumada.language import ENGLISH
from prumada.progress import CancelledError

MM = 72 / 25.4


def character_centre(text_page, words):
    index, _ = text_page.search(words, match_case=True, match_whole_word=True).get_next()
    left, bottom, right, top = text_page.get_charbox(index)
    return np.array([left + right, bottom + top]) / 2 / MM


@pytest.mark.parametrize("scale", [50, 75])
def test_a_length_measured_on_the_page_matches_its_scale(scale):
    boards = make_boards(results_of(box()), BoardOptions("A2", scale, ENGLISH, skipped=frozenset({"beams", "slabs"})))
    page = pypdfium2.PdfDocument(boards_pdf(boards))[1]
    assert np.array(page.get_size()) / MM == pytest.approx([594, 420], abs=0.01)
    assert f"Scale 1:{scale}" in page.get_textpage().get_text_range()
    # The pillars are the only shapes of 20 × 30 cm; a stroked outline is larger by its pen.
    bounds = np.array([each.get_bounds() for each in page.get_objects([pypdfium2.raw.FPDF_PAGEOBJ_PATH])]) / MM
    sizes = bounds[:, 2:] - bounds[:, :2]
    corners = bounds[np.abs(sizes - np.array([200, 300]) / scale).max(axis=1) < 0.02, :2]
    assert len(corners) == 4
    assert np.ptp(corners, axis=0) * scale == pytest.approx([5000, 4000], abs=1)


def test_text_is_searchable_in_an_embedded_font():
    content = boards_pdf(one_of_each_kind(boards_of(mixed(25), "A3")))
    document = pypdfium2.PdfDocument(content)
    written = "\n".join(page.get_textpage().get_text_range() for page in document)
    for words in ("Edifício <São João> & Cia", "P5 <a&b>", "ø12.5 C=", "Eng.ª Conceição Araújo"):
        assert words in written
    assert b"/FontFile2" in content
    assert not [each for page in document for each in page.get_objects([pypdfium2.raw.FPDF_PAGEOBJ_IMAGE])]


def test_primitives_are_painted_as_they_are_defined():
    ring, hole = ((10, 10), (40, 10), (40, 40), (10, 40)), ((20, 20), (30, 20), (30, 30), (20, 30))
    primitives = (
        Fill(layers.TEXT, (ring, hole)),
        Arc(layers.FRAME, (70, 20), 10, 0, 90),
        Text(layers.TEXT, "H", (50, 60), 10, "centre"),
        Text(layers.TEXT, "I", (90, 60), 10, "centre", 90),
    )
    page = pypdfium2.PdfDocument(boards_pdf([Board(1, "", 100, 100, primitives, "pass", ())]))[0]
    pixels = page.render(scale=10 / MM, grayscale=True).to_numpy().squeeze()[::-1]
    inked = [pixels[round(10 * y), round(10 * x)] < 128 for x, y in ((15, 15), (25, 25), (77.1, 27.1), (62.9, 12.9))]
    assert inked == [True, False, True, False]
    assert character_centre(page.get_textpage(), "H") == pytest.approx([50, 65], abs=0.1)
    assert character_centre(page.get_textpage(), "I") == pytest.approx([85, 60], abs=0.1)


def test_printing_can_be_cancelled():
    def cancel(done, _):
        if done:
            raise CancelledError

    with pytest.raises(CancelledError):
        boards_pdf(boards_of(box()), cancel)
