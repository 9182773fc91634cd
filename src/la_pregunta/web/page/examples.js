// The gallery. An example is the part of the page's state that it sets.

import { button, byId, html } from "./dom.js";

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

const KNIGHTS = `# Knights tell the truth, and knaves lie
ana, ben, eva in {knight, knave}
# Ana: "We are all knaves."
ana = knight <-> ana = knave & ben = knave & eva = knave
# Ben: "Exactly one of us is a knight."
ben = knight <-> exactly(1, ana = knight, ben = knight, eva = knight)`;

const MONEY = `S, E, N, D, M, O, R, Y in 0..9
alldifferent(S, E, N, D, M, O, R, Y)
S > 0; M > 0
1000*S + 100*E + 10*N + D
+ 1000*M + 100*O + 10*R + E
= 10000*M + 1000*O + 100*N + 10*E + Y`;

const QUEENS = `n = 8
q[1..n] in 1..n
alldifferent(q)
for i in 1..n, j in i+1..n: abs(q[i] - q[j]) != j - i`;

const RULES = `batteries: has_battery -> ~by_air
islands: to_island -> by_air
fragile: has_glass -> padded
order: has_battery & to_island`;

export const FIRST_EXAMPLE = { text: "(p → q) ∧ (q → r) → (r → p)" };

const GALLERY = {
  Students: {
    "A truth table": FIRST_EXAMPLE,
    "An argument": { text: "rain → wet\nwet\n∴ rain" },
    "A truth tree": { text: "p → q\nq → r\n∴ p → r", tab: "steps" },
    "Prove by laws": { text: "¬(p ∨ (¬p ∧ q))\n¬p ∧ ¬q", question: "equiv", tab: "steps" },
    "Check my steps": { text: "¬(p ∧ q) ∨ r\n≡ (¬p ∧ ¬q) ∨ r\n≡ r ∨ (¬q ∧ ¬p)" },
    "Karnaugh map": { text: "F(A, B, C, D) = Σm(0, 2, 5, 7, 8, 10, 13) + d(15)", tab: "minimal" },
    "Quine-McCluskey": { text: "F(A, B, C) = Σm(0, 1, 2, 5, 6, 7)", tab: "minimal", form: "primes" },
    "Fill in a table": { text: "F(A, B, C) = Σm(3, 5)" },
  },
  "Puzzle solvers": {
    Sudoku: { text: SUDOKU, tab: "solutions" },
    "A loop": { text: LOOP, tab: "solutions" },
    "Knights and knaves": { text: KNIGHTS, tab: "solutions" },
    "SEND + MORE": { text: MONEY, tab: "solutions" },
    "Eight queens": { text: QUEENS, tab: "solutions" },
  },
  "Competitive programmers": {
    "2-SAT": { text: "3 4\n1 2\n-1 3\n-2 -3\n2 3", tab: "steps" },
    "A CSES input": { text: "3 5\n+ 1 + 2\n- 1 + 3\n+ 4 - 2", tab: "solutions" },
    "Several cases": { text: "2\n3 2\n1 2\n-1 -1\n1 2\n1 1\n-1 -1" },
  },
  Engineers: {
    "A refactored if": { text: "!(age < 18 || banned)\nage > 18 && !banned", question: "equiv", tab: "picture" },
    "A shorter condition": {
      text: "user is not None and (user.admin or user is None)",
      notation: "python",
      tab: "minimal",
    },
    "NULL in SQL": { text: "NOT (age < 18)\nage >= 18 OR age IS NULL", question: "equiv", notation: "sql" },
    "Rules that clash": { text: RULES, question: "satisfy", tab: "solutions" },
    "A circuit of NANDs": { text: "A'B + AB'", tab: "picture", drawn: "gates", gates: "nand" },
  },
};

export function setUpGallery(show) {
  for (const [users, examples] of Object.entries(GALLERY)) {
    const buttons = Object.entries(examples).map(([title, example]) => button(title, () => show(example)));
    byId("examples").append(html("h3", {}, users), html("div", {}, buttons));
  }
}
