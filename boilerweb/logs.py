"""The log's format. Whoever holds an invitation, a customer's link or a reset link gets in, so they are left out."""

import logging
import re

_LINK = re.compile(r"((?:/|%2F)(?:join|shared|password)(?:/|%2F))[\w%/-]{8,}", re.IGNORECASE)


class WithoutSecrets(logging.Formatter):
    def format(self, record: logging.LogRecord) -> str:
        return _LINK.sub(r"\1***", super().format(record))
