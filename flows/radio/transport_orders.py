"""A transport belongs to the MCI if it has triaged patients, and otherwise to the transport plan."""

import re
from datetime import timedelta

from flows.eptp import assignment
from flows.eptp.commands import Basis, CountTransport, Scene, UndoTransport
from flows.eptp.record import NOT_ACTIVE, Activation
from flows.eptp.transport import Transport
from flows.mci.census import Departure
from flows.mci.commands import CorrectDeparture, Depart
from flows.mci.record import Mci
from flows.radio.mci_orders import open_mci
from flows.radio.phrase import Phrase
from flows.radio.situation import Orders, Situation, Wanted, needed, on, order
from flows.values import Refused

# For this long, a unit is taken to have the same patient.
SAME_TRIP = timedelta(minutes=20)
# No unit unloads and leaves the scene again sooner, so a second report is a repeat or a correction.
SAME_DEPARTURE = timedelta(minutes=5)


def report(phrase: Phrase, situation: Situation) -> Orders:
    if not _is_of_the_mci(phrase, situation):
        if situation.plan is None:
            raise Refused("No MCI is open and the transport plan is not active, so transports are not counted.")
        return _count(phrase, situation, needed(phrase.facility, "facility"), phrase.basis or "assigned")
    mci = open_mci(phrase, situation)
    last = _departure(mci, needed(phrase.unit, "unit"), situation, SAME_DEPARTURE)
    carried = {category: count for category, count in phrase.patients.items() if count}
    if last and carried and phrase.facility not in (None, last.facility) and carried != last.patients:
        gone_to = situation.region.facility_name(last.facility)
        raise Refused(
            f'{phrase.unit} has just left for {gone_to} with other patients. To replace that, say "correction".'
        )
    return _depart(mci, phrase, last)


def _depart(mci: Mci, phrase: Phrase, last: Departure | None) -> Orders:
    unit, facility = phrase.unit, needed(phrase.facility, "facility")
    carried = {category: count for category, count in phrase.patients.items() if count and category != "deceased"}
    if not carried or phrase.total not in (None, sum(carried.values())):
        raise Wanted("patients")
    depart = Depart.model_validate({"unit": unit, "facility": facility, "eta_minutes": phrase.eta_minutes} | carried)
    if last is None:
        return on(mci, depart)
    if last.patients == carried:
        return _redirect(mci, last, phrase)
    return on(mci, CorrectDeparture(departure=last.number, cancel=True), depart, does="On {}, in place of its last.")


def assign(phrase: Phrase, situation: Situation) -> Orders:
    plan, name = active_plan(phrase, situation), situation.region.facility_name
    # A crew that asks twice has not heard the answer, which stands for as long as that ED can take their patient.
    if last := _transport(needed(phrase.unit, "unit"), situation, SAME_DEPARTURE):
        phrase = phrase.but(patient_type=phrase.patient_type or last.patient_type)
        if last.facility in plan.weights(situation.now, phrase.patient_type, None):
            return Orders(f"Go to {name(last.facility)}.")
    scene = Scene(near=situation.near(phrase), patient_type=phrase.patient_type)
    facility = assignment.offer(plan, scene, situation.now, situation.region)[0].facility
    count = order(plan.address, _transport_to(facility, phrase, "assigned"))
    if last:
        return Orders(
            f"Go to {name(facility)}, not {name(last.facility)}.", (order(last.address, UndoTransport()), count)
        )
    return Orders(f"Go to {name(facility)}.", (count,))


def accept(phrase: Phrase, situation: Situation) -> Orders:
    active_plan(phrase, situation)
    last = _transport(needed(phrase.unit, "unit"), situation)
    return _count(
        phrase, situation, needed(phrase.facility or (last.facility if last else None), "facility"), "assigned"
    )


def decline(phrase: Phrase, situation: Situation) -> Orders:
    active_plan(phrase, situation)
    facility = needed(phrase.facility, "facility")
    if phrase.basis is None:
        needed(phrase.reason, "reason")
    return _count(phrase, situation, facility, phrase.basis or "declined")


def correct(phrase: Phrase, situation: Situation) -> Orders:
    if found := _last_departure(phrase, situation):
        mci, last = found
        if phrase.patients:
            return _depart(mci, phrase.but(facility=phrase.facility or last.facility), last)
        return _redirect(mci, last, phrase)
    if phrase.facility and _transport(phrase.unit or "", situation):
        return _count(phrase, situation, phrase.facility, phrase.basis or "assigned")
    raise Wanted("facility") if phrase.choices else Refused(f"{phrase.unit} has no recent transport to correct.")


def take_back(phrase: Phrase, situation: Situation) -> Orders:
    name = situation.region.facility_name
    if found := _last_departure(phrase, situation):
        cancel = CorrectDeparture(departure=found[1].number, cancel=True)
        return on(found[0], cancel, does=f"Its transport to {name(found[1].facility)} is taken off {{}}.")
    if (last := _transport(phrase.unit or "", situation)) and not phrase.exercise:
        return Orders(f"Its transport to {name(last.facility)} is taken back.", (order(last.address, UndoTransport()),))
    raise Refused(f"{phrase.unit} has no recent transport to take back.")


def has_departed(phrase: Phrase, situation: Situation) -> bool:
    return _last_departure(phrase, situation) is not None


def active_plan(phrase: Phrase, situation: Situation) -> Activation:
    if situation.plan is None:
        raise Refused(NOT_ACTIVE)
    if phrase.exercise:
        raise Refused("A drill's patients are not counted in the transport plan.")
    return situation.plan


def _is_of_the_mci(phrase: Phrase, situation: Situation) -> bool:
    if situation.plan is None or phrase.code or phrase.exercise:
        return bool(situation.mcis)
    real = [each for each in situation.mcis if not each.exercise]
    triaged = (bool(phrase.patients) and phrase.basis is None) or "patients" in phrase.garbled
    return any(triaged or any(_same(unit.name, phrase.unit or "") for unit in each.units) for each in real)


def _count(phrase: Phrase, situation: Situation, facility: str, basis: Basis) -> Orders:
    plan, name = active_plan(phrase, situation), situation.region.facility_name(facility)
    last = _transport(needed(phrase.unit, "unit"), situation)
    if last and last.facility == facility:
        return Orders(f"Already counted to {name}.")
    count = order(plan.address, _transport_to(facility, phrase, basis))
    if last is None:
        return Orders(f"Counted to {name}.", (count,))
    instead = f"Counted to {name} instead of {situation.region.facility_name(last.facility)}."
    return Orders(instead, (order(last.address, UndoTransport()), count))


def _transport_to(facility: str, phrase: Phrase, basis: Basis) -> CountTransport:
    unit = needed(phrase.unit, "unit")
    return CountTransport(
        unit=unit, facility=facility, basis=basis, reason=phrase.reason, patient_type=phrase.patient_type
    )


def _redirect(mci: Mci, last: Departure, phrase: Phrase) -> Orders:
    facility = phrase.facility if phrase.facility != last.facility else None
    if facility is None and phrase.eta_minutes is None:
        return on(mci, does="Already on {}.")
    change = CorrectDeparture(departure=last.number, facility=facility, eta_minutes=phrase.eta_minutes)
    return on(mci, change, does="Corrects its last transport on {}.")


def _last_departure(phrase: Phrase, situation: Situation) -> tuple[Mci, Departure] | None:
    if not (situation.mcis or situation.plan):
        raise Refused("No MCI is open and the transport plan is not active.")
    unit = needed(phrase.unit, "unit")
    found = (
        (mci, _departure(mci, unit, situation, SAME_TRIP))
        for mci in situation.mcis
        if mci.exercise or not phrase.exercise
    )
    return max(((mci, last) for mci, last in found if last), key=lambda pair: pair[1].at, default=None)


def _departure(mci: Mci, unit: str, situation: Situation, within: timedelta) -> Departure | None:
    own = (each for each in reversed(mci.census.departures) if _same(each.unit, unit) and not each.cancelled)
    return next((each for each in own if situation.now - each.at <= within), None)


def _transport(unit: str, situation: Situation, within: timedelta = SAME_TRIP) -> Transport | None:
    own = (each for each in reversed(situation.transports) if _same(each.unit, unit) and not each.undone)
    return next((each for each in own if situation.now - each.at <= within), None)


def _same(one: str, other: str) -> bool:
    """ "R-15" is "Rescue 15"."""
    (kind, *number), (other_kind, *other_number) = (
        re.findall(r"[^\W\d_]+|\d+", n.casefold()) or [""] for n in (one, other)
    )
    abbreviated = kind.isalpha() and kind[:1] == other_kind[:1] and 1 in (len(kind), len(other_kind))
    return number == other_number and (kind == other_kind or abbreviated)
