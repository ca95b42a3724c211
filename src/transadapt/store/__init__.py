"""Storage: the hash-chained journal and the participants' data, on SQLite or PostgreSQL."""
