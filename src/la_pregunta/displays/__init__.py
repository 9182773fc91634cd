"""The public objects that show work: each holds a result, and has a method for each form of it."""
