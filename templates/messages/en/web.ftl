web-cannot-listen = The server cannot listen on { $address }: { $reason }
    .remedy = Choose another port with --port (0 picks a free one), or another address with --host.
web-token-weak = The staff token must be at least { $least } Latin letters, digits or signs, with no spaces.
    .remedy = Write a longer one, or delete the file to have a random one written.
web-no-token = This server has no staff token, so it gives no keys and no workbooks.
    .remedy = To have them, start it with --token-file FILE.
web-token = The staff token is missing or wrong.
    .remedy = Ask whoever runs the server for it.
web-check-only = This server checks your calculation, but makes no reports.
    .remedy = Fill in your own results and have them checked.
web-host = The server does not answer to this name.
    .remedy = Open it by its address, or start it with --allow-host NAME.
web-origin = The request comes from another site.
    .remedy = Use the server's own page.
web-no-route = The server has nothing for this address and method.
    .remedy = The page is at /, and reports are made by POST /api/report.
web-too-large = The upload is larger than { $limit } MiB.
    .remedy = Remove pictures and spare sheets from the file, or save it as CSV.
web-too-much = The file has more than the server takes: { $values } readings, { $letters } letters of text or { $reports } reports.
    .remedy = Split it, or use `hydrolab report` on your own computer.
web-too-many-cells = The page shows no more than { $limit } cells.
    .remedy = Edit this file in a spreadsheet program.
web-malformed = The request is not a whole multipart form.
    .remedy = Send it as curl does with -F sheet=@FILE.
web-field =
    { $name ->
        [work] No work is chosen.
        [works] No work is ticked.
        [report] The file has no report with this number.
       *[other] The field “{ $name }” is missing, repeated or not valid.
    }
    .remedy =
        { $name ->
            [work] Choose one.
            [works] Tick at least one.
            [report] Choose one of its reports.
           *[other] Give it once, with a valid value.
        }
web-host-name = “{ $found }” is not a host's name.
    .remedy = Give --allow-host one name as the browser shows it, such as lab.example.org or lab.example.org:8443.
web-opened = The page opens in your browser. If it does not, type the address above there.
    .remedy = Keep this window open while you work. “hydrolab --help” lists the commands.
web-x = x must be a number, and “{ $found }” is not one.
    .remedy = Enter a number, or leave x blank.
department-no-file = The profile names this file, but it is not among the department's files.
    .remedy = Add it, or correct its name in the profile. Capital letters matter.
department-no-folder = The profile names this folder, but no file of it is known.
    .remedy = On the page, load the whole folder that holds the profile. On a site, list the files in department.txt beside index.html, one path on a line.
department-staff-only = Only staff may load a profile or a work on this server.
    .remedy = Sign in under “For staff”.
department-templates = A shared server takes no templates from the page.
    .remedy = Remove the profile's line “templates”, or give the profile to whoever runs the server.
web-slow = The upload took too long.
    .remedy = Check the connection and try again.
web-busy = The server is busy.
    .remedy = Try again in a few seconds.
web-failed = The program failed on this request. The fault is the program's.
    .remedy = Send the file to whoever runs the server.
web-key-needs-sheet = The key of a lab needs the readings that all its variants share.
    .remedy = Add a sheet with them.
web-too-many-workbooks = The server makes no more than { $limit } named workbooks at a time.
    .remedy = Split the list by groups, or use `hydrolab workbook`.
web-no-x = Work { $work } has no parameter x, so the data that depend on it are left blank.
    .remedy = Give x for this work.
# In place of the remedies that name a flag of the command line.
web-remedy =
    { $of ->
        [sheet-work-unknown] Choose the work of this sheet.
        [sheet-work-unclear] Choose one of them as the work of this sheet.
        [sheet-other-work] Take the right form, or name no work.
        [variant-needs-code] Enter both.
        [variant-needs-number] Enter it.
        [variant-needs-x] Enter x from { $from } to { $to }.
        [variant-none] Enter its data in the sheet.
        [keys-no-variants] Add a table of your own variants.
        [variants-which-work] Make a workbook of that work alone.
        [variants-sheet-needs-number] Add a list of the group with the number of each student's variant.
        [work-unknown] Did you mean { $nearest }?
        [sheet-unknown-work] If it is your department's own work, open the department's page, or load the work's file under “For staff”.
        [variants-needs-number] Add a roster.
        [variants-sheet-needs-number] Enter it in the sheet's cell “Variant” («Вариант»).
        [workbook-work-twice] Tick it once.
        [sheet-newer-form] Open the latest version of this page.
       *[other] { "" }
    }
