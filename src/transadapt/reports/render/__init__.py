"""One writer for each file format that a document can be given."""
