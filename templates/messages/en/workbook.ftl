workbook-course = there is no course “{ $course }”
    .remedy = The courses are: { $courses }.
workbook-work-twice = the work { $id } is listed twice
    .remedy = Name each work once in --works.
workbook-epoch = SOURCE_DATE_EPOCH is “{ $found }”, which is not a time
    .remedy = Give the seconds since 1970, or unset it.
workbook-no-x = x is not set for the work { $work }, so the data that depend on it are left blank
    .remedy = To print them, add --x { $work }=NUMBER, or a column x to the roster.
volume-incomplete = the volume was not written, since it would lack a report
    .remedy = Mend the sheets named above, or leave them out.
volume-whose = the sheets do not tell whose volume this is, so the name on the title page is left blank
    .remedy = Name the student: --student "{ $name }".
