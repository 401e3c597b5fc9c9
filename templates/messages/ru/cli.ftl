label-error = ошибка
label-warning = предупреждение
label-note = к сведению
label-sheet = лист «{ $name }»
label-cell = ячейка { $name }
label-line = строка { $name }
template-broken = Шаблон непригоден: { $reason }
    .remedy = Исправьте шаблон или удалите его, чтобы действовал встроенный.
cannot-write = Не удаётся записать файл: { $reason }
    .remedy = Закройте его, если он открыт в другой программе, или выберите другую папку через -o.
output-is-folder = Это папка, а записать нужно файл.
    .remedy = Укажите имя файла через -o.
output-kept = Под этим именем был другой файл; он сохранён как { $copy }.
    .remedy = Если он нужен, верните ему прежнее имя, если нет — удалите.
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
call-misspelt = Нет команды или параметра «{ $argument }».
    .remedy = Возможно, нужно { $nearest }?
call-unknown = Лишний или неизвестный аргумент «{ $argument }».
    .remedy = Имя с пробелами заключите в кавычки. Команды и их параметры перечисляет --help.
call-lacks = В команде не хватает { $argument }.
    .remedy = Добавьте недостающее; смысл аргументов объясняет --help.
call-repeated = Параметр { $argument } указан дважды.
    .remedy = Укажите его один раз.
call-conflict = Нельзя указывать { $argument } вместе с { $other }.
    .remedy = Уберите одно из двух.
call-lacks-value = У параметра { $argument } нет значения.
    .remedy = Напишите значение после параметра.
call-extra-value = Параметру { $argument } значение не нужно, а указано «{ $value }».
    .remedy = Напишите параметр без значения.
call-option = Значение «{ $value }» не подходит для { $argument }.
    .remedy = Укажите одно из следующих: { $options }.
call-value = Значение «{ $value }» не подходит для { $argument }.
    .remedy = Укажите { $expected }.
call-expects-number = число, например 5 или 1,5
call-expects-assignment = ИМЯ=ЗНАЧЕНИЕ, например d=35мм
call-expects-count = целое число от 1; для порта — не больше 65535
call-other = Не удаётся разобрать команду: { $reason }.
    .remedy = Команды и их параметры перечисляет --help.
set-idle = Это значение ничего не меняет в расчёте.
    .remedy = Проверьте, та ли величина названа; используемые величины показывает hydrolab solve.
