import re
import unicodedata

from flows.values import one_line

_UNITS = """
    zero one two three four five six seven eight nine
    ten eleven twelve thirteen fourteen fifteen sixteen seventeen eighteen nineteen
"""
UNITS = {word: n for n, word in enumerate(_UNITS.split())}
TENS = {
    word: 10 * n
    for n, word in enumerate(["twenty", "thirty", "forty", "fifty", "sixty", "seventy", "eighty", "ninety"], 2)
}


def fold(text: str) -> str:
    """Lower case, with full-width forms, curly apostrophes and invisible characters gone."""
    # A keycap emoji is a digit followed by these two marks.
    text = unicodedata.normalize("NFKC", text).replace("\u2019", "'").replace("\ufe0f", "").replace("\u20e3", "")
    return str(one_line(text)).casefold()


def plain_words(folded: str) -> str:
    """Only everyday punctuation goes. A question mark, an emoji or a sign stays, and spoils a match."""
    kept_between_digits = re.sub(r"(?<=\d)[.,:-](?=\d)", "~", folded.replace("'", ""))
    return " ".join(re.sub(r"[.,!:;\"\u201c\u201d()#]|(?<=[a-z])-|-(?![0-9])", " ", kept_between_digits).split())


def minutes_in(speech: str) -> int | None:
    """One whole number of minutes. A range, or hours, is not guessed at."""
    fillers = ("about", "around", "eta", "is", "in", "minute", "minutes", "min", "mins", "out")
    match [word for word in plain_words(fold(speech)).split() if word not in fillers]:
        case [digits] if re.fullmatch(r"[0-9]{1,3}", digits):
            return int(digits)
        case [word]:
            return (UNITS | TENS).get(word)
        case [tens, unit] if tens in TENS and 0 < UNITS.get(unit, 0) < 10:
            return TENS[tens] + UNITS[unit]
    return None
