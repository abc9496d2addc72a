"""All that is in the terminal: the command line and the screens."""

import heelrig_compat

heelrig_compat.install()
