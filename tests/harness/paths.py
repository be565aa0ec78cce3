import os
import shutil
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[2]


def reference(name):
    path = ROOT.parent / "shared" / "data" / name
    if not path.exists():
        pytest.skip(f"the reference data {name} is not beside the checkout")
    return path


def program(*names):
    """A developer may lack it. CI may not."""
    if found := next(filter(None, map(shutil.which, names)), None):
        return found
    return (pytest.fail if os.environ.get("CI") else pytest.skip)(f"{names[0]} is not installed")
