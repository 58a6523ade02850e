"""The name by which work is found again after a new launch must be the one that BinderHub gives."""

import pytest

from buckling_widgets.explorer.host import host


@pytest.mark.parametrize(
    ("repository", "name"),
    [
        ("", ""),
        ("https://example.invalid/Owner/Course.git", "owner-course"),
        # As launched on mybinder.org.
        ("https://github.com/imjoy-team/imjoy-binder-image", "imjoy-team-imjoy-binder-image"),
        ("https://github.com/GESIS-Methods-Hub/minimal-example-qmd-rstats-units", "gesis-methods-h-md-rstats-units"),
    ],
)
def test_a_launch_is_named_after_its_repository(monkeypatch, repository, name):
    monkeypatch.setenv("BINDER_REPO_URL", repository)
    assert host().launch_name() == name
