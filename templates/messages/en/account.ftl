account-heading = the heading of { $quantity }
account-label = a unit or words that belong to { $quantity }
account-reading = { $quantity }{ $run ->
        [0] {""}
       *[other] {" "}(row { $run })
    }: { $value }
account-printed-only = { $quantity }{ $run ->
        [0] {""}
       *[other] {" "}(row { $run })
    }: { $value }; it is printed, and the calculation does without it
account-own-result = your own result, which the report computes afresh: { $quantity }{ $run ->
        [0] {""}
       *[other] {" "}(row { $run })
    }
account-run-number = the numbers or names of the rows
account-title-page = for the title page or the conclusion
account-form-mark = the mark by which a form names its work
account-note = set aside: a note or a dash
account-text = set aside: words with no value in them
account-summary = set aside: a mean or a total
account-column-numbers = set aside: the numbers of the columns
account-not-a-run = set aside: this row is no run
account-repeat = set aside: the same value stands in another cell
account-unknown = set aside: no quantity of this work
account-superseded = set aside: another cell gives this quantity more plainly
account-stray = set aside: it belongs to no run
account-unlabelled = set aside: a number with no heading
account-mention = set aside: a number inside a text
account-qualifier = set aside: words that stand by no value
account-foreign-table = set aside: another work's table
account-other-sheet = set aside: this sheet has nothing of the work
account-faulty = not read: a message tells why
sheet-unread = “{ $found }”{ $other } is not known as a quantity of this work, and is not read.
    .remedy = { $count ->
        [0] If the work should use it, head it as the book does. If not, start the cell with › and this message will go.
       *[other] If one of these headings is meant, write it: { $headings }. If the work has no use for it, start the cell with ›.
    }
sheet-unlabelled-number = The number “{ $found }” has no heading, and is not read.
    .remedy = { $count ->
        [0] If the work should use it, head it as the book does. If not, start the cell with › and this message will go.
       *[other] If one of these headings is meant, write it: { $headings }. If the work has no use for it, start the cell with ›.
    }
sheet-mention = The numbers in the text “{ $found }” are not read.
    .remedy = { $count ->
        [0] If the work should use it, head it as the book does. If not, start the cell with › and this message will go.
       *[other] If one of these headings is meant, write it: { $headings }. If the work has no use for it, start the cell with ›.
    }
sheet-more-unread = More is not read, from this cell on. Such places: { $count }.
    .remedy = Move rough work to another file.
sheet-not-a-run = The row “{ $found }” is not taken for a run, and its numbers are not read.
    .remedy = If it is a run, give it a number in place of these words.
sheet-superseded = “{ $found }”{ $other } is not read: another cell gives the same quantity more plainly.
    .remedy = If this is the value to use, remove the other one.
sheet-single-unused = This single value of { $quantity } is not used: each row of the table has its own.
    .remedy = Remove it, or clear the cells that it should stand for.
sheet-loose-qualifier = “{ $found }” could change what a value means, but is applied to none.
    .remedy = Write it in the heading of the value that it is about. To leave a run out, delete its row or strike it out.
sheet-other-sheet = This part of the file has numbers, but no table of the work, and is not read.
    .remedy = If the work needs them, head them as the book does.
sheet-words-left-over = “{ $words }” is not understood; the value is read as written: { $quantity }.
    .remedy = If this changes the value, write the value that belongs under “{ $heading }”. If not, leave only that heading.
sheet-converted = Because of “{ $words }”, { $written } is converted: { $quantity } is { $value }.
    .remedy = To give it yourself, write it under “{ $heading }”.
sheet-power-reversed = Under “{ $found }”, { $written } is read as { $value }: read by the rule, it would be of an absurd size.
    .remedy = Put the power of ten before the unit, as in “Q, 10⁻³ m³/s”.
sheet-qualifier = With “{ $words }”, this is not what the work takes: { $quantity }.
    .remedy = Work that quantity out, and write it under “{ $heading }”.
sheet-qualifier-unclear = It is not clear whether “{ $words }” is about this column: { $quantity }.
    .remedy = Write the word in the heading of each column that it is about.
sheet-outer = This is an outer size (“{ $words }”), and the work takes the inner one: { $quantity }.
    .remedy = Take away the wall twice, and write the bore under “{ $heading }”.
sheet-absolute = This pressure is absolute (“{ $words }”), and the work takes the gauge one: { $quantity }.
    .remedy = Write the gauge pressure, with a minus for a vacuum, or add the atmosphere's, as in “patm = 100 kPa”.
sheet-atmospheric = This is the atmosphere's pressure (“{ $words }”), and the work takes the gauge one: { $quantity }.
    .remedy = Where the liquid is open to the air, write 0.
sheet-gauge-liquid = This is a column of the gauge's own liquid (“{ $words }”), and the work takes one of the liquid that flows: { $quantity }.
    .remedy = Convert it by the two densities, and write it under “{ $heading }”.
sheet-count = With “{ $words }” it is not clear whether this is for one fitting or for all: { $quantity }.
    .remedy = Write their sum, with no count.
sheet-displaced = “{ $found }”{ $other } is not read, and may be { $quantity }, for which { $value } would be taken instead.
    .remedy = If that is meant, write “{ $heading }”. If not, start the cell with ›, or give that quantity too.
sheet-omitted = “{ $found }”{ $other } is not read, and may be { $quantity }, which would change the answer.
    .remedy = If that is meant, write “{ $heading }”. If not, start the cell with ›.
sheet-other-liquid = The sheet names a liquid (“{ $words }”), and the work would take a property of another: { $quantity }.
    .remedy = Give this liquid's value under “{ $heading }”. If the word is not about the liquid of the work, start the cell with ›.
sheet-liquid-unread = The sheet names a liquid (“{ $words }”), and this work takes no account of which liquid it is.
    .remedy = Check that the work's formulas hold for it.
sheet-choice-taken = From “{ $found }”, { $quantity } is taken to be “{ $option }”.
    .remedy = To state it, write “{ $heading }: { $option }”.
sheet-choice-unread = “{ $found }” is not read; it may tell of { $quantity }.
    .remedy = If so, write “{ $heading }: { $option }”.
sheet-spaced-comma = “{ $written }” is read as one number, { $value }.
    .remedy = Write it with no space after the comma. Several values go in a table, a row for each.
sheet-name-signed = The variant is chosen by the given name “{ $name }”, taken from the student's name.
    .remedy = If that is not the given name, add the line “Given name: …”.
sheet-result-guessed = “{ $found }” is taken for your own result, which the report computes afresh: { $quantity }.
    .remedy = If it is a reading, head it as the book does.
account-error = the error of an instrument: { $quantity }
sheet-class-without-range = The accuracy class { $found } gives no error without the instrument's range: { $quantity }.
    .remedy = Add the range, as in “Gauge range 0.6 MPa”, or give the error itself.
sheet-two-repeats = This and { $other } are taken for two readings of one value, and their mean is used: { $quantity }.
    .remedy = If they are a first and a last reading, give their difference.
sheet-counted = The value is taken for each of { $count } like fittings: { $quantity }.
    .remedy = If it is their sum, leave out the count.
