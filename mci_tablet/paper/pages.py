"""A finished PDF's pages as pictures, for the preview and the printer.

PDFium takes 5 MiB, so it is imported only once there is a document to show.
"""

import threading
from collections.abc import Iterator, Sequence
from contextlib import closing, contextmanager
from io import BytesIO
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from PIL.Image import Image

PDFIUM = threading.RLock()  # PDFium is not thread-safe, even across documents.


@contextmanager
def _page(data: bytes, number: int) -> Iterator[Any]:
    import pypdfium2

    with PDFIUM, closing(pypdfium2.PdfDocument(data)) as document, closing(document[number]) as page:
        yield page


def page_size(data: bytes, number: int) -> tuple[float, float]:
    """In points."""
    with _page(data, number) as page:
        return page.get_width(), page.get_height()


def page_picture(data: bytes, number: int, scale: float, upright: bool = False) -> "Image":
    """A page on white, at `scale` pixels to the point. With `upright`, a landscape page is turned on its side."""
    with _page(data, number) as page:
        turn = 270 if upright and page.get_width() > page.get_height() else 0
        with closing(page.render(scale, rotation=turn, rev_byteorder=True)) as bitmap:
            picture: Image = bitmap.to_pil().convert("RGB")
    return picture


def arranged(data: bytes, order: Sequence[int | None]) -> bytes:
    """A PDF of these pages, with a blank one for each None."""
    import pypdfium2

    with PDFIUM, closing(pypdfium2.PdfDocument(data)) as source, closing(pypdfium2.PdfDocument.new()) as result:
        result.import_pages(source, [page for page in order if page is not None])
        for index, page in enumerate(order):
            if page is None:
                result.new_page(*result.get_page_size(index - 1), index=index).close()
        result.save(buffer := BytesIO())
    return buffer.getvalue()
