"""The two themes. Both keep their contrast on a projector."""

from textual.theme import Theme

DARK = Theme(
    name="transadapt-dark",
    primary="#2f6fba",
    accent="#4da3ff",
    success="#3fb968",
    warning="#f0a030",
    error="#f4584e",
    foreground="#e6edf3",
    background="#14181d",
    surface="#1b2027",
    panel="#2a323c",
    dark=True,
)
LIGHT = Theme(
    name="transadapt-light",
    primary="#1f66b3",
    accent="#0b6fd6",
    success="#1a9a4a",
    warning="#d98a00",
    error="#d6332a",
    foreground="#16191d",
    background="#ffffff",
    surface="#f6f8fa",
    panel="#e1e6ec",
    dark=False,
)
