import csv
import io
from collections.abc import Iterable


def to_csv(rows: Iterable[Iterable[str]]) -> str:
    """With the mark that makes Excel read UTF-8, and with nothing that it would run as a formula."""
    out = io.StringIO()
    csv.writer(out).writerows(
        [f"'{cell}" if cell.lstrip()[:1] in tuple("=+-@") else cell for cell in row] for row in rows
    )
    return f"\ufeff{out.getvalue()}"
