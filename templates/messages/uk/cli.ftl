label-error = помилка
label-warning = попередження
label-note = до відома
label-sheet = аркуш «{ $name }»
label-cell = клітинка { $name }
label-line = рядок { $name }
template-broken = Шаблон непридатний: { $reason }
    .remedy = Виправте шаблон або видаліть його, щоб діяв вбудований.
cannot-write = Не вдається записати файл: { $reason }
    .remedy = Закрийте його, якщо він відкритий в іншій програмі, або виберіть іншу теку через -o.
output-is-folder = Це тека, а записати потрібно файл.
    .remedy = Укажіть назву файла через -o.
output-kept = Під цією назвою був інший файл; його збережено як { $copy }.
    .remedy = Якщо він потрібен, поверніть йому попередню назву, якщо ні — видаліть.
cannot-read = Не вдається прочитати файл: { $reason }
    .remedy = Перевірте назву файла та права на читання.
glyphs-lacking = У шрифтах немає цих знаків, замість них надруковано квадрат: { $signs }.
    .remedy = Запишіть текст без них.
work-unknown = Роботи «{ $id }» немає.
    .remedy = Можливо, малася на увазі { $nearest }? Повний список дає `hydrolab works`.
nothing-given = Не задано вихідних даних.
    .remedy = Вкажіть файл із таблицею або --work разом із варіантом чи --set.
label-kind =
    { $kind ->
       *[lab] лабораторна
        [practical] практична
        [descriptive] описова
    }
call-misspelt = Немає команди або параметра «{ $argument }».
    .remedy = Можливо, потрібно { $nearest }?
call-unknown = Зайвий або невідомий аргумент «{ $argument }».
    .remedy = Ім’я з пробілами візьміть у лапки. Команди та їхні параметри перелічує --help.
call-lacks = У команді бракує { $argument }.
    .remedy = Додайте те, чого бракує; зміст аргументів пояснює --help.
call-repeated = Параметр { $argument } вказано двічі.
    .remedy = Вкажіть його один раз.
call-conflict = Не можна вказувати { $argument } разом із { $other }.
    .remedy = Приберіть одне з двох.
call-lacks-value = Параметр { $argument } не має значення.
    .remedy = Напишіть значення після параметра.
call-extra-value = Параметру { $argument } значення не потрібне, а вказано «{ $value }».
    .remedy = Напишіть параметр без значення.
call-option = Значення «{ $value }» не підходить для { $argument }.
    .remedy = Вкажіть одне з таких: { $options }.
call-value = Значення «{ $value }» не підходить для { $argument }.
    .remedy = Вкажіть { $expected }.
call-expects-number = число, наприклад 5 або 1,5
call-expects-assignment = ІМ’Я=ЗНАЧЕННЯ, наприклад d=35мм
call-expects-count = ціле число від 1; для порту — не більше за 65535
call-other = Не вдається розібрати команду: { $reason }.
    .remedy = Команди та їхні параметри перелічує --help.
set-idle = Це значення нічого не змінює в розрахунку.
    .remedy = Перевірте, чи ту величину названо; використані величини показує hydrolab solve.
