"""What several test modules need."""

import os
from pathlib import Path

import pytest

PROJECT = Path(__file__).resolve().parent.parent


def shared(relative):
    """A path in the public data beside the checkout. Skips the test where that is absent, except in CI."""
    path = PROJECT.parent / "shared" / relative
    if not path.exists():
        (pytest.fail if os.environ.get("CI") else pytest.skip)(f"no public data at {path}")
    return path
