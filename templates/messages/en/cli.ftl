label-error = error
label-warning = warning
label-note = note
label-sheet = sheet “{ $name }”
label-cell = cell { $name }
label-line = line { $name }
template-broken = The template cannot be used: { $reason }
    .remedy = Mend the template, or remove it to use the built-in one.
cannot-write = The file cannot be written: { $reason }
    .remedy = Close it if another program has it open, or choose another folder with -o.
output-is-folder = This is a folder, and a file is to be written.
    .remedy = Give a file's name with -o.
output-kept = A file of this name held something else, and is kept as { $copy }.
    .remedy = To have it back, give it its old name; otherwise delete it.
cannot-read = The file cannot be read: { $reason }
    .remedy = Check the name and that you may read it.
glyphs-lacking = The fonts lack these characters, and a box stands for each: { $signs }.
    .remedy = Write the text without them.
work-unknown = There is no work “{ $id }”.
    .remedy = Did you mean { $nearest }? `hydrolab works` lists them all.
nothing-given = There are no data to work on.
    .remedy = Name a sheet, or give --work with a variant or with --set.
label-kind =
    { $kind ->
       *[lab] lab
        [practical] practical
        [descriptive] descriptive
    }
call-misspelt = There is no command or flag “{ $argument }”.
    .remedy = Did you mean { $nearest }?
call-unknown = “{ $argument }” is not expected here.
    .remedy = Put a name with spaces in quotes. --help lists the commands and their flags.
call-lacks = The call lacks { $argument }.
    .remedy = Add it; --help says what each argument means.
call-repeated = { $argument } is given twice.
    .remedy = Give it once.
call-conflict = { $argument } cannot be used with { $other }.
    .remedy = Leave one of them out.
call-lacks-value = { $argument } has no value.
    .remedy = Write the value after the flag.
call-extra-value = { $argument } takes no value, but has “{ $value }”.
    .remedy = Write the flag alone.
call-option = “{ $value }” does not suit { $argument }.
    .remedy = Give one of these: { $options }.
call-value = “{ $value }” does not suit { $argument }.
    .remedy = Give { $expected }.
call-expects-number = a number, such as 5 or 1,5
call-expects-assignment = NAME=VALUE, such as d=35mm
call-expects-count = a whole number from 1 up; for a port, at most 65535
call-other = The call cannot be read: { $reason }.
    .remedy = --help lists the commands and their flags.
set-idle = This value changes nothing in the calculation.
    .remedy = Check that it names the quantity that you mean; hydrolab solve shows those in use.
