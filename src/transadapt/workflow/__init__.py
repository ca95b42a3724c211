"""The use cases. `Project` is the only writer, and the Python API."""
