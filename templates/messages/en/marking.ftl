mark-expected = Expected: { $value }.
mark-nothing = no computed columns to mark
slip-sign = The sign is the opposite one.
slip-radius = It looks as if a diameter and a radius were confused: { $quantity }.
slip-left-out = It looks as if this was left out: { $quantity }.
slip-unconverted = It looks as if this was not converted from { $unit }: { $quantity }.
slip-result-in-si = It looks as if the result was left in SI, and not converted to the column's unit.
slip-power = The digits are right, but the power of ten is off by { $power }: check the units, such as cm for m.
slip-two = It is off by a factor of two: a 2 may be lost or doubled.
slip-time = It looks as if seconds were confused with minutes or hours.
slip-square = It looks as if this was not squared: { $quantity }.
slip-operand-sign = It looks as if this was taken with the wrong sign: { $quantity }.
mark-status =
    { $status ->
        [empty] empty
        [correct] correct
        [carried] carried
        [rounding] rounding
        [unit] unit
       *[wrong] wrong
    }
mark-verdict =
    { $status ->
        [empty] Not filled in.
        [correct] Correct.
        [carried] Right, given an earlier mistake.
        [rounding] Rounded wrongly: give three significant figures, and check the last.
        [unit] Off by a power of ten.
       *[wrong] Wrong.
    }
mark-answer-assumed = Nothing is left to find, so this cell is taken for the answer: { $quantity }.
    .remedy = If something else was sought, empty its cell and write the answer in a free one, as in “Answer: Q = 5.1 L/s”.
mark-left-out = Not in the sheet: { $quantity }.
mark-left-out-in-row = Not in the sheet: { $quantity }, row { $row }.
slip-hidden = Other cells are off in the same way, so the slip seems to lie in a step that the sheet does not show, such as { $quantity }.
mark-rig-differs = { $quantity } is { $value } here, and { $rig } on the department's rig.
    .remedy = The marks follow the sheet. Check the value, and correct it if it is a slip.
mark-uncalculated = The file holds this formula without its result, so such cells count as wrong.
    .remedy = Open the file in a spreadsheet program, save it, and check again.
