"""Quality improvement forms as the subcommittee gets them: what happened, and not to whom."""

import re

from bot.reports.spreadsheet import to_csv
from flows.eptp.concern import Concern
from flows.region.model import Region

HEADER = ("Form", "Month", "Details", "Actions taken")
_ANYONE = {
    r"\b(?:medic|squad|rescue|engine|ladder|battalion|ems|unit|[mrel])[ -]?#?\d+\w*": "[unit]",
    r"\b(?:dr|doctor|nurse|rn|lt|capt|captain|chief|mrs?|ms)\.? (?-i:[A-Z][\w'-]+(?: [A-Z][\w'-]+)?)": "[person]",
    r"[\w.+-]+@[\w.-]+|(?:\(|\b)\d{3}\)?[-. ]?\d{3}[-. ]?\d{4}\b": "[contact]",
}


def blinded_csv(concerns: list[Concern], region: Region) -> str:
    return to_csv([HEADER, *(_row(concern, region) for concern in concerns)])


def _row(concern: Concern, region: Region) -> tuple[str, ...]:
    form, names = concern.form, _names(concern, region)
    # Longest first, so that "General East" is not left as "[facility] East".
    spellings = "|".join(re.escape(name) for name in sorted(names, key=len, reverse=True))

    def blind(text: str) -> str:
        text = re.sub(
            rf"(?<!\w)(?:{spellings})(?!\w)",
            lambda found: names.get(found[0].lower(), "[name]"),
            text.replace("\u2019", "'"),
            flags=re.I,
        )
        for pattern, mask in _ANYONE.items():
            text = re.sub(pattern, mask, text, flags=re.I)
        return text

    actions = " / ".join(each.action for each in concern.follow_ups)
    return concern.id.upper(), f"{form.incident_date:%Y-%m}", blind(form.details), blind(actions)


def _names(concern: Concern, region: Region) -> dict[str, str]:
    form = concern.form
    people = [form.submitter, *(each.contact_with for each in concern.follow_ups)]
    names = dict.fromkeys((contact.name for contact in region.contacts.values()), "[name]")
    names |= {part: "[person]" for name in people for part in [name, *re.findall(r"[^\W\d]{3,}", name)]}
    for facility in region.facilities.values():
        names |= dict.fromkeys((facility.name, facility.short_name, *facility.aliases), "[facility]")
    names |= {form.contact: "[contact]", form.agency: "[submitting agency]", form.involved: "[agency involved]"}
    return {name.lower().replace("\u2019", "'"): mask for name, mask in names.items()}
