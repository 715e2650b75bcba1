//! The value of a string literal, which `proc_macro` gives only as it is written.

use std::str::Chars;

/// The value and the suffix, if it is a literal of type `&str`.
pub fn read(written: &str) -> Option<(String, &str)> {
    let (prefix, rest) = written.split_once('"')?;
    let (body, suffix) = rest.rsplit_once('"')?;
    match prefix.strip_prefix('r') {
        Some(hashes) => Some((body.into(), suffix.strip_prefix(hashes)?)),
        None if prefix.is_empty() => Some((unescaped(body)?, suffix)),
        None => None,
    }
}

fn unescaped(mut rest: &str) -> Option<String> {
    let mut value = String::new();
    while let Some((plain, after)) = rest.split_once('\\') {
        value.push_str(plain);
        if after.starts_with(['\n', '\r']) {
            rest = after.trim_start_matches([' ', '\t', '\n', '\r']);
        } else {
            let mut characters = after.chars();
            value.push(escape(&mut characters)?);
            rest = characters.as_str();
        }
    }
    Some(value + rest)
}

/// Takes what follows a backslash.
fn escape(characters: &mut Chars<'_>) -> Option<char> {
    let (digits, rest) = match characters.next()? {
        'n' => return Some('\n'),
        'r' => return Some('\r'),
        't' => return Some('\t'),
        '0' => return Some('\0'),
        itself @ ('\\' | '\'' | '"') => return Some(itself),
        'x' => characters.as_str().split_at_checked(2)?,
        'u' => characters.as_str().strip_prefix('{')?.split_once('}')?,
        _ => return None,
    };
    *characters = rest.chars();
    char::from_u32(u32::from_str_radix(&digits.replace('_', ""), 16).ok()?)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_literal_has_the_value_that_the_compiler_gives_it() {
        macro_rules! check {
            ($($literal:literal),*) => {$(
                assert_eq!(read(stringify!($literal)), Some(($literal.into(), "")));
            )*};
        }
        check!(
            "",
            "é \n\r\t\0 \\n \' \" \\",
            "\x41\x7f1 \u{a0}\u{1_F600}",
            "one \
                line",
            "two
            lines",
            r"\n\",
            r##"a "# b"##
        );
    }

    #[test]
    fn other_literals_and_suffixes_are_told_apart() {
        for other in ["1", "'\"'", "b\"a\"", "br\"a\"", "c\"a\"", "\"\\q\""] {
            assert_eq!(read(other), None, "{other}");
        }
        assert_eq!(read("r#\"a\"#utc"), Some(("a".into(), "utc")));
    }
}
