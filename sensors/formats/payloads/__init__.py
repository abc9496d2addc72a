"""Messages that may carry a sequence number or a time of their own: JSON and delimited lines."""
