"""Text that is not UTF-8: which legacy code page makes words of it.

Statistical detectors need pages of text, and a study or a sheet may hold one foreign name. So each
reading is scored by whether its words could be written in one language.
"""

import re
from collections.abc import Callable
from contextlib import suppress

_ALPHABETS = {
    "cp1252": ("æøåéó", "åäöé", "äöüß", "àâçéèêëîïôùûœ", "áéíóúñü", "áâãàçéêíóôõú", "áðéíóúýþæöø"),
    "cp1250": ("ąćęłńóśźż", "áčďéěíňóřšťúůýžäľĺôŕ", "áéíóöőúüű", "čćđšž", "ăâîşţ"),
    "cp1254": ("çğıöşüâİ".lower(),),
}
_VOWEL = "[aeiouyáéíóúæøåäöèê]"
_UNLIKE_WESTERN = re.compile(
    rf"ñ(?!{_VOWEL})|^è\w|è[aeiou]|[aeiou]è$|æ$|iæ|[aeiou]ø[aeiou]|ø[íáì]|\wþ|^ê|^ð|^ý|œ(?![uibd])"
)
_SIGNS = "°±²³µ·×–—‘’“”„…€©®«»§º\u00a0′″‰½¼¾"
_WORD = re.compile(r"[A-Za-z\x80-\U0010ffff]*[^\x00-\x7f][A-Za-z\x80-\U0010ffff]*")


def _is_cased_like_a_word(word: str) -> bool:
    return word.isalpha() and (word.islower() or word.isupper() or word.istitle())


def _latin(page: str) -> Callable[[list[str]], float]:
    def score(words: list[str]) -> float:
        def fits(word: str, alphabet: str) -> bool:
            lower = word.lower()
            foreign = [letter for letter in lower if not letter.isascii()]
            return (
                _is_cased_like_a_word(word)
                and set(foreign) <= set(alphabet)
                and (len(foreign) < len(lower) or len(lower) == 1)
                and not (page == "cp1252" and _UNLIKE_WESTERN.search(lower))
            )

        # Places in several countries mix alphabets, but one language is likelier.
        table = [[fits(word, alphabet) for word in words] for alphabet in _ALPHABETS[page]]
        in_any, in_one = sum(map(any, zip(*table, strict=True))), max(map(sum, table))
        return (0.9 * in_any + 0.1 * in_one) / len(words)

    return score


def _script(letters: str, vowels: str) -> Callable[[list[str]], float]:
    def fits(word: str) -> bool:
        is_spoken = len(word) < 3 or re.search(f"[{vowels}]", word.lower())
        return bool(
            _is_cased_like_a_word(word) and re.fullmatch(letters, word.lower()) and is_spoken
        )

    return lambda words: sum(map(fits, words)) / len(words)


def _common(page: str, lead_bytes: Callable[[int, int], bool]) -> Callable[[list[str]], float]:
    """The share of characters in the block that a double-byte code page keeps for everyday ones."""

    def score(words: list[str]) -> float:
        coded = [char.encode(page) for word in words for char in word if not char.isascii()]
        return sum(len(code) == 2 and lead_bytes(*code) for code in coded) / len(coded)

    return score


_SCORES = {
    # On a tie the earlier one wins.
    "cp1252": _latin("cp1252"),
    "cp1250": _latin("cp1250"),
    "gbk": _common(
        "gbk", lambda lead, trail: (0xB0 <= lead <= 0xD7 or lead < 0xA4) and min(lead, trail) > 0xA0
    ),
    "cp1251": _script("[а-яёіїєґ№]+", "аеёиоуыэюяіїє"),
    "cp932": _common("cp932", lambda lead, trail: lead <= 0x98),
    "cp1253": _script("[ά-ώ]+", "αεηιουωάέήίόύώ"),
    "cp1254": _latin("cp1254"),
    "cp949": _common("cp949", lambda lead, trail: 0xB0 <= lead <= 0xC8 and trail > 0xA0),
    "cp950": _common("cp950", lambda lead, trail: 0xA1 <= lead <= 0xC6),
}


def code_page_of(sample: bytes) -> str:
    """The likeliest code page of these lines."""
    scores = {"cp1252": 0.0}
    for page, score in _SCORES.items():
        with suppress(UnicodeError):
            text = re.sub(
                rf"(?<![^\W\d_])[{_SIGNS}]|[{_SIGNS}](?![^\W\d_])|[’°·–\u00a0]",
                " ",
                sample.decode(page),
            )
            words = _WORD.findall(text)[:500]
            scores[page] = score(words) if words else 1.0
    return max(scores, key=scores.__getitem__)
