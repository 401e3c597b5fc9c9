//! What is wrong with a call, in the user's language.

use std::ffi::OsString;

use clap::error::{ContextKind, Error, ErrorKind};
use texts::diagnostic::Diagnostic;
use worksheet::{Language, Remark, remark};

/// The language that `--lang` names in a call which could not be parsed.
pub(super) fn language(arguments: &[OsString]) -> Option<Language> {
    let words: Vec<_> = arguments.iter().map(|argument| argument.to_string_lossy()).collect();
    let words: Vec<&str> = words.iter().flat_map(|word| word.splitn(2, '=')).collect();
    Language::ALL.into_iter().find(|language| words.windows(2).any(|pair| pair == ["--lang", language.code()]))
}

/// What is wrong with a call, and what to do.
pub(super) fn wrong_call(error: &Error) -> Diagnostic {
    let part = |kind| error.get(kind).map(ToString::to_string).filter(|text| !text.is_empty());
    let argument = part(ContextKind::InvalidArg).or_else(|| part(ContextKind::InvalidSubcommand));
    // clap marks an argument that takes several values with dots, which would run into the sentence's own.
    let argument = argument.map(|argument| argument.replace(">...", ">"));
    let value = part(ContextKind::InvalidValue);
    let fault = |id| remark(id).with("argument", argument.clone()).with("value", value.clone());
    let nearest = part(ContextKind::SuggestedArg).or_else(|| part(ContextKind::SuggestedSubcommand));
    let other = part(ContextKind::PriorArg);
    Diagnostic::error(match error.kind() {
        ErrorKind::UnknownArgument | ErrorKind::InvalidSubcommand => match nearest {
            Some(nearest) => fault("call-misspelt").with("nearest", nearest),
            None => fault("call-unknown"),
        },
        ErrorKind::MissingRequiredArgument => fault("call-lacks"),
        ErrorKind::ArgumentConflict if other == argument => fault("call-repeated"),
        ErrorKind::ArgumentConflict => fault("call-conflict").with("other", other),
        ErrorKind::InvalidValue if value.is_none() => fault("call-lacks-value"),
        ErrorKind::InvalidValue => fault("call-option").with("options", part(ContextKind::ValidValue)),
        ErrorKind::ValueValidation => fault("call-value").with("expected", expected(error)),
        ErrorKind::TooManyValues => fault("call-extra-value"),
        other => remark("call-other").with("reason", other.to_string()),
    })
}

/// Why one of our own parsers refuses a value: the id of the words for what it expects.
#[derive(Debug)]
pub(super) struct Expected(pub &'static str);

impl std::fmt::Display for Expected {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        out.write_str(self.0)
    }
}

impl std::error::Error for Expected {}

fn expected(error: &Error) -> Remark {
    let ours = std::error::Error::source(error).and_then(|source| source.downcast_ref::<Expected>());
    // clap's own parsers are used for counts and ports alone.
    remark(ours.map_or("call-expects-count", |expected| expected.0))
}

#[cfg(test)]
mod tests {
    use clap::Parser;

    use super::*;
    use crate::cli::Call;
    use texts::library::Library;

    #[test]
    fn a_wrong_call_names_its_argument_and_the_remedy() {
        let cases = [
            ("repor", "Did you mean report?"),
            ("report --brif", "Did you mean --brief?"),
            ("works x_$y", "“x_$y”"),
            ("report --code 4", "lacks --name <NAME>"),
            ("report --brief --brief", "--brief is given twice"),
            ("report --code 4 --name A --variant 3", "--code <CODE> cannot be used with --variant <NUMBER>"),
            ("report --work", "--work <WORK> has no value"),
            ("report --lang de", "one of these: en, ru, uk"),
            ("report --x q", "such as 5 or 1,5"),
            ("report --set d", "such as d=35mm"),
            ("report --jobs 0", "a whole number"),
            ("report --brief=1", "--brief takes no value"),
        ];
        for (call, expected) in cases {
            let error = Call::try_parse_from(format!("hydrolab {call}").split(' ')).err().unwrap();
            let text = wrong_call(&error).text(Language::English, &Library::default());
            assert!(text.contains(expected) && text.lines().count() == 2, "{call}: {text}");
        }
    }

    #[test]
    fn the_language_is_found_in_a_wrong_call() {
        let found = |call: &str| language(&call.split(' ').map(OsString::from).collect::<Vec<_>>());
        let expected = [Some(Language::Ukrainian), Some(Language::Russian), None];
        assert_eq!([found("x --brif --lang uk"), found("x --lang=ru -h"), found("x ru --lang")], expected);
    }
}
