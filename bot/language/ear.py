"""Rewrites text for a speech synthesiser."""

import re
from collections.abc import Iterable

_PHONE = re.compile(r"(?<![\w-])(\d{3})-(\d{3})-(\d{4})(?: ext\. (\d+))?|\+(\d{7,15})")


def for_the_ear(text: str, spell: Iterable[str]) -> str:
    """Acronyms letter by letter, and phone numbers digit by digit. A location in capitals is left alone."""
    if acronyms := "|".join(map(re.escape, spell)):
        text = re.sub(rf"\b({acronyms})\b", lambda found: " ".join(found[0]), text)
    return _PHONE.sub(_digits, text)


def _digits(found: re.Match[str]) -> str:
    *groups, extension, international = found.groups()
    spoken = ", ".join(" ".join(group) for group in (*groups, international) if group)
    return f"{spoken}, extension {' '.join(extension)}" if extension else spoken
