// Each is the part of the page's state that it sets.

const SUDOKU = `# Arto Inkala's puzzle of 2012
clue = grid:
    8 . . . . . . . .
    . . 3 6 . . . . .
    . 7 . . 9 . 2 . .
    . 5 . . . 7 . . .
    . . . . 4 5 7 . .
    . . . 1 . . . 3 .
    . . 1 . . . . 6 8
    . . 8 5 . . . 1 .
    . 9 . . . . 4 . .
s[1..9, 1..9] in 1..9
for i, j in clue: s[i,j] = clue[i,j]
for i in 1..9: alldifferent(s[i, 1..9])
for j in 1..9: alldifferent(s[1..9, j])
for i, j in {1, 4, 7}: alldifferent(s[i..i+2, j..j+2])`;

const LOOP = `# A number counts the loop's sides around its cell
g = grid:
    . . 1 0
    2 . . 1
    1 3 . .
    . . . 3
h[1..rows(g)+1, 1..columns(g)] in bool
v[1..rows(g), 1..columns(g)+1] in bool
loop(h, v)
for i, j in g: exactly(g[i,j], h[i,j], h[i+1,j], v[i,j], v[i,j+1])`;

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
  "A loop": { text: LOOP, question: "satisfy", tab: "solutions" },
};
