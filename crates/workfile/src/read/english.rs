//! The table `[en]`: a work's words in English. What it leaves out stays as the file has it.

use worksheet::{Language, remark};

use super::Draft;
use super::toml::{Item, Line, Reader};
use crate::faults::unknown;
use crate::limits;
use crate::syntax::symbol;

const KEYS: [&str; 13] = [
    "title",
    "course",
    "aim",
    "theory",
    "rig",
    "scheme",
    "procedure",
    "questions",
    "sources",
    "names",
    "charts",
    "findings",
    "subscripts",
];

impl Reader<'_, '_> {
    /// Puts the words of `item` in place of the draft's.
    pub(super) fn english(&mut self, item: &Item<'_>, mut draft: Draft) -> Option<Draft> {
        let keys = self.table(item, &KEYS)?;
        draft.language = Language::English;
        draft.title = self.phrase(keys.get("title")).unwrap_or(draft.title);
        draft.course = self.phrase(keys.get("course")).or(draft.course);
        draft.theory = self.text(keys.get("theory")).unwrap_or(draft.theory);
        draft.rig = self.text(keys.get("rig")).unwrap_or(draft.rig);
        let Draft { aim, procedure, questions, sources, .. } = &mut draft;
        for (key, list) in [("aim", aim), ("procedure", procedure), ("questions", questions), ("sources", sources)] {
            if keys.get(key).is_some() {
                *list = self.phrases(keys.get(key));
            }
        }
        let words = keys.get("scheme").and_then(|item| self.table(item, &["caption", "parts"]));
        if let Some((scheme, words)) = draft.scheme.as_mut().zip(words) {
            (scheme.caption, scheme.parts) = (self.phrase(words.get("caption")), self.phrases(words.get("parts")));
        }
        for (item, chart) in self.paired(keys.get("charts"), &mut draft.charts) {
            chart.caption = self.phrase(Some(item));
        }
        for (item, finding) in self.paired(keys.get("findings"), &mut draft.findings) {
            for (item, sentence) in
                self.paired(Some(item), [&mut finding.text].into_iter().chain(&mut finding.otherwise))
            {
                *sentence = self.sentence(Some(item)).unwrap_or_default();
            }
        }
        for (symbol, item) in self.entries(keys.get("names")) {
            self.name(&mut draft, &symbol, item);
        }
        let subscripts = draft.subscripts.insert(Default::default());
        for (subscript, item) in self.entries(keys.get("subscripts")) {
            let latin = self.phrase(Some(item)).filter(|latin| latin.chars().all(char::is_alphanumeric));
            let latin = self.expect(latin, "own-expects-subscript", item);
            subscripts.extend(latin.map(|latin| (subscript.text, latin)));
        }
        Some(draft)
    }

    /// A quantity's name and perhaps its hint, or a table's name.
    fn name(&mut self, draft: &mut Draft, Line { text, line }: &Line, item: &Item<'_>) {
        let mut words = self.phrases(Some(item)).into_iter();
        let (name, hint) = (words.next(), words.next());
        let is_meant = |known: &Line| symbol::look(&known.text) == symbol::look(text);
        let steps = draft.steps.iter_mut().map(|step| &mut step.declared);
        let mut quantities: Vec<_> = draft.given.iter_mut().chain(&mut draft.readings).chain(steps).collect();
        if let Some(declared) = quantities.iter_mut().find(|declared| is_meant(&declared.symbol)) {
            (declared.name, declared.hint) = (name, hint);
        } else if let Some(table) = draft.tables.iter_mut().find(|table| is_meant(&table.id)) {
            table.name = name;
        } else {
            let known = quantities.iter().map(|declared| &*declared.symbol.text);
            self.faults.add(*line, unknown("own-symbol-unknown", text, known));
        }
    }

    fn entries<'t, 'a>(&mut self, item: Option<&'t Item<'a>>) -> Vec<(Line, &'t Item<'a>)> {
        let table = item.and_then(|item| self.expect(item.get_ref().as_table(), "own-expects-table", item));
        let entries = table.into_iter().flatten().take(4 * limits::ITEMS);
        entries
            .map(|(key, item)| (Line { text: key.get_ref().to_string(), line: self.line(key.span()) }, item))
            .collect()
    }

    /// Each item of a list with the original that it translates; none unless there are as many of both.
    fn paired<'t, 'a, T>(
        &mut self,
        list: Option<&'t Item<'a>>,
        originals: impl IntoIterator<Item = T>,
    ) -> Vec<(&'t Item<'a>, T)> {
        let (items, originals) = (self.list(list, limits::ITEMS), Vec::from_iter(originals));
        match list {
            Some(list) if items.len() != originals.len() => {
                self.fail(list, remark("own-english-count").with("count", items.len()).with("own", originals.len()));
                Vec::new()
            }
            _ => items.into_iter().zip(originals).collect(),
        }
    }
}
