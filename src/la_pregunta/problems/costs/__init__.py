"""The goals of optimization, whose assignments have a cost."""
