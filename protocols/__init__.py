"""The test protocols: boats, editions, procedures and scoring. No I/O and no clock."""

import heelrig_compat

heelrig_compat.install()
