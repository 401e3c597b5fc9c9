//! A teacher's prose, in the notation of the built-in texts. It stays text: it reaches neither MiniJinja nor Typst as code.

use worksheet::{Language, Math, remark};

use super::say;
use crate::faults::{Faults, excerpt, unknown};
use crate::plan::{Node, Plan, Search, Source};
use crate::read::Line;
use crate::syntax::{Comparison, Syntax, print};

const MARKS: [&str; 5] = ["@formula", "@equation", "@where", "@continue", "@strong"];

/// A phrase. Symbols stand between dollar signs; a sign with no pair is a dollar.
pub(super) fn phrase(text: &str) -> String {
    let has_symbols = text.matches('$').count().is_multiple_of(2);
    let (mut prose, mut in_symbol, mut last) = (String::new(), false, ' ');
    for character in text.chars().map(|character| if character.is_control() { ' ' } else { character }) {
        let opens_template = last == '{' && "{%#".contains(character);
        match character {
            '$' if has_symbols => in_symbol = !in_symbol,
            _ if in_symbol && opens_template => prose.push(' '),
            _ if in_symbol => {}
            '\\' | '$' | '@' => prose.push('\\'),
            _ if opens_template => prose.push('\\'),
            _ => {}
        }
        prose.push(character);
        last = character;
    }
    // A value may follow.
    if last == '{' { prose + " " } else { prose }
}

/// Paragraphs and formulas, one a line. A line that only goes on from the one before is joined to it.
pub(super) fn passage(passage: &Line, plan: &Plan, language: Language, faults: &mut Faults<'_>) -> String {
    let (mut lines, mut is_open): (Vec<String>, _) = (Vec::new(), false);
    if passage.text.matches("@formula").count() > crate::limits::ITEMS {
        faults.add(passage.line, crate::faults::too_many(crate::limits::ITEMS));
        return String::new();
    }
    let legend = format!("{} ", say(language, "own-word-where", &[]));
    for (number, line) in (passage.line..).zip(passage.text.lines().map(str::trim)) {
        let (mark, rest) = line.split_once([' ', '\t']).map_or((line, ""), |(mark, rest)| (mark, rest.trim()));
        let follows_formula =
            lines.last().is_some_and(|last| last.starts_with("@formula") || last.starts_with("@equation"));
        let goes_on = line.starts_with(char::is_lowercase);
        match mark {
            "" => {}
            "@formula" => lines.extend(faults.take(formula(rest, plan, language), number).unwrap_or_default()),
            "@equation" => lines.extend(faults.take(equation(rest), number)),
            "@where" | "@continue" | "@strong" | "-" => lines.push(format!("{mark} {}", phrase(rest))),
            _ if mark.starts_with('@') => faults.add(number, unknown("own-mark", mark, MARKS)),
            _ if follows_formula && line.starts_with(&legend) => lines.push(format!("@where {}", phrase(rest))),
            _ if follows_formula && goes_on => lines.push(format!("@continue {}", phrase(line))),
            _ => match lines.last_mut().filter(|last| is_open && (goes_on || !last.ends_with(['.', ':', '!', '?']))) {
                Some(last) => *last += &format!(" {}", phrase(line)),
                None => lines.push(phrase(line)),
            },
        }
        is_open = !["", "@formula", "@equation", "@strong"].contains(&mark);
    }
    lines.join("\n")
}

/// An equation that no step computes. It is written as a step's formula is, or in the notation of the built-in texts.
fn equation(text: &str) -> Result<String, worksheet::Remark> {
    let as_formula = || print::displayed(&crate::syntax::parse(text, &|name| name.chars().count() == 1).ok()?);
    let is_fit = text.chars().count() <= crate::limits::FORMULA_CHARACTERS
        && !["{{", "{%", "{#"].iter().any(|character| text.contains(character));
    let notation = match Math::parse(if is_fit { text } else { "" }) {
        Ok(_) => Some(text.to_owned()),
        Err(_) => as_formula(),
    };
    let notation = notation.ok_or_else(|| remark("own-equation").with("formula", excerpt(text)))?;
    Ok(format!("@equation {notation}"))
}

/// The lines that print a step's formula: each alternative with its condition, or the equation that it solves.
fn formula(name: &str, plan: &Plan, language: Language) -> Result<Vec<String>, worksheet::Remark> {
    let index = plan.find(name).ok_or_else(|| plan.unknown(name, None))?;
    let variable = &plan.variables[index];
    let shown = |equation: &Syntax| match print::displayed(equation) {
        Some(notation) => format!("@equation {notation}"),
        None => format!("@continue ${}$", print::inline(equation, language)),
    };
    let ways: Vec<(&Syntax, Option<&Syntax>)> = match &variable.written[..] {
        [(Syntax::Call(_, arguments), None)] if matches!(variable.formula, Some(Node::Cases(..))) => {
            arguments.chunks(2).map(|way| (&way[way.len() - 1], way.get(1).map(|_| &way[0]))).collect()
        }
        written => written.iter().map(|(formula, when)| (formula, when.as_ref())).collect(),
    };
    let stated = |node: &Node, formula: &Syntax| match node {
        Node::Found(search)
            if let Search::Root { source, .. } = **search
                && let Source::Root(equation) = &plan.sources[source] =>
        {
            Some(shown(equation))
        }
        Node::Found(_) => None,
        _ => Some(shown(&Syntax::Chain(
            Box::new(Syntax::Name(variable.notation.clone())),
            vec![(Comparison::Equal, formula.clone())],
        ))),
    };
    let lines = match &variable.formula {
        Some(Node::Cases(cases, last)) => {
            let nodes = cases.iter().map(|case| &case.formula).chain(last.as_deref());
            let way = |(node, (formula, when)): (&Node, (&Syntax, Option<&Syntax>))| {
                let condition = when.map(|when| format!("${}$", print::inline(when, language)));
                let condition = condition.map_or_else(
                    || say(language, "own-otherwise", &[]),
                    |when| say(language, "own-when", &[("condition", &when)]),
                );
                Some([format!("{}:", texts::text::capitalized(&condition)), stated(node, formula)?])
            };
            nodes.zip(ways).filter_map(way).flatten().collect()
        }
        Some(node @ Node::Found(_)) if !variable.is_proportion() => Vec::from_iter(stated(node, ways[0].0)),
        Some(_) => vec![format!("@formula {}", super::id(plan, index))],
        // Its own fault is told.
        None if variable.role == crate::plan::Role::Step => return Ok(Vec::new()),
        None => Vec::new(),
    };
    if lines.is_empty() { Err(remark("own-no-formula").with("found", name.to_owned())) } else { Ok(lines) }
}
