label-error = error
label-warning = warning
label-sheet = sheet “{ $name }”
label-cell = cell { $name }
label-line = line { $name }
template-broken = The template cannot be used: { $reason }
    .remedy = Mend the template, or remove it to use the built-in one.
