"""Providers' quality flags."""

import re
from collections.abc import Mapping, Sequence

import numpy as np

from seabasis.arrays import Ints
from seabasis.records.audit import Audit
from seabasis.records.columns.naming import words_of
from seabasis.records.frames import QcCode

_FLAG_WORDS = r"(quality ?(control|code|flag)?|q ?c|q ?f|q ?flag|flags?|qual|kwaliteitsoordeel)"
_FLAG_EXTRAS = r"\b(code|agg|aggregate|primary|data|value|wave|record|status)\b"
_DOUBTFUL = re.compile(r"doubt|suspect|suspic|question|probably bad|correctable|dubious|uncertain")
_FAULTLESS = re.compile(
    r"\b(no|without) (known )?(errors?|faults?|problems?|issues?|flags?|spikes?|fail\w*)\b"
)
_BAD = re.compile(
    r"bad|fail|erroneous|error|invalid|missing|reject|hiaat|\bpoor|fault|(non ?|mal)function|spike"
    r"|out of|outlier|broken|stuck|flat ?line|unusable|unreliable|corrupt|exceed|excess"
    r"|\b(not?|non) (good|ok|valid|usable|accept|pass|reliable|data|value|function|work|deploy)"
)
_GOOD = re.compile(
    r"\b(good|pass|ok|valid|accept|norma|nominal|correct|verified|prelim|provisional|approved"
    r"|usable|reliable|unknown|raw|original|measured|observed|interpolat|estimat|adjust|changed"
    r"|modified|below detect|no q|none|(with)?in range|unflagged|excellent|best|high quality)"
    r"|evaluat|check|unqualified|not (applied|assessed|tested|used)|^[vp]?$"
)
"""Also of values that were never checked, or were mended."""
_COMMON_SCALE = {3: QcCode.DOUBTFUL, 4: QcCode.BAD, 9: QcCode.BAD}
"""IOC, IGOSS, QARTOD and Copernicus agree on these. Their other codes, up to 8, are usable."""


def flagged_name(label: str) -> str | None:
    """The code of the column that a flag column is about; empty for all; None if it is no flag."""
    text = " ".join(words_of(label))
    rest, found = re.subn(rf"\b{_FLAG_WORDS}\b", "", text)
    return re.sub(_FLAG_EXTRAS, "", rest).replace(" ", "") if found else None


def qc_code_of(meaning: str) -> QcCode | None:
    """None for a meaning that is neither plainly good nor plainly bad."""
    text = _FAULTLESS.sub("good", " ".join(words_of(meaning)))
    if _DOUBTFUL.search(text):
        return QcCode.DOUBTFUL
    if _BAD.search(text):
        return QcCode.BAD
    return QcCode.KEPT if _GOOD.search(text) else None


def _declared(label: str, meanings: list[str], counts: Ints, audit: Audit) -> list[QcCode]:
    """Good only if the meaning says so, unless that would be most of the record."""
    qc_codes = [qc_code_of(meaning) for meaning in meanings]
    unclear = [place for place, qc_code in enumerate(qc_codes) if qc_code is None]
    is_usual = counts[unclear].sum() > 0.5 * counts.sum()
    if unclear:
        audit.warn(
            f"'{label}' holds flags that do not say good "
            f"({', '.join(meanings[place] for place in unclear[:6])}), whose values were "
            f"{'kept' if is_usual else 'dropped'}. List the usable ones in `good_flags`."
        )
    otherwise = QcCode.KEPT if is_usual else QcCode.DOUBTFUL
    return [otherwise if qc_code is None else qc_code for qc_code in qc_codes]


def _plain(flag: object) -> int | str:
    try:
        return int(float(str(flag)))
    except (ValueError, OverflowError):
        return "" if str(flag) == "nan" else str(flag).lower().rstrip(".")


def judge(
    label: str,
    distinct: Sequence[object],
    rows: Ints,
    audit: Audit,
    *,
    good: Sequence[int | str] | None,
    meanings: Mapping[int, str] | None = None,
    bad: Sequence[int] | None = None,
) -> Ints:
    """The QC code of each row, whose flag is `distinct[rows]`."""
    flags = [_plain(flag) for flag in distinct]
    if good is not None:
        usable = {"", *map(_plain, good)}
        usable |= {code for code, text in (meanings or {}).items() if _plain(text) in usable}
        qc_codes = [QcCode.KEPT if flag in usable else QcCode.BAD for flag in flags]
    elif bad is not None and not meanings:
        qc_codes = [QcCode.BAD if flag in bad else QcCode.KEPT for flag in flags]
    elif meanings:
        texts = [meanings.get(flag, str(flag)) if isinstance(flag, int) else flag for flag in flags]
        qc_codes = _declared(label, texts, np.bincount(rows, minlength=len(flags)), audit)
    else:
        qc_codes = _undeclared(label, flags, np.bincount(rows, minlength=len(flags)), audit)
    return np.array(qc_codes, np.int8)[rows]


def _undeclared(label: str, flags: list[int | str], counts: Ints, audit: Audit) -> list[QcCode]:
    ones = counts[[flag == 1 for flag in flags]].sum()
    if set(flags) - {""} == {0, 1} and ones < 0.2 * counts.sum():
        audit.warn(
            f"'{label}' is mostly 0 and sometimes 1, so 1 was taken to mark bad values. "
            "If it does not, set `good_flags: [0, 1]`."
        )
        return [QcCode.BAD if flag == 1 else QcCode.KEPT for flag in flags]
    qc_codes = [
        _COMMON_SCALE.get(flag, QcCode.KEPT)
        if isinstance(flag, int)
        else qc_code_of(flag) or QcCode.KEPT
        for flag in flags
    ]
    unknown = [
        str(flag)
        for flag, qc_code in zip(flags, qc_codes, strict=True)
        if not qc_code
        and not (0 <= flag <= 9 if isinstance(flag, int) else qc_code_of(flag) is not None)
    ]
    if unknown:
        audit.warn(
            f"'{label}' holds flags of unknown meaning ({', '.join(unknown[:6])}), whose values "
            "were kept. List the usable ones in `good_flags`."
        )
    if any(isinstance(flag, int) for flag in flags):
        audit.assume(
            f"'{label}' follows the IOC scale: 3 is doubtful, 4 bad and 9 missing (`good_flags`)."
        )
    return qc_codes
