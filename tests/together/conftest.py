import pytest

from tests.harness.phones import Phones
from tests.harness.scene import Scene


@pytest.fixture
def phones(fao):
    """Where protocols meet, most phones ring about something that the test is not about."""
    return Phones(fao)


@pytest.fixture
def scene(fao):
    return Scene(fao)
