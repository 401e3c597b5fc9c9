profile-syntax = This is not valid TOML: { $reason }
    .remedy = Text goes in double quotes, and a number takes a decimal point.
profile-format = The profile does not state a format that this program reads.
    .remedy = Its first line must be `format = { $format }`; a later format needs a later hydrolab.
profile-key = There is no key “{ $key }” here.
    .remedy = Did you mean “{ $nearest }”?
profile-value = The value does not fit.
    .remedy = Give { $expected }.
profile-expects-table = a table of keys
profile-expects-text = a text in double quotes
profile-expects-number = a number from { $low } to { $high }
profile-expects-value = a number, or a number with its unit in double quotes; a list belongs under its table's heading
profile-expects-list = a list in square brackets
profile-expects-one-of = one of: { $options }
profile-expects-work-number = the number as it stands in a sheet's title, such as "3" or "2.1"
profile-number-twice = The number { $number } is given to { $other } already.
    .remedy = Give each work its own number. Only the two halves of one lab may share one.
profile-heading-taken = In { $work }, “{ $found }” is the heading of another quantity: { $quantity }.
    .remedy = Choose another heading, or give this one only for the works where it is free.
profile-heading-unfit = In { $work }, “{ $found }” cannot be the heading of this quantity: { $quantity }.
    .remedy = Give a name or a symbol, with no unit.
profile-too-large = The file is larger than { $limit } MiB.
    .remedy = Use a smaller one.
profile-too-many = The folder of templates holds more than { $limit } files.
    .remedy = Name a folder that holds the templates alone.
profile-encoding = The file is not text in UTF-8.
    .remedy = Save it as UTF-8.
profile-logo = The logo is not a PNG, JPEG or SVG picture.
    .remedy = Save it in one of these formats.
profile-link = This is a link or a special file, and templates cannot read outside their folder.
    .remedy = Put a copy of the file in its place.
profile-template-unknown = There is no template “{ $key }” to override.
    .remedy = Did you mean “{ $nearest }”?
profile-decimal-commas = In a list a comma parts the values, so 0,15 is read as 0 and 15.
    .remedy = Write fractions with a point: [0.1, 0.15].
profile-unequal-lists = The lists of this table differ in length.
    .remedy = Give each a value for every row, or "" for none, and write fractions with a point.
profile-exists = The file exists, and a starter profile would overwrite it.
    .remedy = Choose another name with -o.
starter-intro = A department's profile for hydrolab. Give it to any command with --profile. To use a line, remove the # before it.
starter-names = For title pages, forms and workbooks. What a student's sheet says comes first.
starter-logo = A PNG, JPEG or SVG file. Paths start from this file's folder.
starter-templates = A folder of templates that override the built-in ones of the same path.
starter-courses = The courses that you teach. A sheet that does not name its work is compared only with theirs.
starter-numbers = Your own numbers for the works, as in the title «Лабораторная работа № 3».
starter-headings = Your own headings for a quantity: a text or a list. Right under [headings] they serve every work that has the id.
starter-page = The pages of reports: type size in points, margins in millimetres. By default they follow GOST 7.32 or DSTU 3008.
starter-constants = In place of the books' values, in every work.
starter-works = Each rig's constants and curves, and values in place of the reference ones. A bare number is in the unit shown; "2,5 см" names its own. A table's column is a list, one value a row.
equation-unreadable = The text of { $work } has “@equation { $formula }”, which cannot be read from “{ $rest }” on.
    .remedy = Write it like h_f = 0.5 λ l/d v^2/(2 g): a point in numbers, a space between factors, * before a number, and braces around a long subscript.
equation-unfinished = The text of { $work } has “@equation { $formula }”, which ends too soon.
    .remedy = Close each bracket, and put something after the last sign.
formula-unknown = The text of { $work } has “@formula { $id }”, but no step computes that, so the formula is left out.
    .remedy = { $nearest ->
        [none] This work has no steps: write the formula after @equation.
       *[other] Did you mean “{ $nearest }”? A formula that no step computes goes after @equation.
    }
