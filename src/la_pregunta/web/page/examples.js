// Each is the part of the page's state that it sets.

const SUDOKU = `s[1..9, 1..9] in 1..9
for i in 1..9: alldifferent(s[i, 1..9])
for j in 1..9: alldifferent(s[1..9, j])
for i, j in {1, 4, 7}: alldifferent(s[i..i+2, j..j+2])

# Arto Inkala's puzzle of 2012
s[1,1] = 8; s[2,3] = 3; s[2,4] = 6; s[3,2] = 7
s[3,5] = 9; s[3,7] = 2; s[4,2] = 5; s[4,6] = 7
s[5,5] = 4; s[5,6] = 5; s[5,7] = 7; s[6,4] = 1
s[6,8] = 3; s[7,3] = 1; s[7,8] = 6; s[7,9] = 8
s[8,3] = 8; s[8,4] = 5; s[8,8] = 1; s[9,2] = 9
s[9,7] = 4`;

export const EXAMPLES = {
  Homework: { text: "(p → q) ∧ (q → r) → (r → p)", tab: "table" },
  "An argument": { text: "rain → wet\nwet\n∴ rain", tab: "table" },
  "Digital logic": {
    text: "F(A,B,C,D) = Σm(0, 2, 5, 7, 8, 10, 13) + d(15)",
    question: "satisfy",
    tab: "minimal",
  },
  Code: {
    text: "!(age < 18 || banned)\nage > 18 && !banned",
    question: "equiv",
    tab: "picture",
  },
  Sudoku: { text: SUDOKU, question: "satisfy", tab: "solutions" },
};
