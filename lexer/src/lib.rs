//! Any logos lexer as input for tandem-parser.
