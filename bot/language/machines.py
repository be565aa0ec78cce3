"""What phones, cars and carriers say by themselves. None of it is an answer, even when it quotes our page."""

import re

_QUOTE = '["\u201c]'
_TALK = [
    # Reactions, which quote the message.
    rf"^\W*(liked|loved|disliked|laughed at|emphasi[sz]ed|questioned|reacted|removed)\b"
    rf".{{0,40}}({_QUOTE}|an? (image|attachment))",
    rf"^[^\w\"]{{1,12}} ?to {_QUOTE}",
    # Automatic and canned replies.
    r"\b(driving (with|at|right now)|i'?m driving\W*($|sent)|sent from my car|do not disturb|focus turned on)",
    r"\b(auto(matic|mated)?[- ]?(reply|response|message)|out of (the )?office|not receiving notifications)",
    r"^(sorry,? )?(i )?can'?t talk( right)? now|^i'll call you (right back|later)",
    # Carriers.
    r"^free msg|message blocking|unable to (send|receive)|cannot receive text|invalid number|is a landline",
    # Voicemail, screening and hold.
    r"\b(voice ?mail|voice messag|mailbox|(after|at) the (tone|beep)|(leave|record) (a|an|your)\b|finished recording)",
    r"\b(person|subscriber|number|trying to reach|party)\b.{0,60}\b(available|unavailable|switched off|in service)",
    r"\b(screening service|being screened|say your name|reason for calling|stay on the line|your call (is|has|will))",
]
_MACHINE = re.compile("|".join(_TALK))


def is_machine(folded: str) -> bool:
    return _MACHINE.search(folded) is not None
