"""A results folder of commit 854ddac, with receipts of version 1, is taken over."""

import tarfile
from pathlib import Path

import pandas as pd

from seabasis.core.folders.receipts import receipts_in
from tests.support import command, table


def test_its_files_are_replaced_or_removed_and_the_users_stay(tmp_path):
    with tarfile.open(Path(__file__).parent / "release" / "study-854ddac.tar.xz") as archive:
        archive.extractall(tmp_path, filter="data")
    out, study = tmp_path / "results", tmp_path / "study.yaml"
    assert "logs/verdict.log" in {receipt.log for receipt in receipts_in(out)}
    before, (edited, *_) = table(out, "design_values"), sorted(out.glob("figures/old/*.png"))
    edited.write_text("mine")
    study.write_text(study.read_text().replace("old:", "new:"))
    done = command("run", study, "--out", out)
    assert done.returncode == 0, done.stderr
    now = table(out, "design_values")[before.columns]
    pd.testing.assert_frame_equal(now, before.assign(location="new"), rtol=0.02)
    assert list(out.glob("figures/old/*")) == [edited]
    assert not [*out.glob("work/locations/old"), *out.glob("logs/verdict.log")]
