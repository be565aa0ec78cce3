"""Spots text that looks like a patient identifier. It can miss one, so it warns and a person decides."""

import re

_DATE = r"\d{1,2}[/.-]\d{1,2}[/.-]\d{2,4}"
_STREET = r"(?i:st|street|ave|avenue|rd|road|dr|drive|ln|lane|blvd|ct|court|way|pl|place|pike)"
_SIGNS = {
    "a Social Security number": r"\b\d{3}[- ]\d{2}[- ]\d{4}\b|(?i:\b(ssn|social security)\b)",
    "a date of birth": rf"(?i:\b(dob|d\.o\.b|date of birth|birth ?date|born)\b)|\b(?={_DATE}\b)\d+\D\d+\D19\d\d\b",
    "a record number": r"(?i:\b(mrn|medical record|chart (no|number|#)))|(?<![\d-])\d{7,}\b",
    "a name": r"\b(Mrs?|Ms|Miss)\.? [A-Z]|(?i:\b(patient|pt)\.?('s)? (name|named)\b)"
    r"|\b(?i:patient|pt),? [A-Z][a-z]+ [A-Z][a-z]+",
    "a street address": rf"\b\d{{1,5}} ([NSEW]\.? )?([A-Z][A-Za-z]+ ){{1,3}}{_STREET}\b",
    "a phone number": r"\b\d{3}\)?[-. ]\d{3}[-. ]\d{4}\b",
    "an email address": r"[\w.]@\w+\.\w",
}


def looks_like_identifier(text: str) -> str | None:
    return next((what for what, pattern in _SIGNS.items() if re.search(pattern, text)), None)
