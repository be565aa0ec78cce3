"""Every message that a region may reword, by name."""

from flows.alarm import wording as alarm
from flows.board import wording as board
from flows.eptp import wording as eptp
from flows.line import wording as line
from flows.reach import call_wording as call
from flows.reach import wording as reach
from flows.sert import wording as sert
from flows.wording import Template

TEMPLATES = {
    template.name: template
    for module in (reach, call, line, alarm, sert, board, eptp)
    for template in vars(module).values()
    if isinstance(template, Template)
}
