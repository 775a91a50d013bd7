import os
import shutil
import subprocess

from etcslab.results.record import Revision
from etcslab.results.revision import revision_of


def test_only_a_change_of_the_product_counts(tmp_path, missing, monkeypatch):
    if not shutil.which("git"):
        missing("git is not on the PATH")

    def git(*words):
        command = ["git", "-c", "user.name=x", "-c", "user.email=x@example.org", *words]
        alone = {"PATH": os.environ["PATH"]}
        return subprocess.check_output(command, cwd=tmp_path, env=alone, text=True).strip()

    read, package = revision_of.__wrapped__, tmp_path / "services" / "etcslab"
    package.mkdir(parents=True)
    (package / "code.py").touch()
    assert read(tmp_path) == Revision()
    git("init", "-q")
    git("add", ".")
    git("commit", "-qm", "First")
    (tmp_path / "lab.yaml").touch()
    assert read(tmp_path) == Revision(True, commit := git("rev-parse", "HEAD"), changed=False)
    (package / "case.yaml").touch()
    assert read(tmp_path) == Revision(True, commit, changed=True)
    monkeypatch.setenv("PATH", "")
    assert read(tmp_path) == Revision(clone=True)
