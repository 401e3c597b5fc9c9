unknown-marking = “{ $found }” is not the marking of a K, KM, D, ETsV, VK, TsVK or axial pump.
    .remedy = Copy the letters and every number from the plate, as in K 65-50-160, K 8/18 or ETsV 6-10-80, in Latin or Cyrillic letters.
nothing-answered = The sheet has no answers.
    .remedy = Name the parts on the schemes and answer the questions.
unnamed-parts = { $quantity }: no names for positions { $positions }.
    .remedy = List the parts by number, parted by semicolons.
unanswered = Questions with no answer: { $numbers }.
    .remedy = Type each answer beside its question.
