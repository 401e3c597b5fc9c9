listing-cell = Клітинка
listing-text = Вміст
listing-use = Як витлумачено
listing-sheet = Аркуш «{ $name }»
listing-no-work = роботу не розпізнано, тому жодної клітинки не прочитано.
