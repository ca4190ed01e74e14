"""An SMTP server that shares no code with ours. For each mail it prints whether its DKIM signature holds."""
import json
import sys

import dkim
from aiosmtpd.controller import Controller

port, name, record = sys.argv[1:]


def verifies(message):
    try:
        return dkim.verify(message, dnsfunc=lambda asked, timeout: record.encode() if asked == f"{name}.".encode() else None)
    except dkim.DKIMException:
        return False


class Handler:
    async def handle_DATA(self, server, session, envelope):
        message = envelope.original_content
        verdict = {
            "to": envelope.rcpt_tos[0],
            "signed": verifies(message),
            "withOtherLink": verifies(message.replace(b"List-Unsubscribe: <", b"List-Unsubscribe: <x")),
            "withOtherPost": verifies(message.replace(b"=One-Click", b"=Two-Clicks")),
        }
        print(json.dumps(verdict), flush=True)
        return "250 OK"


Controller(Handler(), hostname="127.0.0.1", port=int(port), server_hostname="localhost").start()
print("ready", flush=True)
sys.stdin.read()
