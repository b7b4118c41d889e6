//! The tokens of DOT.

use crate::io::error::quoted;
use crate::io::text::Text;
use crate::io::{Error, Result};

const KEYWORDS: [&str; 6] = ["strict", "graph", "digraph", "subgraph", "node", "edge"];
const SYMBOLS: [&str; 10] = ["->", "--", "{", "}", "[", "]", ";", ",", "=", ":"];

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Token {
    /// Its text is in `Lexer::id`.
    Id,
    /// A keyword in lower case, or punctuation.
    Fixed(&'static str),
    End,
}

pub(super) struct Lexer<'t, 'r> {
    text: &'t mut Text<'r>,
    pub(super) token: Token,
    pub(super) id: String,
    /// Whether `id` stood in angle brackets.
    pub(super) is_html: bool,
    /// The first line on which a number runs into a word, as in `2a`, which makes two names.
    pub(super) split_name: Option<u64>,
}

impl<'t, 'r> Lexer<'t, 'r> {
    pub(super) fn new(text: &'t mut Text<'r>) -> Result<Self> {
        let mut lexer = Self { text, token: Token::End, id: String::new(), is_html: false, split_name: None };
        lexer.advance()?;
        Ok(lexer)
    }

    pub(super) fn line(&self) -> u64 {
        self.text.last_line()
    }

    pub(super) fn is(&self, fixed: &'static str) -> bool {
        self.token == Token::Fixed(fixed)
    }

    pub(super) fn eat(&mut self, fixed: &'static str) -> Result<bool> {
        let found = self.is(fixed);
        if found {
            self.advance()?;
        }
        Ok(found)
    }

    pub(super) fn skip_id(&mut self, what: &str) -> Result<()> {
        if self.token == Token::Id { self.advance() } else { Err(self.unexpected(what)) }
    }

    pub(super) fn unexpected(&self, what: &str) -> Error {
        match self.token {
            Token::End => Error::cut_off(format!("where {what} should be")),
            Token::Id => Error::malformed(format!("expected {what}, found {}", quoted(&self.id))),
            Token::Fixed(fixed) => Error::malformed(format!("expected {what}, found `{fixed}`")),
        }
    }

    /// Steps over the `=` of an attribute. Programs leave values such as `1e-05` and `2025-03-04` without their quotes,
    /// which would split them.
    pub(super) fn advance_to_value(&mut self) -> Result<()> {
        self.skip_comments()?;
        if !self.text.next_byte()?.is_some_and(|byte| byte.is_ascii_digit() || b"+-.".contains(&byte)) {
            return self.advance();
        }
        self.id.clear();
        (self.token, self.is_html) = (Token::Id, false);
        self.text.take_while(
            |byte| starts_word(byte) || byte.is_ascii_digit() || b"+-.:".contains(&byte),
            &mut self.id,
        )
    }

    pub(super) fn advance(&mut self) -> Result<()> {
        self.skip_comments()?;
        self.id.clear();
        let first = self.text.next_byte()?;
        self.is_html = first == Some(b'<');
        self.token = match first {
            None => Token::End,
            Some(b'"') => self.strings()?,
            Some(b'<') => self.html()?,
            Some(byte) if starts_word(byte) => {
                self.text.take_while(|byte| starts_word(byte) || byte.is_ascii_digit(), &mut self.id)?;
                KEYWORDS
                    .into_iter()
                    .find(|word| word.eq_ignore_ascii_case(&self.id))
                    .map_or(Token::Id, Token::Fixed)
            }
            Some(byte) => self.symbol_or_numeral(byte)?,
        };
        Ok(())
    }

    fn skip_comments(&mut self) -> Result<()> {
        loop {
            self.text.skip_space()?;
            if self.text.eat("//")? {
                self.text.skip_while(|byte| byte != b'\n')?;
            } else if self.text.eat("/*")? {
                let line = self.text.last_line();
                while !self.text.eat("*/")? {
                    self.text.eat("*")?;
                    self.text.skip_while(|byte| byte != b'*')?;
                    self.expect_more("comment", line)?;
                }
            } else {
                return Ok(());
            }
        }
    }

    fn expect_more(&mut self, inside: &str, line: u64) -> Result<()> {
        match self.text.next_byte()? {
            Some(_) => Ok(()),
            None => Err(Error::cut_off(format!("inside the {inside} that starts here")).at(line)),
        }
    }

    fn symbol_or_numeral(&mut self, first: u8) -> Result<Token> {
        for symbol in SYMBOLS {
            if symbol.as_bytes()[0] == first && self.text.eat(symbol)? {
                return Ok(Token::Fixed(symbol));
            }
        }
        for mark in ["-", "."] {
            if self.text.eat(mark)? {
                self.id.push_str(mark);
            }
            self.text.take_while(|byte| byte.is_ascii_digit(), &mut self.id)?;
        }
        if !self.id.contains(|character: char| character.is_ascii_digit()) {
            self.text.take_while(|byte| !byte.is_ascii_whitespace(), &mut self.id)?;
            return Err(Error::malformed(format!(
                "{} is not valid DOT; such a name needs quotes",
                quoted(&self.id)
            )));
        }
        if self.text.next_byte()?.is_some_and(|byte| starts_word(byte) || byte == b'.') {
            self.split_name.get_or_insert(self.text.last_line());
        }
        Ok(Token::Id)
    }

    /// One quoted string, or several joined by `+`.
    fn strings(&mut self) -> Result<Token> {
        while self.text.eat("\"")? {
            let line = self.text.last_line();
            while !self.text.eat("\"")? {
                if self.text.eat("\\\"")? {
                    self.id.push('"');
                } else if self.text.eat("\\\\")? {
                    self.id.push_str("\\\\");
                } else if !self.text.eat("\\\n")? && self.text.eat("\\")? {
                    self.id.push('\\');
                }
                self.text.take_while(|byte| byte != b'"' && byte != b'\\', &mut self.id)?;
                self.expect_more("string", line)?;
            }
            self.skip_comments()?;
            if !self.text.eat("+")? {
                return Ok(Token::Id);
            }
            self.skip_comments()?;
        }
        Err(Error::malformed("a quoted string must follow `+`"))
    }

    fn html(&mut self) -> Result<Token> {
        self.text.eat("<")?;
        let (line, mut depth) = (self.text.last_line(), 1_i64);
        let inside = |byte| {
            depth += i64::from(byte == b'<') - i64::from(byte == b'>');
            depth > 0
        };
        self.text.take_while(inside, &mut self.id)?;
        self.expect_more("HTML string", line)?;
        self.text.eat(">")?;
        Ok(Token::Id)
    }
}

fn starts_word(byte: u8) -> bool {
    byte.is_ascii_alphabetic() || byte == b'_' || !byte.is_ascii()
}
