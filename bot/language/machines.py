"""What phones, cars and carriers say by themselves. None of it is an answer, even when it quotes our page."""

import re

_QUOTE = '["\u201c]'
_WRITTEN = [
    # Reactions, which quote the message.
    rf"^\W*(liked|loved|disliked|laughed at|emphasi[sz]ed|questioned|reacted|removed)\b"
    rf".{{0,40}}({_QUOTE}|an? (image|attachment))",
    rf"^[^\w\"]{{1,12}} ?to {_QUOTE}",
    # Automatic and canned replies. A person may use the same words in passing, so most must open the text.
    r"^\W*i('?m| am) (driving( with| at the moment| right now|\W*$|\W*sent)|not receiving notifications)",
    r"^\W*(i('?m| am) (currently )?)?out of (the )?office",
    r"sent from my car|\bauto(matic|mated)?[- ]?(reply|response|message)\b",
    r"^(sorry,? )?(i )?can'?t talk( right)? now\W*(what's up|call me later)?\W*$|^i'll call you (right back|later)\W*$",
    # Carriers.
    r"^free msg|message blocking|^this phone cannot receive text|error invalid number|^[^a-z]*is a landline",
]
# Voicemail, screening and hold.
_SPOKEN = [
    r"\b(voice ?mail|voice messag|mailbox|(after|at) the (tone|beep)|(leave|record) (a|an|your)\b|finished recording)",
    r"\b(person|subscriber|number|trying to reach|party)\b.{0,60}\b(available|unavailable|switched off|in service)",
    r"\b(screening service|being screened|say your name|reason for calling|stay on the line|your call (is|has|will))",
]
_PATTERNS = {False: re.compile("|".join(_WRITTEN)), True: re.compile("|".join(_SPOKEN))}


def is_machine(folded: str, *, spoken: bool) -> bool:
    return _PATTERNS[spoken].search(folded) is not None
