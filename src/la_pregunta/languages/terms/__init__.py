"""The tree that every language is translated into, and what is done to it after parsing."""
