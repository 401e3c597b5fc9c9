//! Citations. `[@id]` and `[@id, table 3]` name an entry of `[books]`, and print its number in the list of sources.

use toml::{Table, Value};

const START: &str = "[@";

/// Numbers every citation of a text, and makes its `bibliography` the descriptions of `listed`, of its own sources and
/// of whatever else it cites. The error is an id that no book has.
pub(super) fn number(text: &mut Table, listed: &[String]) -> Result<(), String> {
    let books = text.remove("books").and_then(|books| books.try_into().ok()).unwrap_or_default();
    let mut list = List { books, sources: listed.to_vec() };
    let own = text.remove("bibliography");
    for source in own.iter().filter_map(Value::as_array).flatten().filter_map(Value::as_str) {
        list.place(list.book(source).unwrap_or_else(|| source.to_owned()));
    }
    text.iter_mut().try_for_each(|(_, value)| list.cite(value))?;
    text.insert("bibliography".to_owned(), list.sources.into());
    Ok(())
}

struct List {
    books: Table,
    sources: Vec<String>,
}

impl List {
    fn book(&self, id: &str) -> Option<String> {
        self.books.get(id)?.as_str().map(str::to_owned)
    }

    /// The number of a source, which is added if it is new.
    fn place(&mut self, source: String) -> usize {
        let known = self.sources.iter().position(|known| *known == source);
        self.sources.extend(known.is_none().then_some(source));
        known.map_or(self.sources.len(), |index| index + 1)
    }

    fn cite(&mut self, value: &mut Value) -> Result<(), String> {
        match value {
            Value::String(text) => {
                while let Some((before, rest)) = text.split_once(START) {
                    let (id, after) = rest.split_at(rest.find([',', ']']).unwrap_or(rest.len()));
                    let number = self.place(self.book(id).ok_or(id)?);
                    let before = before.strip_suffix(' ').map_or(before.to_owned(), |word| format!("{word}\u{a0}"));
                    let after = after.strip_prefix(", ").map_or(after.to_owned(), |place| format!(",\u{a0}{place}"));
                    *text = format!("{before}[{number}{after}");
                }
                Ok(())
            }
            Value::Array(items) => items.iter_mut().try_for_each(|item| self.cite(item)),
            Value::Table(entries) => entries.iter_mut().try_for_each(|(_, entry)| self.cite(entry)),
            _ => Ok(()),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn numbered(theory: &str, listed: &[String]) -> Result<Table, String> {
        let books = "[books]\na = 'Book A'\nb = 'Book B'\nc = 'Book C'";
        let mut text = format!("theory = '{theory}'\nbibliography = ['b', 'A paper']\n{books}").parse().unwrap();
        number(&mut text, listed).map(|()| text)
    }

    #[test]
    fn a_cited_book_follows_the_texts_own_sources_and_an_uncited_one_is_left_out() {
        let text = numbered("see [@a, table 3] and [@b], not [\\@c]", &[]).unwrap();
        assert_eq!(text["theory"].as_str(), Some("see\u{a0}[3,\u{a0}table 3] and\u{a0}[1], not [\\@c]"));
        assert_eq!(text["bibliography"], Value::from(vec!["Book B", "A paper", "Book A"]));
    }

    #[test]
    fn a_documents_own_list_gives_the_numbers() {
        let text = numbered("[@b]", &["Book C".to_owned(), "Book B".to_owned()]).unwrap();
        assert_eq!(text["theory"].as_str(), Some("[2]"));
        assert_eq!(numbered("[@d]", &[]), Err("d".to_owned()));
    }
}
