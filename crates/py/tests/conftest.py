import os
import subprocess

import pytest


@pytest.fixture
def command(tmp_path):
    """Runs the command that BATCHLAYOUT_COMMAND names, in the test's folder."""

    def run(*words):
        program = os.path.abspath(os.environ["BATCHLAYOUT_COMMAND"])
        return subprocess.run(
            [program, *map(str, words)], cwd=tmp_path, check=True, capture_output=True, text=True
        ).stdout

    return run
