"""Logs go to standard error, with phone numbers masked."""

import re
import sys

import structlog
from structlog.typing import EventDict, WrappedLogger

_NUMBER = re.compile(r"(?<!\w)\+?\d{7,11}(\d{4})(?!\d)")


def configure() -> None:
    structlog.configure(
        processors=[
            structlog.processors.add_log_level,
            structlog.processors.TimeStamper(fmt="iso"),
            structlog.processors.format_exc_info,
            _mask_numbers,
            structlog.dev.ConsoleRenderer(colors=False) if sys.stderr.isatty() else structlog.processors.JSONRenderer(),
        ],
        logger_factory=structlog.PrintLoggerFactory(sys.stderr),
    )


def _mask_numbers(logger: WrappedLogger, method: str, event: EventDict) -> EventDict:
    return {key: _NUMBER.sub(r"***\1", value) if isinstance(value, str) else value for key, value in event.items()}
