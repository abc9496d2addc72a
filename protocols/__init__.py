"""The test protocols: boats, editions, procedures and scoring. No I/O and no clock."""
