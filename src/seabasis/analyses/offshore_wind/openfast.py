"""Input files of OpenFAST's SeaState module. It reads them by line, so none may be added."""

from collections.abc import Mapping
from typing import Any

import numpy as np

_DEFAULT = '"default"'
_SINCE_VERSION_5 = "WvCrntMod"

Line = tuple[object, str, str]


def _known(value: float | None, otherwise: object) -> object:
    return otherwise if value is None or np.isnan(value) else round(value, 3)


def _waves(case: Mapping[str, Any], seed: int) -> list[Line]:
    return [
        (2, "WaveMod", "JONSWAP"),
        (0, "WaveStMod", "no stretching"),
        (0, _SINCE_VERSION_5, "the current is superposed"),
        (round(3600 * case["duration_h"]), "WaveTMax", "s"),
        (0.25, "WaveDT", "s"),
        (round(case["hs_m"], 3), "WaveHs", "m"),
        (round(case["tp_s"], 3), "WaveTp", "s"),
        (round(case["peak_enhancement"], 3), "WavePkShp", "peak enhancement"),
        (0.1, "WvLowCOff", "rad/s"),
        (round(max(3.2, 6 * np.pi / max(case["tp_s"], 2)), 2), "WvHiCOff", "rad/s"),
        (case["wave_heading_deg"], "WaveDir", "degrees; heading of travel, with x downwind"),
        (0, "WaveDirMod", "no spreading"),
        (1, "WaveDirSpread", "unused"),
        (1, "WaveNDir", "unused"),
        (90, "WaveDirRange", "unused"),
        (seed, "WaveSeed(1)", "change it for each realisation"),
        ("RANLUX", "WaveSeed(2)", "the generator"),
        (False, "WaveNDAmp", "amplitudes follow the spectrum exactly"),
        ('""', "WvKinFile", "unused"),
    ]


def _current(case: Mapping[str, Any]) -> list[Line]:
    speed = _known(case.get("current_speed_ms"), 0)
    return [
        (int(bool(speed)), "CurrMod", "1 for a current"),
        (speed, "CurrSSV0", "m/s at the surface, with a 1/7 profile"),
        (case["wave_heading_deg"], "CurrSSDir", "degrees; with the waves"),
        (20, "CurrNSRef", "m"),
        (0, "CurrNSV0", "m/s"),
        (0, "CurrNSDir", "degrees"),
        (0, "CurrDIV", "m/s"),
        (0, "CurrDIDir", "degrees"),
    ]


def seastate_file(
    case: Mapping[str, Any], title: str, seed: int, depth_m: float | None, version: int
) -> str:
    """For a row of the load cases. The grid suits a pile at the origin."""
    blocks: dict[str, list[Line]] = {
        "ENVIRONMENTAL CONDITIONS": [
            (_DEFAULT, "WtrDens", "as in the main file"),
            (_known(depth_m, _DEFAULT), "WtrDpth", "m below mean sea level"),
            (_DEFAULT, "MSL2SWL", "as in the main file"),
        ],
        "SPATIAL DISCRETIZATION": [
            (10, "X_HalfWidth", "m; the grid must hold the whole structure"),
            (10, "Y_HalfWidth", "m"),
            (_DEFAULT, "Z_Depth", "down to the seabed"),
            (3, "NX", "nodes from the origin to the edge"),
            (3, "NY", "likewise"),
            (20, "NZ", "nodes in depth"),
        ],
        "WAVES": _waves(case, seed),
        "2ND-ORDER WAVES": [
            (False, "WvDiffQTF", "off"),
            (False, "WvSumQTF", "off"),
            (0, "WvLowCOffD", "rad/s"),
            (3.2, "WvHiCOffD", "rad/s"),
            (0.1, "WvLowCOffS", "rad/s"),
            (3.2, "WvHiCOffS", "rad/s"),
        ],
        "CONSTRAINED WAVES": [
            (0, "ConstWaveMod", "none"),
            (round(2 * case["hs_m"], 3), "CrestHmax", "unused"),
            (60, "CrestTime", "unused"),
            (0, "CrestXi", "unused"),
            (0, "CrestYi", "unused"),
        ],
        "CURRENT": _current(case),
        "MacCamy-Fuchs Diffraction Model": [(0, "MCFD", "off")],
        "OUTPUT": [
            (False, "SeaStSum", "no summary"),
            (2, "OutSwtch", "to the main output"),
            ('"E15.7e2"', "OutFmt", "of numbers"),
            ('"A15"', "OutSFmt", "of headers"),
            (1, "NWaveElev", "at the origin"),
            *((0, f"WaveElev{axis}i", "m") for axis in "xy"),
            (0, "NWaveKin", "none"),
            *((0, f"WaveKin{axis}i", "unused") for axis in "xyz"),
        ],
        "OUTPUT CHANNELS": [],
    }

    def text(value: object, key: str, remark: str) -> str:
        return f"{value!s:<14} {key:<14} - {remark}"

    lines = [f"------- SeaState input file for OpenFAST {version} ".ljust(80, "-"), title]
    lines.append(text(False, "Echo", "no echo"))
    for name, entries in blocks.items():
        lines.append(f"---------------------- {name} ".ljust(80, "-"))
        lines += [text(*each) for each in entries if version >= 5 or each[1] != _SINCE_VERSION_5]
    return "\n".join([*lines, '"Wave1Elev"', "END of the output channels", ""])
