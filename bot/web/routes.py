from bot.web import incidents
from bot.web.eptp import concerns
from bot.web.eptp import routes as eptp
from bot.web.sert import routes as sert

ACTIONS = [*sert.ACTIONS, *eptp.ACTIONS, *concerns.ACTIONS, *incidents.ACTIONS]
READS = [*incidents.READS, *eptp.READS, *concerns.READS]
