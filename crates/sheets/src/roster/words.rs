//! The words of a roster's cells, and what the texts that are no names say.

/// The words of a text in small letters. Letters with dots between them, as in «Ф.И.О.», make one word.
pub(super) fn words(text: &str) -> Vec<String> {
    let text = text.to_lowercase().replace('ё', "е").replace("-\n", "").replace(['\'', '’', 'ʼ', '`'], "");
    let text = text.replace(['№', '#'], " № ");
    let mut words: Vec<String> = Vec::new();
    let mut after_letter = false;
    for word in
        text.split(|character: char| !character.is_alphanumeric() && character != '№').filter(|word| !word.is_empty())
    {
        let is_letter = word.len() == 2 && word.starts_with(|letter| ('а'..='ї').contains(&letter));
        match words.last_mut() {
            Some(last) if is_letter && after_letter => *last += word,
            _ => words.push(word.to_owned()),
        }
        after_letter = is_letter;
    }
    words
}

/// Whether a word is in a list, where `*` stands for any ending.
pub(super) fn is_among(word: &str, list: &str) -> bool {
    list.split(' ').any(|known| known.strip_suffix('*').map_or(word == known, |stem| word.starts_with(stem)))
}

// Whole words, since many surnames start like them.
pub(crate) const TOTALS: &str =
    "итого всего итог число из средний среднее середній количество кол численность разом усього всього кількість total";
pub(super) const TEACHERS: &str = "преподаватель преподаватели викладач викладачі ассистент асистент лектор доцент \
    профессор професор экзаменатор екзаменатор управляющий teacher instructor lecturer manager";
pub(super) const OFFICERS: &str = "ответственный ответственная відповідальний ст старший староста старосты профорг декан декана куратор тьютор наставник зав заведующий \
    заведующая завідувач завідувачка зам заместитель заступник директор ректор проректор начальник руководитель \
    керівник методист секретарь секретар специалист фахівець инспектор інспектор диспетчер исполнитель исп виконавець \
    составил составила склав склала проверил проверила перевірив подпись підпис утверждаю затверджую согласовано \
    погоджено мп dean signature";
/// Words of titles, subtitles and footnotes.
pub(super) const TITLES: &str = "список списки ведомость відомість журнал студентов студентів студенты студенти \
    обучающихся группа группы група групи подгрупп* підгруп* бригада курс курса курсу семестр* факультет* кафедр* \
    институт* інститут* университет* університет* министерств* міністерств* отделени* відділенн* направлени* \
    специальност* спеціальн* дисциплин* дисциплін* форма обучени* навчання бюджет* контракт* платн* внебюджет* \
    договор* целев* очная заочная денна заочна примечани* примітк* дата страница стр сторінка отчисленные \
    відраховані list group page";
/// The officers who are students themselves.
pub(super) const MONITORS: &str = "староста профорг зам заместитель заступник";
/// What stands in a numbered line that is kept free.
pub(super) const VACANCIES: &str = "резерв вакан* свободно вільно";
/// Words beside a student who may have left.
pub(super) const DEPARTURES: &str = "отчислен* отчисл відрахов* академ академотпуск* отпуск отпуске відпустк* выбыл выбыла \
    вибув вибула переведен* expelled";

pub(crate) fn opens_with(text: &str, list: &str) -> bool {
    words(text).first().is_some_and(|first| is_among(first, list))
}

pub(super) fn mentions(text: &str, list: &str) -> bool {
    words(text).iter().any(|word| is_among(word, list))
}

/// The group that a title names: `21-М` in «Список группы № 21-М».
pub(super) fn group_in(text: &str) -> Option<String> {
    let mut tokens = text
        .split([' ', ':', '№', ','])
        .flat_map(|token| token.split_inclusive("гр."))
        .filter(|token| !token.is_empty());
    tokens.find(|token| opens_with(token, "группа группы група групи гр group"))?;
    let has_digit = |token: &str| token.contains(|character: char| character.is_ascii_digit());
    let name = match (tokens.next()?, tokens.next()) {
        (first, _) if has_digit(first) => first.to_owned(),
        (first, Some(second)) if has_digit(second) && first.chars().count() < 6 => format!("{first} {second}"),
        _ => return None,
    };
    Some(name.trim_matches(['«', '»', '"', '(', ')', '.']).to_owned())
}
