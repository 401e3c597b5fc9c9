//! The help in the user's language, from `help.ftl` of the message catalogues.

use clap::builder::Styles;
use clap::{Arg, Command, CommandFactory};
use texts::messages::{format_message, message_ids};
use worksheet::{Language, remark};

use super::Call;

/// The program's commands, whose help is all in one language.
pub(super) fn command(language: Language) -> Command {
    laid_out(described(language), language)
}

/// The program's commands with their descriptions alone, as a shell's completions show them.
pub(super) fn described(language: Language) -> Command {
    fn describe(command: Command, language: Language) -> Command {
        let name = command.get_name().to_owned();
        let text = |id: Option<&'static str>| id.map(|id| format_message(id, language)).unwrap_or_default();
        let command = command.about(text(command_id(&name))).mut_args(|argument| {
            let help = text(argument_id(&name, &argument));
            argument.help(help)
        });
        command.mut_subcommands(|inner| describe(inner, language))
    }
    let mut program = Call::command();
    // This adds `help`, `--help` and `--version`, and hands the global flags down to each command.
    program.build();
    describe(program, language)
}

fn command_id(command: &str) -> Option<&'static str> {
    message_ids().find(|id| id.strip_prefix("help-") == Some(command))
}

fn argument_id(command: &str, argument: &Arg) -> Option<&'static str> {
    let name = argument.get_id().as_str().replace('_', "-");
    [command, "any"].into_iter().find_map(|owner| command_id(&format!("{owner}-{name}")))
}

/// clap's own headings and notes are in English, so ours take their place.
fn laid_out(command: Command, language: Language) -> Command {
    let style = *Styles::styled().get_header();
    let heading = |id| format!("{style}{}{style:#}", format_message(id, language));
    let sections = [
        (command.has_subcommands(), "help-heading-commands", "{subcommands}"),
        (command.get_positionals().next().is_some(), "help-heading-arguments", "{positionals}"),
        (command.get_arguments().any(|argument| !argument.is_positional()), "help-heading-options", "{options}"),
    ];
    let mut template = format!("{{about}}\n\n{} {{usage}}", heading("help-heading-usage"));
    for (_, id, tag) in sections.into_iter().filter(|(is_needed, ..)| *is_needed) {
        template += &format!("\n\n{}\n{tag}", heading(id));
    }
    let command = command.help_template(template).mut_args(|argument| with_values(argument, language));
    command.mut_subcommands(|inner| laid_out(inner, language))
}

/// Adds an argument's default and its possible values to its help.
fn with_values(argument: Arg, language: Language) -> Arg {
    if !argument.get_action().takes_values() {
        return argument;
    }
    let defaults = argument.get_default_values().iter().map(|value| value.to_string_lossy().into_owned());
    let possible = argument.get_possible_values().into_iter().map(|value| value.get_name().to_owned());
    let mut help = argument.get_help().map(ToString::to_string).unwrap_or_default();
    for (id, values) in [("help-default", Vec::from_iter(defaults)), ("help-possible-values", Vec::from_iter(possible))]
    {
        if !values.is_empty() {
            help += &format!(" {}", format_message(remark(id).with("values", values), language));
        }
    }
    argument.help(help).hide_default_value(true).hide_possible_values(true)
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use super::*;

    #[test]
    fn every_command_and_argument_has_its_help_and_none_is_stale() {
        let program = described(Language::English);
        let mut used = BTreeSet::from(["help-default", "help-possible-values"]);
        for command in program.get_subcommands().chain([&program]) {
            let name = command.get_name();
            used.insert(command_id(name).unwrap_or_else(|| panic!("help.ftl lacks help-{name}")));
            for argument in command.get_arguments() {
                let lacking = || panic!("help.ftl lacks help-{name}-{}", argument.get_id());
                used.insert(argument_id(name, argument).unwrap_or_else(lacking));
            }
        }
        let own = message_ids().filter(|id| id.starts_with("help-") && !id.starts_with("help-heading-"));
        assert_eq!(own.filter(|id| !used.contains(id)).collect::<Vec<_>>(), [""; 0]);
    }

    #[test]
    fn no_word_of_claps_own_is_left_in_another_language() {
        for language in [Language::Russian, Language::Ukrainian] {
            let program = command(language);
            for command in program.get_subcommands().chain([&program]) {
                let page = command.clone().render_help().to_string();
                let english = ["Usage", "Commands", "Arguments", "Options", "default", "possible", "Print"];
                assert_eq!(english.iter().find(|word| page.contains(*word)), None, "{page}");
            }
        }
    }
}
