# The words of --help. A command has `help-COMMAND`. Its argument has `help-COMMAND-NAME`, or else `help-any-NAME`.

help-heading-usage = Usage:
help-heading-commands = Commands:
help-heading-arguments = Arguments:
help-heading-options = Options:
help-default = [default: { $values }]
help-possible-values = [possible values: { $values }]

help-hydrolab = Turns a hydraulics lab spreadsheet into a typeset PDF report

help-any-json = Print one JSON object a work
help-any-profile = A department's profile: its names, page style, rigs and templates
help-any-lang = The language of messages [default: the system's]
help-any-report-lang = The language of forms, reports, keys and workbooks: en for English [default: the course's]
help-any-jobs = How many cores to use [default: all]
help-any-help = Print help
help-any-files = Filled sheets, or folders of them
help-any-work = The work, such as hydraulics/1.5 or works/darcy.toml, where no sheet says it
help-any-sample = Take this work's sample in place of a sheet
help-any-code = The last two digits of the student's code
help-any-name = The student's given or full name; the given name's first letter picks the variant
help-any-variant = The number of the variant
help-any-x = The variant's parameter, which the teacher sets
help-any-variants = The instructor's own table of variants, in place of the book's
help-any-set = Give or replace a value, by its symbol, name or id: d=35mm (repeatable)
help-any-brief = Write each formula out for the first run alone
help-any-exact = Round nothing between steps
help-any-version = Print version

help-works = List the works
help-works-json = Print one JSON object a line

help-form = Write a blank form to fill in
help-form-works = The works, such as hydraulics/1.5; each gets a sheet
help-form-output = The file to write

help-sample = Write filled forms to try the program on
help-sample-works = The works, such as hydraulics/1.5 [default: all]
help-sample-output = The folder in which to write COURSE/NUMBER.xlsx

help-report = Make reports from sheets, or from a variant
help-report-roster = The group's list: a report for each student, in the student's variant
help-report-format = One format, or several with commas between them
help-report-source = Also write a folder whose main.typ compiles with stock typst
help-report-output = The folder for the reports

help-solve = Print a work's calculation

help-read = Show what each filled cell of a sheet was taken for

help-keys = Write the solution key to a practical's variants
help-keys-works = The works, such as hydraulics/1.8
help-keys-x = One value of the variants' parameter [default: each in turn]
help-keys-roster = The group's list: a key in its order, and a task slip for each student
help-keys-variant = Only this variant number, or these last two digits of a code (repeatable)
help-keys-variants = Your own table of variants, in place of the book's
help-keys-sheet = A sheet with what all variants share, such as the pump test of mechanics/8
help-keys-worked = Also write the full solution of each variant
help-keys-output = The folder for the keys
help-keys-json = Print each full solution as one JSON object a line

help-workbook = Make a course's blank workbook for the print shop
help-workbook-course = The course: hydraulics, drives, mechanics, pipelines, pumps or your own; or one work
help-workbook-works = The works to print, in their order, of any course or from files: 1.5,drives/1.1,works/darcy.toml [default: all]
help-workbook-roster = A group's list: make a named workbook for each student, with that student's variant data
help-workbook-x = The variants' parameter, for all works or for one: 2 or 1.9=1,5 (repeatable)
help-workbook-paper = The size of the paper
help-workbook-compact = Save paper: no pages for notes, tighter blanks, and only the reference data of your rig
help-workbook-booklet = Set A5 pages two on an A4 sheet, in the order for folding
help-workbook-output = The PDF to write. With --roster, each student's name is added to its name

help-bind = Bind a student's reports into one volume with contents
help-bind-student = The name on the title page [default: the one student whom all the sheets name]
help-bind-format = One format, or both with a comma between them [default: by the file's extension]
help-bind-output = The PDF or Word file to write

help-check = Mark the values that a student computed in a sheet
help-check-files = Sheets with the computed columns filled in, or folders or zip archives of them, such as Moodle's
help-check-hints = Point to each cell and its formula, and withhold the answers
help-check-output = Write the feedback here, and for a group the register, which carries on the one that is there

help-serve = Serve the page on which all this is done from a browser
help-serve-port = The port to listen on; 0 picks a free one
help-serve-host = The address to listen on; 0.0.0.0 opens the page to the network
help-serve-allow-host = A name by which browsers reach this server, directly or through a proxy (repeatable)
help-serve-token-file = The file with the staff token; a random one is written if there is no such file
help-serve-check-only = Give students the check alone, with the answers withheld
help-serve-open = Open the page in the browser

help-profile = Write a starter profile for a department
help-profile-works = The works whose rigs it describes [default: every lab]
help-profile-output = The file to write; it must not exist yet

help-new = Write a commented starter of a department's own work
help-new-output = The file to write; it must not exist yet

help-completions = Print a script that completes commands and flags in a shell
help-completions-shell = The shell that will read the script

help-help = Print this message or the help of the given subcommand(s)
