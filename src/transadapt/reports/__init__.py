"""From a project to a neutral document or form, and from there to a file."""
