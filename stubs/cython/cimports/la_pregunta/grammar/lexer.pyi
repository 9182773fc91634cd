from la_pregunta.grammar.lexer import Lexer as Lexer

END: int
INVALID: int
