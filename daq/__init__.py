"""The service: steady readings, the recording, the HTTP API, sheets and reports."""
