"""The service: steady readings, the recording, the HTTP API, sheets and reports."""

import heelrig_compat

heelrig_compat.install()
