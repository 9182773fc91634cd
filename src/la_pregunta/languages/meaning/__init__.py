"""What a tree means: on plain values, by which answers are checked, and as gates."""
