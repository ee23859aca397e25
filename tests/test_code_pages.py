import pytest

from mci_tablet.errors import Problem
from mci_tablet.files import read_text


@pytest.mark.parametrize(
    "text",
    [
        "José Muñoz, Peña, Zoë, Renée, MARÍA ÁNGEL",
        "François, Hélène, Benoît, Côté, Sacré-Cœur, à l’hôpital",
        "Jürgen Weiß, Größe, Søren, Håkan, Hämäläinen",
        "João, Conceição, Simões, Inês, Niccolò, Miloš",
        "“Level 2” – 5°, ½ mile… ¿Dónde? £5, 2º piso, 10 µg, 2×4",
    ],
)
def test_western_text_in_windows_1252_is_read(tmp_path, text):
    (tmp_path / "script").write_bytes(text.encode("cp1252"))
    assert read_text(tmp_path / "script", 1000) == text


@pytest.mark.parametrize(
    ("page", "names"),
    [
        ("cp1250", "Łódź, Wałęsa, Dąbrowski, Gdańsk, Jędrzej, Dvořák, Němec, Čapek, Kovač, Petrović, Erdős, Ştefan"),
        ("cp1251", "Иванов, Ян, Больница"),
        ("cp1253", "Νίκος"),
        ("cp1254", "Yılmaz, Doğan, Şahin"),
        ("cp1255", "דוד"),
        ("cp1256", "محمد"),
        ("cp1257", "Bērziņš"),
        ("cp850", "Muñoz, José, Müller"),
        ("cp932", "さくら, 田中"),
        ("gbk", "王伟"),
        ("cp949", "김민수"),
    ],
)
def test_another_code_page_is_refused_by_name_and_never_garbled(tmp_path, page, names):
    for name in names.split(", "):
        (tmp_path / "script").write_bytes(f'{{}}\n{{"name": "{name}"}}'.encode(page))
        with pytest.raises(Problem, match=r"script.* code page.*Save it as UTF-8"):
            pytest.fail(f"{name} was read as {read_text(tmp_path / 'script', 1000)}")
