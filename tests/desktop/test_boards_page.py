"""The page of the boards, worked with the mouse and the keyboard."""

import numpy as np
import openpyxl
import pypdfium2
import pytest
from PIL import Image
from PySide6.QtCore import QPoint, Qt
from PySide6.QtPrintSupport import QPrintDialog, QPrinter
from PySide6.QtTest import QTest

from detailing.sample_buildings import box, results_of
from detailing.shed_samples import shed
from prumada.detailing.drawing.primitives import Text
from prumada.model.board_choices import Member
from prumada.model.edits import structural_part, with_board_choices
from prumada_desktop.boards.member_tree import DRAWN, WORKED
from steel_builders import braced_block
from window_user import CTRL, LEFT

MM = 72 / 25.4


@pytest.fixture
def page(user):
    project = with_board_choices(box((3.0,)), language="en", paper="A1", skipped=("beams", "slabs"))
    user.open(project)
    user.processor.adopt(results_of(structural_part(project)))
    user.go_to(user.workspace.boards)
    return user.workspace.boards


def texts(board):
    return [each.text for each in board.primitives if isinstance(each, Text)]


def drag_detail(user, page, index, to):
    view = page.view
    start, end = (view.view.to_screen(at).toPoint() for at in (view.board.details[index].figure.box.centre, to))
    user.drag(view, start, end)
    return view.board.details[index].figure.box


def tick(user, tree, item, column):
    tree.scrollToItem(item)
    cell = tree.visualRect(tree.indexFromItem(item, column))
    before = user.project
    QTest.mouseClick(tree.viewport(), LEFT, pos=QPoint(cell.left() + 10, cell.center().y()))
    user.wait(lambda: user.project != before)
    user.settle()


def test_details_move_within_the_frame_and_never_onto_each_other(user, page):
    user.row(page.list, 1)
    home = page.view.board.details[0].figure.box
    moved = drag_detail(user, page, 0, (300, 200))
    assert moved.centre == pytest.approx((300, 200), abs=2)
    user.key(Qt.Key.Key_Up)
    assert page.view.board.details[0].figure.box.top == pytest.approx(moved.top + 2)

    cornered = drag_detail(user, page, 0, (2, 2))
    assert (cornered.left, cornered.bottom) == pytest.approx((24, 14), abs=0.01)
    for taken in (page.view.board.details[1].figure.box.centre, (750, 30)):
        assert drag_detail(user, page, 0, taken) == cornered
        assert "overlap" in page.status.prompt.text()

    user.key(Qt.Key.Key_Z, CTRL)
    assert page.view.board.details[0].figure.box.left == pytest.approx(moved.left)
    user.press("reset_moves")
    assert page.view.board.details[0].figure.box == home
    assert user.processor.current_results


def test_choices_redraw_the_boards_and_keep_the_results(user, page, tmp_path):
    results = user.processor.current_results
    user.choose("boards.paper", "A3")
    user.settle()
    assert {row[1] for row in page.list.texts} == {"A3"}
    user.type("title_block.client", "Construtora Sul")
    assert "Construtora Sul" in texts(page.view.board)

    (tmp_path / "bad.png").write_text("not an image")
    user.press("choose_logo")
    user.answer_file(tmp_path / "bad.png")
    assert "bad.png is not a PNG or JPEG" in user.dismiss()
    Image.new("RGB", (90, 60), "#ff0000").save(tmp_path / "logo.png")
    user.press("choose_logo")
    user.answer_file(tmp_path / "logo.png")
    user.settle()
    assert page.view.grab().toImage().pixelColor(page.view.view.to_screen((250, 42)).toPoint()).name() == "#ff0000"

    user.tab(page.choices, 1)
    tick(user, page.tree, page.tree.members[Member("pillar", "P2")], DRAWN)
    assert {"Left out of this set", "P2"} <= set(texts(page.boards[0]))
    tick(user, page.tree, page.tree.members[Member("pillar", "P1")].parent(), WORKED)
    assert {Member("pillar", f"P{n}") for n in range(1, 5)} <= set(user.project.boards.worked)
    assert user.processor.current_results is results
    assert not page.banner.isVisible()


def test_quantities_show_and_export(user, page, tmp_path):
    assert page.quantities.texts[0][:4] == ["Whole building", "Pillars", "0.72", "12.0"]
    user.press("save_xlsx")
    user.answer_file(tmp_path / "house.xlsx")
    assert "house.xlsx" in user.dismiss()
    assert "Quantities" in openpyxl.load_workbook(tmp_path / "house.xlsx").sheetnames


def test_drawing_can_be_cancelled_and_taken_up_again(user, page):
    user.session.edit("paper", with_board_choices(user.project, paper="A4"))
    QTest.mouseClick(page.status.cancel, LEFT)
    user.settle()
    assert not page.boards
    user.press("draw_boards")
    user.settle()
    assert {board.paper for board in page.boards} == {"A4"}


def test_a_printer_gets_each_board_on_its_paper_at_true_scale(user, page, tmp_path):
    user.choose("boards.paper", "Automatic")
    user.settle()
    user.press("print_boards")
    dialog = user.dialog(QPrintDialog)
    dialog.reject()
    printer = QPrinter(QPrinter.PrinterMode.HighResolution)
    printer.setOutputFileName(str(tmp_path / "printed.pdf"))
    page.print_on(printer)
    user.settle()

    document = pypdfium2.PdfDocument((tmp_path / "printed.pdf").read_bytes())
    for sheet, board in zip(document, page.boards, strict=True):
        assert np.array(sheet.get_size()) / MM == pytest.approx([board.width_mm, board.height_mm], abs=0.3)
    # The pillars are the only shapes of 20 × 30 cm, which at 1:50 is 4 × 6 mm.
    bounds = np.array([each.get_bounds() for each in document[1].get_objects([pypdfium2.raw.FPDF_PAGEOBJ_PATH])]) / MM
    corners = bounds[np.abs(bounds[:, 2:] - bounds[:, :2] - [4, 6]).max(axis=1) < 0.02, :2]
    assert np.ptp(corners, axis=0) == pytest.approx([100, 80], abs=0.02)


def test_steel_members_and_their_boards_can_be_left_out(user):
    project = with_board_choices(braced_block(storeys=1), language="en")
    user.open(project)
    user.processor.adopt(results_of(structural_part(project)))
    page = user.workspace.boards
    user.go_to(page)
    assert list(page.tree.kinds) == ["locations", "steel"]

    def labels():
        return {text.split(";")[0] for board in page.boards[1:] for text in texts(board)}

    assert "VM3" in labels()
    tick(user, page.tree, page.tree.members[Member("steel_beam", "VM3", "Floor")], DRAWN)
    assert "VM3" not in labels()
    assert "VM3" in texts(page.boards[0])
    tick(user, page.tree, page.tree.kinds["steel"], DRAWN)
    assert not [board for board in page.boards if board.title.startswith("Steelwork")]


def test_a_panel_or_all_of_them_can_be_left_out(user):
    project = with_board_choices(shed(), language="en", skipped=("locations", "steel"))
    user.open(project)
    user.processor.adopt(results_of(structural_part(project)))
    page = user.workspace.boards
    user.go_to(page)
    tree, door = page.tree, Member("panel", "PA2")

    def detailed():
        return {member for board in page.boards for detail in board.details for member in detail.members}

    assert door in detailed()
    tick(user, tree, tree.members[door], DRAWN)
    assert user.project.boards.left_out == (door,)
    assert len(detailed()) == 13
    tick(user, tree, tree.kinds["panels"], DRAWN)
    assert [board.title for board in page.boards] == ["Drawing list"]
