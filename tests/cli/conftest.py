import pytest
from click.testing import CliRunner

from bot.cli import main


@pytest.fixture
def calldown(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr("bot.logs.configure", lambda: None)

    def run(*arguments, input=None, **env):
        return CliRunner().invoke(main, arguments, input=input, env=env, catch_exceptions=False)

    return run
