"""Runs the shell and Python blocks of the README and the tutorial, in order, as a reader would."""

import re
import subprocess
import sysconfig
from pathlib import Path

import numpy as np
import pytest

import superiorize

ROOT = Path(__file__).resolve().parents[3]


@pytest.fixture
def follow(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("superiorize").symlink_to(Path(sysconfig.get_path("scripts"), "superiorize"))
    Path("examples").symlink_to(ROOT / "examples")

    def page(name):
        names, said = {}, ""
        for language, block in re.findall(r"^```(sh|python)\n(.*?)^```", (ROOT / name).read_text("utf-8"), re.M | re.S):
            if language == "python":
                with monkeypatch.context() as alone:
                    if (superiorize._launcher.INSTALLATION / "runtime").is_dir():
                        alone.setenv("PATH", str(tmp_path))
                        alone.delenv("JAVA_HOME", raising=False)
                    superiorize.close()
                    exec(block, names)
                continue
            # .ci/run has just run that one.
            script = re.sub(r"(?m)^mvn verify.*", "", block)
            ran = subprocess.run(["/bin/sh", "-ec", "exec 2>&1\n" + script], stdout=subprocess.PIPE, text=True)
            assert ran.returncode == 0 and "warning" not in ran.stdout.lower(), ran.stdout
            said += ran.stdout
        return names, said

    return page


def error(run, scan):
    truth = np.load(f"{scan}/phantom.npy")
    return np.linalg.norm(np.load(f"{run}/result.npy") - truth) / np.linalg.norm(truth)


def test_the_readme(follow):
    names, _ = follow("README.md")

    assert error("patches", "part") == pytest.approx(0.103, abs=0.01)
    assert error("own", "scan") < error("art", "scan")
    assert error("volume", "cone") == pytest.approx(0.173, abs=0.005)
    assert Path("runs/reproduce/report.html").is_file()
    result = names["result"]
    assert result.x.shape == (256, 256) and result.x.min() == 0
    assert result.curve["proximity"][-1] < 0.05 * result.curve["proximity"][0]
    assert result.curve["target"][-1] == pytest.approx(names["my_terms"](result.x).sum())


def test_the_tutorial(follow):
    names, said = follow("docs/tutorial.md")

    assert max(error(run, "few") for run in ("smooth", "mine", "tuned")) < error("plain", "few")
    plain = np.linalg.norm(np.load("plain/result.npy") - np.load("few/phantom.npy"))
    assert names["result"].curve["distance"][-1] < plain
    assert float(re.search(r"axis was found at column (\d+\.\d+)", said)[1]) == pytest.approx(95.5, abs=0.2)
