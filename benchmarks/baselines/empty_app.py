"""An empty Textual app that imports SQLAlchemy."""

import sqlalchemy  # noqa: F401
from textual.app import App, ComposeResult
from textual.widgets import Static


class Empty(App[None]):
    def compose(self) -> ComposeResult:
        yield Static("Ready")


Empty().run()
