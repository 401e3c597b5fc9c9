edition-missing = { $work } has no edition in the language “{ $asked }”, so it is written in “{ $own }”.
    .remedy = The books' works come in their course's language and in English. A work of your own needs a table [en] for English.
