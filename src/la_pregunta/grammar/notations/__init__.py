"""A Lark grammar for each notation, and a translator that says what its syntax tree means."""
