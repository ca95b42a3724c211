"""A questionnaire for a survey platform. Each reads back through `formats.instruments`."""
