import pytest

from benchmarks.joint_seas import SEAS, record
from seabasis.api._given import as_record
from seabasis.api._run import MemoryRun


@pytest.fixture(scope="session")
def frame():
    """Synthetic waves, wind and level, strongly dependent."""
    return record(SEAS["gaussian, strong"], 12, 3)


@pytest.fixture(scope="session")
def joint(frame):
    return MemoryRun(as_record(frame), {"return_periods_yr": [100]})
