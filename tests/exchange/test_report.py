"""The calculation report, read back by another library."""

from dataclasses import replace
from functools import cache

import pypdfium2
import pytest

from detailing.sample_buildings import box, flat, long, mixed, results_of
from prumada.exchange.report import floors, report_pdf
from prumada.exchange.report.document import Document
from prumada.language import ENGLISH, PORTUGUESE, msg
from prumada.model.board_choices import Member
from prumada.model.edits import with_board_choices
from prumada.progress import CancelledError, silent

MM = 72 / 25.4


@cache
def report_of(project, language):
    return pypdfium2.PdfDocument(report_pdf(results_of(project), language))


@cache
def words_of(project):
    return " ".join(
        word for page in report_of(project, ENGLISH) for word in page.get_textpage().get_text_range().split()
    )


def test_names_print_as_typed():
    for name in ("Edifício <São João> & Cia", "P5 <a&b>", "1º andar", "Construtora Ipê"):
        assert name in words_of(mixed(25))


def test_it_says_what_fails_and_what_was_not_checked():
    written = words_of(mixed(25))
    assert "The structure as a whole: FAILS" in written
    assert "A qualified engineer must review" in written
    assert "foundations and soil" in written.split("What was not checked")[1]
    for finding in results_of(mixed(25)).findings:
        assert str(finding.message) in written


def test_it_shows_the_records_of_the_analysis():
    analysis, written = results_of(mixed(25)).analysis, words_of(mixed(25))
    for stability in analysis.linear.stability:
        assert f"{stability.added_moment:.1f} {stability.gamma_z:.3f}" in written
    for combination in (*analysis.combinations, *analysis.service):
        assert combination.name in written
    # NBR 6123 by hand at z = 9 m, category III, class A: S2 = 0.94·0.9^0.10 and q = 0.613·(35·S2)².
    assert "Cobertura 9.00 1.00 0.930 0.650" in written


def test_it_shows_every_check_of_a_governing_lift():
    pillar = next(each for each in results_of(mixed(25)).pillars if each.name == "P3")
    design = max((each.design for each in pillar.lifts), key=lambda each: (each.status != "pass", each.utilisation))
    written = words_of(mixed(25)).split("P3 in storey")[-1]
    for check in design.checks:
        assert f"{check.demand:.2f} {check.capacity:.2f}" in written
        for step in check.steps:
            assert " ".join(str(step).split()) in written


def test_punching_does_not_pass_on_forces_that_are_in_doubt():
    def punching(results):
        document = Document("", "")
        floors.summary(document, results, ENGLISH)
        pages = pypdfium2.PdfDocument(document.pdf(silent))
        return " ".join(page.get_textpage().get_text_range() for page in pages).split("Punching: ")[-1]

    results = results_of(flat(30))
    doubted = replace(results, analysis=replace(results.analysis, objection=msg("Unstable.")))
    assert punching(results).count("PASSES") == punching(doubted).count("NOT CHECKED") > 0
    assert "PASSES" not in punching(doubted)


def test_a_project_without_wind_reports_its_out_of_plumb():
    written = words_of(box())
    assert "The project has no wind." in written
    assert "+X Out-of-plumb +X 1/" in written
    assert "The structure as a whole: PASSES" in written


@pytest.mark.parametrize("language", [ENGLISH, long(PORTUGUESE)])
def test_everything_stays_within_the_margins_of_a4(language):
    for page in report_of(mixed(25), language):
        assert page.get_size() == pytest.approx((210 * MM, 297 * MM), abs=0.01)
        for each in page.get_objects():
            left, bottom, right, top = (edge / MM for edge in each.get_bounds())
            assert 24 <= left <= right <= 196
            assert 10 <= bottom <= top <= 282


def test_setting_the_pages_can_be_cancelled():
    def cancel(done, _):
        if done > 0.6:
            raise CancelledError

    with pytest.raises(CancelledError):
        report_pdf(results_of(box()), ENGLISH, cancel)


def test_it_gives_quantities_and_a_line_for_each_beam_and_slab():
    written = words_of(box())
    # Four 20 × 30 pillars, 3 m high: 0.72 m³ within 12 m² of formwork.
    assert "S1 Pillars 0.72 12.0" in written
    summary = written.split("Summary of the beams and slabs")[1]
    for words in ("V1 20×50", "V4 20×50", "L1 h=10", "Camber (cm)"):
        assert words in summary


def test_it_gives_the_steps_of_the_members_chosen_and_no_others():
    worked = Member("pillar", "P3"), Member("beam", "V2", "floor")
    content = report_pdf(results_of(box()), ENGLISH, project=with_board_choices(box(), worked=worked))
    pages = (page.get_textpage().get_text_range() for page in pypdfium2.PdfDocument(content))
    written = " ".join(" ".join(pages).split()).split("Pillar calculations")[1]
    for words in ("P3 in storey", "fcd = fck/γc = 30/1.4 = 21.43 MPa", "V2 20×50:"):
        assert words in written
    for words in ("P1 in storey", "V1 20×50:", "L1 h=10:"):
        assert words not in written
