"""The instrument, the protocol, the journal's entries and the state they fold into. No I/O."""
