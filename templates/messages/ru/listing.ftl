listing-cell = Ячейка
listing-text = Содержимое
listing-use = Как понята
listing-sheet = Лист «{ $name }»
listing-no-work = работа не распознана, поэтому ни одна ячейка не прочитана.
