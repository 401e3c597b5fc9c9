docx-contents = the contents show the pages of the PDF until they are updated
    .remedy = Word offers to update them when it opens the file: answer Yes. In LibreOffice, choose Tools, Update, Update All.
docx-overrides = the Word file does not follow the department's own Typst templates: { $files }
    .remedy = Compare it with the PDF, and make the same changes in Word.
docx-formula = formula ({ $number }) uses Typst's “{ $element }”, which is written for Word as plain text
    .remedy = Mend it in Word's equation editor.
