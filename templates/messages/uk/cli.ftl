label-error = помилка
label-warning = попередження
label-sheet = аркуш «{ $name }»
label-cell = клітинка { $name }
label-line = рядок { $name }
template-broken = Шаблон непридатний: { $reason }
    .remedy = Виправте шаблон або видаліть його, щоб діяв вбудований.
cannot-write = Не вдається записати файл: { $reason }
    .remedy = Закрийте його, якщо він відкритий в іншій програмі, або виберіть іншу теку через -o.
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
