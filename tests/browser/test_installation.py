"""The ways in that do not start from a checkout. These tests need the package index."""

import os
import shutil
import subprocess
import sys
import tomllib
import zipfile

import nbformat
import pytest
from playwright.sync_api import expect

from tests.browser.actions import readout
from tests.browser.harness import jupyter, serving
from tests.support import DASHBOARDS, ROOT

pytestmark = pytest.mark.skipif(os.name == "nt", reason="Binder's steps are shell scripts")


def run(*command, **options):
    options |= {"stdout": subprocess.PIPE, "stderr": subprocess.STDOUT, "text": True}
    done = subprocess.run([str(part) for part in command], check=False, **options)
    assert done.returncode == 0, done.stdout[-6000:]
    return done.stdout


@pytest.fixture(autouse=True)
def _compile_once(monkeypatch):
    monkeypatch.delenv("PYTHONDONTWRITEBYTECODE", raising=False)


@pytest.fixture(scope="module")
def repository(tmp_path_factory):
    copy = tmp_path_factory.mktemp("binder") / "repository"
    shutil.copytree(ROOT, copy, ignore=shutil.ignore_patterns(".*", "node_modules", "__pycache__"))
    return copy


@pytest.fixture(scope="module")
def python(repository):
    """A clean environment after Binder's steps, taken with no Node.js within reach."""
    tools = repository.parent / "venv" / "bin"
    run(sys.executable, "-m", "venv", tools.parent)
    (tools / "bash").symlink_to(shutil.which("bash"))
    options = {"cwd": repository, "env": os.environ | {"PATH": str(tools)}}
    run(tools / "pip", "install", "--no-compile", "-r", "binder/requirements.txt", **options)
    run(repository / "binder" / "postBuild", **options)
    return tools / "python"


def test_binder_lists_the_packages_dependencies():
    project = tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]
    assert (ROOT / "binder" / "requirements.txt").read_text().split() == project["dependencies"]


def test_repo2docker_accepts_the_repository(repository):
    dockerfile = run(sys.executable, "-m", "repo2docker", "--no-build", "--user-id=1000", "--user-name=me", repository)
    for step in ("python=3.12", "binder/requirements.txt", "binder/postBuild"):
        assert step in dockerfile


def test_the_wheel_built_from_the_source_archive_is_whole(repository, tmp_path):
    run(sys.executable, "-m", "build", "--outdir", tmp_path, repository)
    with zipfile.ZipFile(next(tmp_path.glob("*.whl"))) as wheel:
        names = set(wheel.namelist())
    notebooks = {f"buckling_widgets/{p.relative_to(repository)}" for p in repository.glob("notebooks/**/*.ipynb")}
    sources = {str(p.relative_to(repository)) for p in repository.glob("buckling_widgets/**/*.*") if p.suffix != ".pyc"}
    assert {*notebooks, *sources, "buckling_widgets/__init__.pyi"} <= names


def test_binders_steps_give_a_package_that_works_outside_the_checkout(python, tmp_path):
    run(python, "-m", "pip", "check")
    assert "14.58477" in run(
        python.with_name("buckling-widgets"), "solve", ROOT / "tests/frames/portal.toml", cwd=tmp_path
    )
    run(python.with_name("buckling-widgets"), "notebooks", "course", cwd=tmp_path)
    assert len(list(tmp_path.glob("course/lessons/*.ipynb"))) == len(list(ROOT.glob("notebooks/lessons/*.ipynb")))


def test_the_installed_package_serves_its_own_notebooks(page, python, tmp_path):
    with serving("--warm=0", python=python, cwd=tmp_path) as (address, _server):
        page.goto(address)
        expect(page.locator("a.bw-card")).to_have_count(len(DASHBOARDS))
        page.close()


def test_binders_address_opens_the_dashboards(page, python, repository, tmp_path):
    """The page fails the test if it asks a CDN, as Voila's own template does."""
    shutil.copytree(repository / "notebooks", tmp_path / "served" / "notebooks")
    for path in tmp_path.glob("served/**/*.ipynb"):  # a lecturer's notebook names no template
        notebook = nbformat.read(path, 4)
        notebook.metadata.pop("voila", None)
        nbformat.write(notebook, path)
    with jupyter(tmp_path / "served", tmp_path, "jupyter_server", python) as (address, _server):
        page.goto(f"{address}/user/me/voila/render/notebooks/index.ipynb?token=test")
        page.locator("a.bw-card[href$='frames.ipynb']").click()
        expect(readout(page)).to_have_text("7.379")
        page.close()
