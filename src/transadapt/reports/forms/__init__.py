"""The questionnaire as a form to hand out: one layout, and a writer for each format."""
