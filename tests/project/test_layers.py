"""The import contracts of pyproject.toml: imports run down the layers, and never in a circle."""

import shutil
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).parents[2]
LINT = "import sys, importlinter.cli as c; sys.exit(c.lint_imports(no_cache=True))"


def lint(folder):
    command = [sys.executable, "-X", "utf8", "-c", LINT]
    return subprocess.run(command, cwd=folder, capture_output=True, encoding="utf-8")


def test_every_contract_is_kept():
    found = lint(ROOT)
    assert found.returncode == 0, found.stdout


def test_an_import_upward_and_a_circle_within_a_package_are_found(tmp_path):
    shutil.copy(ROOT / "pyproject.toml", tmp_path)
    shutil.copytree(ROOT / "gem_xl", tmp_path / "gem_xl")
    for module, imported in (("ec3/fire", "checks.basis"), ("fe/mesh", "fe.analysis")):
        with (tmp_path / "gem_xl" / f"{module}.py").open("a", encoding="utf-8") as file:
            file.write(f"\ndef late():\n    import gem_xl.{imported}\n")
    found = lint(tmp_path)
    assert found.returncode == 1
    assert "gem_xl.ec3 is not allowed to import gem_xl.checks" in found.stdout
    assert "No cycles are allowed in gem_xl.fe" in found.stdout
