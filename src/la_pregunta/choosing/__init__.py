"""Which notation the texts of a question are in, and what to warn of. All guessing is here."""
