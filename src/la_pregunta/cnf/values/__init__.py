"""From numbers and words to gates. Every gate is a function of the variables' own bits."""
