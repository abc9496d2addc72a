"""From samples and the journal to what the screens show. No I/O, so replay can use it too."""
