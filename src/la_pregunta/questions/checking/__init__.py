"""Whether an assignment or an answer from elsewhere is right."""
