"""`auto`: what it measures, and the rules and teams that it chooses by."""
