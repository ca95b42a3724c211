"""Reading and writing users' files: one module for each format."""
