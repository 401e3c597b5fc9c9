listing-cell = Cell
listing-text = Holds
listing-use = Taken for
listing-sheet = Sheet “{ $name }”
listing-no-work = no work is recognised, so no cell is taken for anything.
