"""A file for each public question: it dispatches a goal, and checks the result."""
