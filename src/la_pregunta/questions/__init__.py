"""The questions: encode the input, dispatch, decode the result, and check it."""
