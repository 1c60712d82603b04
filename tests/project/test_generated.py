"""The generated files are current, and `python -m tools` rebuilds them."""

import pytest

from tools import __main__ as command
from tools import generated
from tools.generated import GENERATED, ROOT


@pytest.mark.parametrize("name", [name for name, file in GENERATED.items() if not file.is_picture])
def test_it_is_current(name):
    file = GENERATED[name]
    is_current = file.holds(file.make())
    assert is_current, f"{file.path} is stale. Rebuild it: python -m tools {name}"


def test_every_picture_is_on_the_list():
    listed = {ROOT / file.path for file in GENERATED.values() if file.is_picture}
    assert listed == set((ROOT / "docs" / "images").iterdir())


@pytest.fixture
def checkout(tmp_path, monkeypatch):
    (tmp_path / "docs" / "images").mkdir(parents=True)
    monkeypatch.setattr(generated, "ROOT", tmp_path)
    monkeypatch.setattr(command, "ROOT", tmp_path)
    return tmp_path


def test_it_rebuilds_only_what_is_named_and_stale(checkout, capsys):
    page = checkout / "docs" / "functions.md"
    page.write_text("stale")
    command.main(["functions", "functions"])
    assert capsys.readouterr().out == "docs/functions.md: written\ndocs/functions.md: up to date\n"
    assert "GEM_CHECK" in page.read_text(encoding="utf-8")
    assert [path for path in checkout.rglob("*") if path.is_file()] == [page]


def test_without_poppler_a_picture_is_left_and_the_rest_is_rebuilt(checkout, monkeypatch, capsys):
    monkeypatch.setenv("PATH", "")
    picture = checkout / "docs" / "images" / "report.png"
    picture.write_text("earlier")
    command.main(["report", "check", "functions"])
    assert capsys.readouterr().out.count("left as it is, since Poppler is not installed") == 2
    assert picture.read_text() == "earlier"
    assert (checkout / "docs" / "functions.md").exists()


def test_an_unknown_name_is_refused_before_anything_is_written(checkout, capsys):
    with pytest.raises(SystemExit):
        command.main(["functions", "workbok"])
    assert "Use any of: input, functions" in capsys.readouterr().err
    assert not (checkout / "docs" / "functions.md").exists()
