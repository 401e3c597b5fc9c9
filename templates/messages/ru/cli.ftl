label-error = ошибка
label-warning = предупреждение
label-sheet = лист «{ $name }»
label-cell = ячейка { $name }
label-line = строка { $name }
template-broken = Шаблон непригоден: { $reason }
    .remedy = Исправьте шаблон или удалите его, чтобы действовал встроенный.
cannot-write = Не удаётся записать файл: { $reason }
    .remedy = Закройте его, если он открыт в другой программе, или выберите другую папку через -o.
cannot-read = Не удаётся прочитать файл: { $reason }
    .remedy = Проверьте имя файла и права на чтение.
glyphs-lacking = В шрифтах нет этих знаков, вместо них напечатан квадрат: { $signs }.
    .remedy = Запишите текст без них.
work-unknown = Работы «{ $id }» нет.
    .remedy = Возможно, имелась в виду { $nearest }? Весь список даёт `hydrolab works`.
nothing-given = Не заданы исходные данные.
    .remedy = Укажите файл с таблицей либо --work вместе с вариантом или --set.
label-kind =
    { $kind ->
       *[lab] лабораторная
        [practical] практическая
        [descriptive] описательная
    }
