label-error = помилка
label-warning = попередження
label-sheet = аркуш «{ $name }»
label-cell = клітинка { $name }
label-line = рядок { $name }
template-broken = Шаблон непридатний: { $reason }
    .remedy = Виправте шаблон або видаліть його, щоб діяв вбудований.
