"""What the engineer chooses of the boards: paper, members, moves and the logo."""

import base64
import random
from io import BytesIO

import pypdfium2
import pytest
from msgspec.structs import replace
from PIL import Image

from detailing.sample_buildings import boards_of, box, mixed, results_of
from prumada.detailing.bars.shapes import kg_per_metre
from prumada.detailing.boards import make_boards
from prumada.detailing.drawing import layers
from prumada.detailing.drawing.primitives import Text
from prumada.detailing.quantities import quantities, totals
from prumada.exchange.pdf import boards_pdf
from prumada.findings import InputError
from prumada.model.board_choices import Member, MovedDetail
from prumada.model.edits import structural_part, with_board_choices
from prumada.model.logo import read_logo, stored_logo
from prumada.model.project import Plan, Slab, TitleBlock
from prumada.model.project_file import load_project, save_project

MM = 72 / 25.4


def chosen(project=None, **choices):
    project = with_board_choices(project or box(), language="en", **choices)
    return make_boards(results_of(box()), project=project)


def texts(primitives):
    return [each.text for each in primitives if isinstance(each, Text)]


def encoded(image, kind="PNG"):
    output = BytesIO()
    image.save(output, kind)
    return output.getvalue()


def pillar_steel(boards):
    details = [detail for board in boards if board.title.startswith("Pillars:") for detail in board.details]
    bars = [bar for detail in details for bar in detail.bars]
    return sum(bar.quantity * bar.shape.cut_cm / 100 * kg_per_metre(bar.shape.diameter_mm) for bar in bars)


def test_a_small_house_takes_small_sheets():
    boards = boards_of(box((3.0,)), "auto")
    assert {board.paper for board in boards} <= {"A3", "A2"}
    assert (boards[0].width_mm, boards[0].height_mm) == (420, 297)
    assert "Scale 1:50" in texts(next(board for board in boards if board.title.startswith("Formwork")).primitives)


@pytest.mark.parametrize(("project", "paper"), [(box(), "auto"), (mixed(25), "A3")])
def test_the_schedules_of_pillars_total_their_quantities(project, paper):
    expected = totals(quantities(results_of(project)))["pillar"].steel_kg
    assert pillar_steel(boards_of(project, paper)) == pytest.approx(expected)


def test_the_concrete_of_a_bay_by_hand():
    found = quantities(results_of(box()))
    assert found[0, "pillar"].concrete_m3 == pytest.approx(4 * 0.2 * 0.3 * 3)
    assert found[0, "beam"].concrete_m3 == pytest.approx(2 * (4.8 + 3.7) * 0.2 * 0.5)
    assert found[0, "slab"].concrete_m3 == pytest.approx(4.8 * 3.8 * 0.1, rel=1e-3)


def test_what_is_left_out_is_named_and_not_scheduled():
    boards = chosen(left_out=(Member("pillar", "P2"),), skipped=("formwork",))
    assert not [board for board in boards if board.title.startswith("Formwork")]
    assert pillar_steel(boards) == pytest.approx(0.75 * pillar_steel(boards_of(box(), "auto")))
    listed = "|".join(texts(boards[0].primitives))
    assert "Left out of this set|Kind|Members|Formwork|All of these boards|Pillars|P2|" in listed


def test_elevations_take_the_scale_asked_for():
    written = [text for board in chosen(elevation_scale=75) for text in texts(board.primitives)]
    assert any(text.startswith("Elevation 1:75") for text in written)


def test_a_move_that_does_not_fit_is_set_aside():
    choices = {"paper": "A1", "skipped": ("formwork", "pillars", "beams", "slabs")}
    board = chosen(**choices)[1]
    first = board.details[0].figure.box
    # In the clear, on the first detail, on the title block, and across the frame.
    for at, fits in (((40, 120), True), ((first.left, first.top), False), ((700, 50), False), ((5, 120), False)):
        moved = chosen(**choices, moves=(MovedDetail(board.key, 1, at),))[1]
        box_now, box_before = (each.details[1].figure.box for each in (moved, board))
        assert moved.lost_moves != fits
        assert (box_now.left, box_now.top) == pytest.approx(at if fits else (box_before.left, box_before.top))


def test_formwork_shows_the_camber_that_a_slab_needs():
    plan = box().plans[0]
    thin = Slab("L1", plan.slabs[0].outline, 0.08, finishes=5.0, live=3.0)
    project = replace(box((3.0,)), plans=(Plan("floor", plan.beams, (thin,)),))
    board = next(board for board in boards_of(project) if board.title.startswith("Formwork"))
    marks = texts(each for each in board.details[0].figure.primitives if each.layer == layers.CAMBER)
    # The most that 13.3 allows is 400 cm / 350, in steps of half a centimetre.
    assert marks in (["cf=0.5"], ["cf=1"])


def test_the_logo_is_printed_in_the_title_block_in_its_proportions():
    logo = stored_logo(encoded(Image.new("RGB", (2000, 500), "red"), "JPEG"), "logo.jpg")
    boards = chosen(replace(box(), title_block=TitleBlock(logo=logo)), paper="A3", skipped=("beams", "slabs"))
    page = pypdfium2.PdfDocument(boards_pdf(boards[:1]))[0]
    (image,) = page.get_objects([pypdfium2.raw.FPDF_PAGEOBJ_IMAGE])
    left, bottom, right, top = (edge / MM for edge in image.get_bounds())
    assert 230 < left < right < 270
    assert 30 < bottom < top < 54
    assert (right - left) / (top - bottom) == pytest.approx(4, rel=0.01)


def test_a_logo_is_kept_small_and_a_bad_one_is_refused():
    noise = encoded(Image.frombytes("RGB", (700, 700), random.Random(1).randbytes(3 * 700**2)))
    assert len(read_logo(stored_logo(noise, "noise.png")).png) <= 300 * 1024
    for content in (b"", b"not an image", noise[:5000]):
        with pytest.raises(InputError, match="not a PNG or JPEG"):
            stored_logo(content, "logo.png")
    with pytest.raises(InputError, match="too large"):
        stored_logo(encoded(Image.new("1", (7000, 7000))), "logo.png")
    for stored in ("???", "é", base64.b64encode(noise).decode()):
        with pytest.raises(InputError, match="title_block: logo"):
            read_logo(stored)


def test_choices_are_saved_and_results_do_not_depend_on_them(tmp_path):
    logo = stored_logo(encoded(Image.new("RGBA", (8, 8))), "logo.png")
    project = replace(box(), name="Other", title_block=TitleBlock("Client", logo=logo))
    project = with_board_choices(project, paper="A2", worked=(Member("beam", "V1", "floor"),))
    save_project(project, tmp_path / "saved.prumada")
    assert load_project(tmp_path / "saved.prumada") == project
    assert structural_part(project) == structural_part(box())
    with pytest.raises(InputError, match="plan_scale"):
        save_project(with_board_choices(project, plan_scale=0), tmp_path / "saved.prumada")
