label-error = error
label-warning = warning
label-sheet = sheet “{ $name }”
label-cell = cell { $name }
label-line = line { $name }
template-broken = The template cannot be used: { $reason }
    .remedy = Mend the template, or remove it to use the built-in one.
cannot-write = The file cannot be written: { $reason }
    .remedy = Close it if another program has it open, or choose another folder with -o.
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
