import io
import re

import pikepdf
import pytest
from PIL import Image
from reportlab.lib.utils import ImageReader

from tests.extractors.drawing import LINES, Paper, encoded, pdf, typed, word_of

PLACE = (400, 600)
PATCH = (398, 597, 62, 14)


def dated(day="28.03.2025", *more):
    def draw(canvas):
        typed(canvas)
        canvas.drawString(290, 600, "Последний день:")
        canvas.drawString(*PLACE, day)
        for step in more:
            step(canvas)

    return draw


def patch(canvas, grey=1):
    canvas.setFillGray(grey)
    canvas.rect(*PATCH, stroke=0, fill=1)
    canvas.setFillGray(0)


def retyped(canvas):
    canvas.drawString(*PLACE, "21.06.2025")


def white_picture(canvas):
    canvas.drawImage(ImageReader(Image.new("RGB", (8, 8), "white")), *PATCH)


def field(canvas):
    canvas.acroForm.textfield("21.06.2025", x=398, y=595, width=70, height=17, borderWidth=0, fontSize=11)


def whitened(canvas):
    canvas.setFillGray(1)
    dated("28.03.2025")(canvas)
    canvas.setFillGray(0)
    dated("21.06.2025")(canvas)


def saved(document, **options):
    output = io.BytesIO()
    document.save(output, **options)
    return output.getvalue()


def turned(file):
    with pikepdf.open(io.BytesIO(file)) as document:
        document.pages[0].Rotate = 90
        return saved(document)


def appended(file, edit):
    """Saves as an editor does that leaves the old bytes alone: every object again, and a table that links back."""
    with pikepdf.open(io.BytesIO(file)) as document:
        edit(document)
        body, table = file + b"\n", b""
        for one in (one for one in document.objects if isinstance(one, pikepdf.Object)):
            text = one.unparse(resolved=True)
            if isinstance(one, pikepdf.Stream):
                data = one.read_raw_bytes()
                head = pikepdf.Dictionary({**dict(one.items()), "/Length": len(data)})
                text = head.unparse() + b"\nstream\n" + data + b"\nendstream"
            table += b"%d 1\n%010d 00000 n \n" % (one.objgen[0], len(body))
            body += b"%d 0 obj\n%s\nendobj\n" % (one.objgen[0], text)
        before = re.findall(rb"startxref\s+(\d+)", file)[-1]
        trailer = b"<</Size %d /Root %d 0 R /Prev %s>>" % (len(document.objects) + 1, document.Root.objgen[0], before)
    return body + b"xref\n0 1\n0000000000 65535 f \n%strailer\n%s\nstartxref\n%d\n%%%%EOF\n" % (
        table,
        trailer,
        len(body),
    )


def redrawn(draw):
    other = pikepdf.open(io.BytesIO(pdf(draw)))

    def edit(document):
        document.pages.append(other.pages[0])
        document.pages[0].Contents, document.pages[0].Resources = (
            document.pages[-1].Contents,
            document.pages[-1].Resources,
        )
        del document.pages[-1]

    return edit


def inserted(draw, *, replacing=False):
    other = pikepdf.open(io.BytesIO(pdf(draw)))

    def edit(document):
        document.pages.insert(0, other.pages[0])
        if replacing:
            del document.pages[1]

    return edit


def annotated(subtype, drawing, **entries):
    def edit(document):
        font = {"/F": {"/Type": pikepdf.Name.Font, "/Subtype": pikepdf.Name.Type1, "/BaseFont": pikepdf.Name.Helvetica}}
        look = document.make_stream(drawing, BBox=[0, 0, 62, 14], Resources={"/Font": font}, Subtype=pikepdf.Name.Form)
        note = pikepdf.Dictionary(Subtype=pikepdf.Name(subtype), Rect=[398, 597, 460, 611], AP={"/N": look}, F=4)
        for name, value in entries.items():
            note[f"/{name}"] = value
        document.pages[0].Annots = [*document.pages[0].get("/Annots", []), document.make_indirect(note)]

    return edit


def sign(document):
    value = pikepdf.Dictionary(Contents=b"\x30\x00", ByteRange=[0, 1, 2, 3])
    stamp = b"BT /F 8 Tf 1 3 Td (Signed 2025) Tj ET"
    annotated("/Widget", stamp, FT=pikepdf.Name.Sig, T=f"s{len(document.objects)}", V=value)(document)
    note = document.pages[0].Annots[-1]
    note.Rect = [398, 97, 460, 111]
    document.Root.AcroForm = {"/Fields": [*document.Root.get("/AcroForm", {}).get("/Fields", []), note]}


def note(canvas):
    canvas.drawString(70, 30, "Входящий 15 от 07.07.2025")


ORIGINAL = pdf(dated())
TYPED_NOTE = b"BT /F 11 Tf 1 3 Td (21.06.2025) Tj ET"
ALTERED = {
    "a white box": (lambda: pdf(dated("28.03.2025", patch, retyped)), "covered"),
    "a tinted box": (lambda: pdf(dated("28.03.2025", lambda canvas: patch(canvas, 0.9), retyped)), "covered"),
    "a white picture": (lambda: pdf(dated("28.03.2025", white_picture, retyped)), "covered"),
    "white ink": (lambda: pdf(whitened), "covered"),
    "a form field": (lambda: pdf(dated("28.03.2025", field)), "covered"),
    "a note": (lambda: appended(ORIGINAL, annotated("/FreeText", b"1 g 0 0 62 14 re f 0 g " + TYPED_NOTE)), "covered"),
    "a white box on a turned page": (lambda: turned(pdf(dated("28.03.2025", patch, retyped))), "covered"),
    "new content": (lambda: appended(ORIGINAL, redrawn(dated("21.06.2025"))), "revised"),
    "a new page": (lambda: appended(ORIGINAL, inserted(dated("21.06.2025"), replacing=True)), "revised"),
    "new content in a signed file": (
        lambda: appended(appended(ORIGINAL, sign), redrawn(dated("21.06.2025"))),
        "after_signing",
    ),
}
HONEST = {
    "as made": lambda: ORIGINAL,
    "packed anew": lambda: saved(pikepdf.open(io.BytesIO(ORIGINAL)), linearize=True),
    "saved again": lambda: appended(ORIGINAL, lambda document: None),
    "turned upright": lambda: appended(turned(ORIGINAL), lambda document: document.pages[0].rotate(0, relative=False)),
    "signed twice": lambda: appended(appended(ORIGINAL, sign), sign),
    "noted at reception": lambda: appended(ORIGINAL, redrawn(dated("28.03.2025", note))),
    "merged with its like": lambda: appended(appended(ORIGINAL, sign), inserted(dated("21.06.2025"))),
    "filled in": lambda: appended(pdf(dated("__________")), redrawn(dated("__________", patch, retyped))),
    "on a shaded cell": lambda: pdf(dated("", lambda canvas: patch(canvas, 0.9), retyped)),
    "highlighted": lambda: pdf(
        dated("28.03.2025", lambda canvas: (canvas.setFillAlpha(0.3), patch(canvas, 0.7), canvas.setFillAlpha(1)))
    ),
}


def holds(alteration, word):
    left, top, right, bottom = word.box
    box = alteration.box
    return box[0] < (left + right) / 2 < box[2] and box[1] < (top + bottom) / 2 < box[3]


@pytest.mark.slow
@pytest.mark.parametrize("way", ALTERED)
def test_a_changed_date_is_marked_with_what_it_was(read, way):
    make, how = ALTERED[way]
    page = read(make())
    (alteration,) = page.alterations
    assert (alteration.earlier, alteration.how) == ("28.03.2025", how)
    assert [word.text for word in page.words if holds(alteration, word)] == ["21.06.2025"]


@pytest.mark.parametrize("way", HONEST)
def test_a_file_that_hides_nothing_has_no_alteration(read_all, way):
    pages = read_all(HONEST[way]())
    assert all(page.words and not page.alterations for page in pages)


@pytest.mark.slow
def test_a_blank_filled_after_signing_is_marked(read):
    page = read(appended(appended(pdf(dated("")), sign), annotated("/FreeText", TYPED_NOTE)))
    (alteration,) = page.alterations
    assert (alteration.earlier, alteration.how) == ("", "after_signing")
    assert holds(alteration, word_of(page, "21.06"))


def test_a_word_that_was_only_hidden_marks_those_beside_it(read):
    def draw(canvas):
        typed(canvas)
        canvas.drawString(335, 600, "Опьянение")
        canvas.drawString(*PLACE, "не выявлено")
        canvas.setFillGray(1)
        canvas.rect(398, 597, 15, 14, stroke=0, fill=1)

    page = read(pdf(draw))
    (alteration,) = page.alterations
    assert alteration.earlier == "не"
    assert holds(alteration, word_of(page, "выявлено"))


@pytest.mark.slow
def test_what_a_scan_shows_under_a_patch_is_read(read):
    paper = Paper(LINES)
    paper.write("28.03.2025", 1111, 645)

    def draw(canvas):
        canvas.drawImage(ImageReader(io.BytesIO(encoded(paper.image))), 0, 0, 595, 842)
        patch(canvas)
        retyped(canvas)

    page = read(pdf(draw))
    (alteration,) = page.alterations
    assert alteration.earlier == "28.03.2025"
    assert holds(alteration, word_of(page, "21.06"))
