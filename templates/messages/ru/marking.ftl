mark-expected = Должно быть: { $value }.
mark-nothing = нет вычисляемых столбцов для проверки
slip-sign = Знак противоположный.
slip-radius = Похоже, перепутаны диаметр и радиус: { $quantity }.
slip-left-out = Похоже, в расчёте пропущена величина: { $quantity }.
slip-unconverted = Похоже, величина подставлена в { $unit } без перевода: { $quantity }.
slip-result-in-si = Похоже, результат оставлен в СИ и не переведён в единицу столбца.
slip-power = Цифры верны, но порядок отличается на { $power }: проверьте перевод единиц, например см и м.
slip-two = Значение отличается вдвое: возможно, потеряна или повторена двойка.
slip-time = Похоже, секунды перепутаны с минутами или часами.
slip-square = Похоже, не возведена в квадрат величина: { $quantity }.
slip-operand-sign = Похоже, с неверным знаком взята величина: { $quantity }.
register-file = Файл
register-students = Студенты
register-group = Группа
register-work = Работа
register-remark = Замечания к показаниям
mark-status =
    { $status ->
        [empty] не заполнено
        [correct] верно
        [carried] следствие ошибки
        [rounding] округление
        [unit] порядок
       *[wrong] неверно
    }
mark-verdict =
    { $status ->
        [empty] Не заполнено.
        [correct] Верно.
        [carried] Вычислено верно, но из ошибочного значения выше.
        [rounding] Неверно округлено: нужны три значащие цифры.
        [unit] Ошибка в порядке числа.
       *[wrong] Неверно.
    }
