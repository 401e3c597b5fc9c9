unknown-marking = “{ $found }” is not the marking of a К, КМ, Д, ЭЦВ, ВК, ЦВК or axial pump.
    .remedy = Copy the letters and every number from the plate, as in К 65-50-160, К 8/18 or ЭЦВ 6-10-80.
nothing-answered = The sheet has no answers.
    .remedy = Name the parts on the schemes and answer the questions.
unnamed-parts = { $quantity }: no names for positions { $positions }.
    .remedy = List the parts by number, parted by semicolons.
unanswered = Questions with no answer: { $numbers }.
    .remedy = Type each answer beside its question.
