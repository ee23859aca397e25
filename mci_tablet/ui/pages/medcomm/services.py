"""A hospital's services, each answered yes, no or not known in one tap."""

from mci_tablet.incident import actions as do
from mci_tablet.incident.hospitals.state import ALL_SERVICES, Hospital
from mci_tablet.protocol.terms import Service
from mci_tablet.ui.shell.page import Page
from mci_tablet.ui.shell.session import Session
from mci_tablet.ui.widgets import CENTER, Button, Cell, Column, Grid

_ANSWERS = {"Yes": True, "No": False, "Not known": None}


class HospitalServicesPage(Page):
    def __init__(self, session: Session, name: str) -> None:
        super().__init__(session, f"What does {name} have?")
        self._name = name
        columns = [Column("Service", 2), *(Column(answer, 1, CENTER) for answer in _ANSWERS)]
        self._grid = Grid("Services", columns, "This hospital is off the sheet.")
        self.tools.append(Button("Done", self.leave))
        self.add(self._grid)

    def refresh(self) -> None:
        hospital = self.incident.hospitals.get(self._name)
        self._grid.fill([self._cells(hospital, service) for service in ALL_SERVICES] if hospital else [], list)

    def _cells(self, hospital: Hospital, service: Service) -> list[Cell]:
        unconfirmed = "Unconfirmed: tap its answer to confirm" if service in hospital.unconfirmed else ""
        cells = [Cell(service.replace("-", " ").capitalize(), unconfirmed, bold=True, urgent=True)]
        for words, answer in _ANSWERS.items():
            current = hospital.offers(service) is answer
            tap = self.does(do.ListHospital.answering(hospital, service, answer))
            cells.append(Cell(words, tap=tap, tone="current" if current else "quiet", bold=current))
        return cells
