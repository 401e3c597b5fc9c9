//! Every weight by which the reader chooses among readings of a sheet, each with its reason. All are on one scale, on
//! which the book's own symbol scores 100.

// How well a heading names a quantity.

/// The symbol, as the book has it.
pub(crate) const EXACT: i32 = 100;
/// The name, word for word: a little less, since two quantities share a name more often than a symbol.
pub(crate) const FULL_NAME: i32 = 97;
/// The symbol or the name, perhaps with a remark in brackets.
pub(crate) const LITERAL: i32 = EXACT - REMARK_COST;
/// The name with other endings, or the symbol in plain letters.
pub(crate) const CLOSE: i32 = EXACT - PLAIN_COST;
/// D for d and L for l, which are as common as d for Δ and l for λ.
pub(crate) const SAME_LETTER: i32 = CLOSE;
/// The symbol beside words of its name: from this, with no word shared, up by [`NAME_AGREEMENT`].
pub(crate) const SYMBOL_AND_NAME: i32 = 80;
pub(crate) const NAME_AGREEMENT: f64 = 24.0;
/// Another usual letter, such as V for W. With a unit of the right kind it is [`SURE`].
pub(crate) const OTHER_LETTER: i32 = 74;
/// The symbol with a row's number for its index: `z7`. It gives way to a symbol that has that index.
pub(crate) const NUMBERED: i32 = 70;
/// The letter with its index spelt out, «m тары»: from this, up by [`NAME_AGREEMENT`].
pub(crate) const INDEX_IN_WORDS: i32 = 64;
/// The symbol after a name that is not ours, where a unit shows that it is a symbol.
pub(crate) const SYMBOL_WITH_UNIT: i32 = 66;
/// The same with no unit: a sentence may end in a letter.
pub(crate) const SYMBOL_LAST: i32 = 54;
/// The symbol before words that are not ours: a sentence often starts with a letter.
pub(crate) const SYMBOL_FIRST: i32 = 46;
/// The letter alone, where the book gives it an index and no other quantity has it.
pub(crate) const BARE_LETTER: i32 = 50;
/// Some words of the name, from its first. Each of these four goes up by [`SHARED_WORDS`].
pub(crate) const START_OF_NAME: i32 = 56;
/// Some of its later words, which tell less.
pub(crate) const PART_OF_NAME: i32 = 48;
/// The whole name among other words, which may change its sense.
pub(crate) const NAME_AND_MORE: i32 = 40;
/// Most of its words, in another order.
pub(crate) const MOST_OF_NAME: i32 = 36;
pub(crate) const SHARED_WORDS: f64 = 22.0;
/// Other words for its name: from this, up by the share of the heading's ideas that the name has and by each of the
/// first three. With its unit it stays below [`FAIR`].
pub(crate) const PARAPHRASE: i32 = 40;
pub(crate) const PARAPHRASE_SHARE: f64 = 6.0;
pub(crate) const PARAPHRASE_IDEA: i32 = 3;
/// A word such as «слева» names its row. This outweighs [`SINGLE_VALUE_BONUS`].
pub(crate) const SIDE_BONUS: i32 = 4;

// What a fit is good for.

/// A fit of at least this is a heading beyond doubt.
pub(crate) const SURE: i32 = 76;
/// A fit below this is reported when it is used.
pub(crate) const FAIR: i32 = 62;
/// A fit below this is chance.
pub(crate) const LEAST: i32 = 40;
/// The most that a heading scores by its symbol and its unit.
pub(crate) const BEST: i32 = EXACT + UNIT_BONUS;

// Liberties with a heading.

/// Words were left out to make it fit: a remark in brackets, or a qualifier.
pub(crate) const REMARK_COST: i32 = 5;
/// A letter that the keyboard lacks is typed plainly.
pub(crate) const PLAIN_COST: i32 = 8;
/// The name stands with a symbol that is not the book's.
pub(crate) const OWN_SYMBOL_COST: i32 = 10;
/// A letter is in the other case, which often tells two quantities apart.
pub(crate) const CASE_COST: i32 = 16;
/// It stands above other words, which may narrow it.
pub(crate) const UPPER_LEVEL_COST: i32 = 12;
/// The cell above names the same quantity.
pub(crate) const AGREEMENT_BONUS: i32 = 20;

// Units.

/// The unit is of the right kind.
pub(crate) const UNIT_BONUS: i32 = 6;
/// It is right only by a liberty, so a quantity that takes it as written comes first.
pub(crate) const LOOSE_UNIT_COST: i32 = 20;
/// It is of another kind: any other reading of the heading is likelier.
pub(crate) const WRONG_UNIT_COST: i32 = 50;
/// The unit beside the values is of another kind. This outweighs the case and the plain spelling of a letter together.
pub(crate) const WRONG_UNIT_BESIDE_COST: i32 = CASE_COST + PLAIN_COST;

// Which of several fitting quantities a column holds. These break ties, and most are smaller than any liberty.

/// It is in the book's table that the block resembles most.
pub(crate) const HOME_TABLE_BONUS: i32 = 10;
/// It is in another table of the same runs.
pub(crate) const HOME_SERIES_BONUS: i32 = 6;
/// The heading above is the book's, in full.
pub(crate) const GROUP_AGREEMENT: f64 = 12.0;
/// For each idea that the headings and the title above share with the quantity or its table, up to [`MOST_CONTEXT`].
pub(crate) const CONTEXT_BONUS: i32 = 4;
pub(crate) const MOST_CONTEXT: usize = 3;
/// A doubtful heading is more likely a reading that the work cannot do without.
pub(crate) const REQUIRED_BONUS: i32 = 8;
/// An earlier table has filled it, and this block is another table. This outweighs a name's missing words.
pub(crate) const FILLED_ELSEWHERE_COST: i32 = 32;
/// It would be the only column of its runs, among those of other runs.
pub(crate) const LONE_COLUMN_COST: i32 = 2;
/// The unit is the very one of the book.
pub(crate) const BOOK_UNIT_BONUS: i32 = 2;
/// One value is more likely a single quantity than a table of one run.
pub(crate) const SINGLE_VALUE_BONUS: i32 = 3;
/// The book's rig lacks the column.
pub(crate) const EXTRA_COST: i32 = 1;
/// A single value cannot hold a column whose values differ, nor does a lone value fill the runs.
/// This outweighs [`HOME_TABLE_BONUS`] and the costs above.
pub(crate) const VARYING_COST: i32 = 16;
/// All of a table is extra, as a calibration that the book's rig lacks. This outweighs every [`LACKING_COLUMN_COST`].
pub(crate) const EXTRA_TABLE_COST: i32 = 9;
/// An earlier table has filled it.
pub(crate) const FILLED_COST: i32 = 1;
/// D is d sooner than Δ, where its value is a usual diameter.
pub(crate) const KINDRED_BONUS: i32 = 4;
/// The label's words would change the value, so a column that gives it as it is comes first.
pub(crate) const QUALIFIED_COST: i32 = 24;
/// A column that fits within this of the one that holds a quantity is its rival, and an error.
pub(crate) const RIVAL_MARGIN: i32 = 12;

// Which of the book's tables a block is.

/// A filled column belongs to the table that reads it sooner than to one that computes it.
pub(crate) const READING_BONUS: i32 = 8;
/// An earlier block has filled the column. This outweighs [`READING_BONUS`], so like tables come in the book's order.
pub(crate) const FILLED_COLUMN_COST: i32 = 11;
/// For each required column that the block lacks, up to [`MOST_LACKING`] of them.
pub(crate) const LACKING_COLUMN_COST: i32 = 2;
pub(crate) const MOST_LACKING: usize = 4;
/// The title is the table's, in full.
pub(crate) const TITLE_AGREEMENT: f64 = 25.0;
/// The title has a word that only this table's has.
pub(crate) const TELLING_WORD_BONUS: i32 = 30;

// Which work a sheet holds. Each heading adds its fit.

/// Works whose scores differ by less than this are not told apart.
pub(crate) const MARGIN: i32 = 40;
/// For each required quantity that the sheet lacks.
pub(crate) const LACKING_COST: i32 = 60;
/// For each heading that the work does not know, and again if it has numbers.
pub(crate) const UNREAD_COST: i32 = 30;
/// The work can be solved from the sheet. Problems require little by name, so this is what tells them apart.
pub(crate) const SOLVED_BONUS: i32 = 2 * MARGIN;
/// The sheet gives the work's id, or the department's number for it.
pub(crate) const NAMED_BONUS: i32 = 3 * MARGIN;
/// For each hint that settles a tie: the book's number of the work or of a table, the title of the work, of its
/// course or of a table.
pub(crate) const HINT_BONUS: i32 = MARGIN;
/// The sheet is in the other language. Its symbols still fit, so this outweighs a heading.
pub(crate) const LANGUAGE_COST: i32 = 3 * MARGIN;
