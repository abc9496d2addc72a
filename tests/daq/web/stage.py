"""A source whose state a test writes by hand."""

import asyncio

from daq.messages import Reply, State
from daq.web.share import Share
from protocols.procedure.prompt import Prompt

SHARED = Share(listen=True, host="127.0.0.1")
OPERATED = Share(listen=True, host="127.0.0.1", phone=True)


class Stage:
    def __init__(self, **changes):
        prompt = Prompt(topic="step", title="Step 3", instruction="Add 85 kg to port.")
        basis = {"boat": "Tern 6.4", "standard": "ISO 12217-1:2013", "recording": "tern.heelrig"}
        basis |= {"simulated": True, "time_s": 100, "prompt": prompt, "prompt_id": 1}
        self._state = State(**basis | {"heel_deg": 4.2} | changes)
        self.changed = asyncio.Event()
        self.commands = []

    def state(self):
        return self._state

    def update(self, **changes):
        self._state = self._state.model_copy(update=changes)
        self.changed.set()

    async def submit(self, command):
        self.commands.append(command)
        return Reply()
