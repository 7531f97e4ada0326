"""An A4 document built from plain text: nothing given to it is read as markup."""

from collections.abc import Mapping, Sequence
from io import BytesIO
from xml.sax.saxutils import escape

from reportlab.lib.colors import HexColor
from reportlab.lib.pagesizes import A4
from reportlab.lib.styles import ParagraphStyle
from reportlab.lib.units import mm
from reportlab.pdfbase.pdfmetrics import stringWidth
from reportlab.pdfgen.canvas import Canvas
from reportlab.platypus import (
    CondPageBreak,
    Flowable,
    Indenter,
    LongTable,
    Paragraph,
    SimpleDocTemplate,
    Spacer,
    TableStyle,
)

from prumada.checks import Status
from prumada.detailing.drawing.figures import Figure
from prumada.detailing.drawing.lettering import SMALL, shortened
from prumada.detailing.drawing.listing import Listing
from prumada.detailing.drawing.stamps import STATUS_LAYERS
from prumada.exchange.pdf import font_name, paint
from prumada.language import msg
from prumada.progress import Progress

WIDTH_MM = 170.0
_LEFT = 25 * mm
_FRAME_PADDING = 6  # which SimpleDocTemplate adds on every side
_CELL_SIZE = 8
_CELL_PADDING = 3
_RULE = HexColor("#9a9a9a")
_SHADE = HexColor("#ececec")


class _Picture(Flowable):
    def __init__(self, figure: Figure) -> None:
        super().__init__()
        self._figure = figure.moved(-figure.box.left, -figure.box.bottom)
        self.width, self.height = figure.box.width * mm, figure.box.height * mm

    def draw(self) -> None:
        paint(self.canv, self._figure.primitives)


class _Bookmark(Flowable):
    def __init__(self, title: str) -> None:
        super().__init__()
        self._title = title

    def draw(self) -> None:
        key = self._title.split()[0]
        self.canv.bookmarkPage(key)
        self.canv.addOutlineEntry(self._title, key)


class Document:
    def __init__(self, title: str, subject: str) -> None:
        self._title, self._subject = title, subject
        self._fonts = {bold: font_name(bold) for bold in (False, True)}
        self._chapters = 0
        self._heading_break = CondPageBreak(0)
        self._story: list[Flowable] = [self._paragraph(title, 20, bold=True, after=4)]
        self._story.append(self._paragraph(subject, 14, after=10))

    def chapter(self, title: str, room_mm: float = 45) -> None:
        self._chapters += 1
        title = f"{self._chapters}. {title}"
        heading = self._paragraph(title, 13, bold=True, after=5)
        self._story += [Spacer(0, 10), CondPageBreak(room_mm * mm), _Bookmark(title), heading]

    def heading(self, title: str, room_mm: float = 32) -> None:
        """It moves to the next page unless `room_mm` is left on this one."""
        self._heading_break = CondPageBreak(room_mm * mm)
        self._story += [
            Spacer(0, 4),
            self._heading_break,
            self._paragraph(title, 10, bold=True, after=3),
        ]

    def text(self, text: str, status: Status = "pass", *, bold: bool = False) -> None:
        self._story.append(self._paragraph(text, 9.5, bold=bold, after=5, status=status))

    def steps(self, title: str, steps: Sequence[str]) -> None:
        lines = [Indenter(12), *(self._paragraph(step, 8.5, after=1) for step in steps), Indenter(-12)]
        self._story += [CondPageBreak(20 * mm), self._paragraph(title, 8.5, bold=True), *lines, Spacer(0, 3)]

    def picture(self, figure: Figure) -> None:
        self._story += [_Picture(figure), Spacer(0, 8)]

    def table(
        self,
        header: Sequence[str],
        aligns: str,
        rows: Sequence[Sequence[str]],
        statuses: Mapping[int, Status] | None = None,
        bold: Sequence[int] = (),
    ) -> None:
        """`aligns` has "l" or "r" per column; `statuses` and `bold` go by row. An empty header is left out."""
        head = [header] if header else []
        listed, marked = [*head, *rows], {row + len(head): each for row, each in (statuses or {}).items()}
        needs = [
            [stringWidth(cell, self._fonts[row < len(head)], _CELL_SIZE) + 2 * _CELL_PADDING + 1 for cell in cells]
            for row, cells in enumerate(listed)
        ]
        widths = _column_widths([max(column) for column in zip(*needs, strict=True)])

        def cell(row: int, column: int) -> str | Paragraph:
            """Plain where it fits, which is much faster to set."""
            if needs[row][column] <= widths[column]:
                return listed[row][column]
            return self._paragraph(
                listed[row][column], _CELL_SIZE, bold=row < len(head), status=marked.get(row, "pass")
            )

        if self._heading_break in self._story[-2:]:
            # A short table stays whole, under its heading.
            self._heading_break.height = max(self._heading_break.height, min(14 * len(listed) + 20, 70 * mm))
        everywhere = (0, 0), (-1, -1)
        style = TableStyle()
        style.add("FONT", *everywhere, self._fonts[False], _CELL_SIZE, 1.3 * _CELL_SIZE)
        style.add("VALIGN", *everywhere, "TOP")
        style.add("LINEBELOW", *everywhere, 0.25, _RULE)
        for side, padding in (
            ("LEFT", _CELL_PADDING),
            ("RIGHT", _CELL_PADDING),
            ("TOP", 1.5),
            ("BOTTOM", 1.5),
        ):
            style.add(f"{side}PADDING", *everywhere, padding)
        for column, align in enumerate(aligns):
            style.add("ALIGN", (column, 0), (column, -1), "RIGHT" if align == "r" else "LEFT")
            if column and align == "l" and aligns[column - 1] == "r":
                style.add("LINEBEFORE", (column, 0), (column, -1), 0.25, _RULE)
        if head:
            style.add("FONTNAME", (0, 0), (-1, 0), self._fonts[True])
            style.add("BACKGROUND", (0, 0), (-1, 0), _SHADE)
        for row in bold:
            style.add("FONTNAME", (0, row + len(head)), (-1, row + len(head)), self._fonts[True])
        for row, status in marked.items():
            if status != "pass":
                style.add("TEXTCOLOR", (0, row), (-1, row), HexColor(STATUS_LAYERS[status].colour))
        cells = [[cell(row, column) for column in range(len(aligns))] for row in range(len(listed))]
        self._story += [
            LongTable(cells, widths, style=style, repeatRows=len(head), splitInRow=1),
            Spacer(0, 7),
        ]

    def listing(self, listing: Listing) -> None:
        """Under its title; nothing if it has no rows."""
        if items := listing.items:
            self.heading(listing.title)
            statuses = {row: item.status for row, item in enumerate(items)}
            totals = [row for row, item in enumerate(items) if item.is_total]
            self.table(listing.header, listing.aligns, [listing.written(item) for item in items], statuses, totals)

    def pdf(self, progress: Progress) -> bytes:
        output, total = BytesIO(), len(self._story)
        template = SimpleDocTemplate(
            output,
            pagesize=A4,
            leftMargin=_LEFT - _FRAME_PADDING,
            rightMargin=A4[0] - _LEFT - WIDTH_MM * mm - _FRAME_PADDING,
            topMargin=18 * mm,
            bottomMargin=20 * mm,
            title=f"{self._title}: {self._subject}",
            author="",
            subject=self._subject,
            creator="Prumada",
            invariant=True,
            initialFontName=self._fonts[False],
        )
        remaining = list(self._story)  # which the build consumes

        def footer(canvas: Canvas, _: object) -> None:
            progress(
                max(1 - len(remaining) / total, 0),
                msg("Setting page {number}", number=canvas.getPageNumber()),
            )
            canvas.setFont(self._fonts[False], 7.5)
            canvas.drawString(_LEFT, 12 * mm, shortened(f"{self._title} · {self._subject}", 150, SMALL)[0])
            canvas.drawRightString(_LEFT + WIDTH_MM * mm, 12 * mm, str(canvas.getPageNumber()))

        template.build(remaining, onFirstPage=footer, onLaterPages=footer)
        return output.getvalue()

    def _paragraph(
        self, text: str, size: float, *, bold: bool = False, after: float = 0, status: Status = "pass"
    ) -> Paragraph:
        colour = HexColor(STATUS_LAYERS[status].colour)
        style = ParagraphStyle(
            "",
            fontName=self._fonts[bold],
            fontSize=size,
            leading=1.3 * size,
            spaceAfter=after,
            textColor=colour,
        )
        return Paragraph(escape(text), style)


def _column_widths(wanted: Sequence[float]) -> list[float]:
    """Filling the page's width; the widest columns give way if they must."""
    widths, room = list(wanted), WIDTH_MM * mm
    for done, index in enumerate(sorted(range(len(widths)), key=wanted.__getitem__)):
        widths[index] = min(widths[index], room / (len(widths) - done))
        room -= widths[index]
    return [width + room / len(widths) for width in widths]
