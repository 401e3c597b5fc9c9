error-wrong-unit = The error of { $quantity } is given by { $value }, which is in a unit of the wrong kind.
    .remedy = Give it as in { $example }, or in per cent.
error-negative = The error of { $quantity } is given by { $value }, which cannot be negative.
    .remedy = Write it without a sign.
slip = In row { $row }, { $quantity } is { $value }, which does not fit the other readings; { $likely } would.
    .remedy = Check it against your notes. Nothing was corrected.
slip-single = { $quantity } is { $value }, which does not fit the other readings; { $likely } would.
    .remedy = Check it against your notes, and check its unit. Nothing was corrected.
slip-either = { $rowed ->
        [true] In row { $row }, the
       *[false] The
    } readings do not fit together. They would if { $quantity } were { $likely } in place of { $value }, or { $other } were { $other-likely } in place of { $other-value }.
    .remedy = Check both against your notes. Nothing was corrected.
slip-swap = { $rowed ->
        [true] In row { $row }, two
       *[false] Two
    } readings seem to have changed places: { $quantity } is { $value }, and { $other } is { $other-value }.
    .remedy = Check both against your notes. Nothing was corrected.
slip-repeat = { $rowed ->
        [true] In row { $row }, repeat
       *[false] Repeat
    } { $repeat } of { $quantity } is { $value }, which does not fit the other repeats; { $likely } would.
    .remedy = Check it against your notes. Nothing was corrected.
repeats-apart = { $rowed ->
        [true] In row { $row }, the
       *[false] The
    } repeats of { $quantity } run from { $least } to { $most }, too far apart for one value.
    .remedy = Check them against your notes. Different runs need rows of their own.
copied-run = Row { $row } repeats every reading of row { $first }, digit for digit.
    .remedy = If it was copied by mistake, enter its own readings or delete it.
profile-expects-error = an error such as 0.2, "5 g", "1.5 %", {"{"} division = 1 {"}"} or {"{"} class = 1.5, range = 400 {"}"}
starter-errors = A lab's table `errors` holds the errors of its instruments: 0.2, "5 g", "1.5 %", {"{"} division = 1 {"}"} or {"{"} class = 1.5, range = 400 {"}"}.
form-errors = Errors of the instruments
form-error = Error: { $name }
form-errors-hint = If you fill these in, the report works out the errors of the results. An error may be in per cent too.
form-error-unread = “{ $found }” cannot be read as the error of this line.
    .remedy = Leave the label as the form has it, and enter one number, such as 0,2 or 1,5 %.
