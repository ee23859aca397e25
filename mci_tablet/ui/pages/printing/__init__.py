"""Paper from the app: choosing sheets, the preview, the printer, and saving."""

from mci_tablet.ui.pages.printing.pages import BlankSheetsPage, PacketPage, PrintPage, show_slip
from mci_tablet.ui.pages.printing.preview import show_pdf

__all__ = ["BlankSheetsPage", "PacketPage", "PrintPage", "show_pdf", "show_slip"]
