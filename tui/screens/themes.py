"""Two high-contrast themes. Colour only ever repeats what a word or a mark already says."""

from textual.theme import Theme

DARK = Theme(
    name="heelrig-dark",
    dark=True,
    background="#0a121a",
    foreground="#f5f9fc",
    panel="#1b2f42",
    primary="#62d0ff",
    secondary="#a9bdcf",
    accent="#ffb3ec",
    success="#62e69b",
    warning="#ffd24d",
    error="#ff8a80",
    variables={"frame": "#58748c"},
)

LIGHT = Theme(
    name="heelrig-light",
    dark=False,
    background="#ffffff",
    foreground="#000000",
    panel="#dde7f0",
    primary="#003f99",
    secondary="#2f3c48",
    accent="#80007a",
    success="#005a24",
    warning="#7a3e00",
    error="#ad0000",
    variables={"frame": "#5c6b78"},
)

QUIET = "$secondary"
GOOD = "bold $success"
CAUTION = "bold $warning"
BAD = "bold $error"
LEAD = "bold $primary"

SELECTED = f"{CAUTION} reverse underline"  # text that the next key replaces
