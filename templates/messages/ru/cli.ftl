label-error = ошибка
label-warning = предупреждение
label-sheet = лист «{ $name }»
label-cell = ячейка { $name }
label-line = строка { $name }
template-broken = Шаблон непригоден: { $reason }
    .remedy = Исправьте шаблон или удалите его, чтобы действовал встроенный.
