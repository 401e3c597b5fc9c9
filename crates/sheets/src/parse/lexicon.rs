//! Lists of words that mean the same in every work, in all their forms.

use std::collections::HashSet;
use std::sync::LazyLock;

use super::spelling::words;

/// Whole words, and stems, which are written with a `*`.
pub(crate) struct Lexicon {
    whole: HashSet<String>,
    /// In order, and none begins another. So only the last one up to a word can begin that word.
    stems: Vec<String>,
}

impl Lexicon {
    pub(crate) fn new(list: &str) -> Self {
        let (stems, whole): (Vec<&str>, Vec<&str>) = list.split_whitespace().partition(|word| word.ends_with('*'));
        let mut stems: Vec<String> = stems.into_iter().flat_map(words).collect();
        stems.sort();
        stems.dedup_by(|longer, shorter| longer.starts_with(shorter.as_str()));
        Self { whole: whole.into_iter().flat_map(words).collect(), stems }
    }

    /// `word` is one of [`words`].
    pub(crate) fn has(&self, word: &str) -> bool {
        let up_to_word = &self.stems[..self.stems.partition_point(|stem| stem.as_str() <= word)];
        self.whole.contains(word) || up_to_word.last().is_some_and(|stem| word.starts_with(stem))
    }

    pub(crate) fn opens(&self, text: &str) -> bool {
        words(&text[..text.floor_char_boundary(60)]).first().is_some_and(|word| self.has(word))
    }
}

/// Words that leave a value what it is: lead-ins, prepositions, the instrument that gave it, and the rig's own parts.
pub(crate) static NEUTRAL: LazyLock<Lexicon> = LazyLock::new(|| {
    Lexicon::new(
        "дано данные дані исходн* вихідн* задан* услови* умов* известн* найти знайти ответ відповідь решение примечани* \
         приміт* задача значени* значення величин* параметр* показани* показанн* показ покази розрахун* расчет* расч отсчет* відлік* результат* \
         равен равна равно равным дорівнює составля* принима* принят* прийн* примерно около приблизно \
         для при под над про від через или его этого цього также всех всіх это где тогда \
         измер* вимір* замер* снят* опыт* дослід* эксперимент* експеримент* факт* справочн* табличн* довідк* \
         секундомер* секундомір* термометр* линейк* лінійк* штангенц* вес весах весам весы счетчик* лічильник* \
         манометр* пьезометр* пєзометр* барометр* прибор* прилад* шкал* паспорт* таблиц* табл график* графік* формул* \
         приложени* методичк* установк* стенд* труб* трубопровод* стеклян* скляно* скляна внутрен* внутр внутріш* эквивалентн* еквівалентн* суммарн* сумарн* \
         вода воды воде води жидкост* рідин* поток* потік* коэффициент* коэф коэфф коефіцієнт* число количество кількість \
         расходомер* витратомір* амперметр* вольтметр* ваттметр* тахометр* секунд* минут* литр* метр* миллиметр* сантиметр* градус* цельси* \
         given data known value values reading readings result results note notes about approx* equal equals take \
         taken assum* the of an at by for from in is are was to with per measur* record* observ* experiment* actual \
         reference tabulated stopwatch thermometer ruler rule caliper* calliper* scale meter flowmeter manometer* \
         piezometer* barometer gauge tachometer ammeter voltmeter wattmeter table chart graph formula appendix \
         manual rig apparatus bench pipe pipes tube glass inner inside internal equivalent total water liquid fluid \
         flow coefficient number second seconds minute minutes litre* liter* metre* millimet* centimet* degree* \
         celsius",
    )
});

/// Words after which a number is a name, not an amount: «Таблица 2», «сечение 3».
pub(crate) static NUMBERING: LazyLock<Lexicon> = LazyLock::new(|| {
    Lexicon::new(
        "№ no n номер* таблиц* табл рисун* рис формул* приложени* додат* работ* робот* лр пр пз лаб лаба лабораторн* \
         практическ* практичн* заняти* занятт* задач* задани* завданн* пример* приклад* часть части частина вариант* \
         варіант* вар опыт* дослід* замер* измерени* серия серія сечени* переріз* перерізі участ* ділянк* точк* \
         пьезометр* пєзометр* стенд* установк* насос* сторон* ветв* узел узл* групп* груп* гр курс* семестр* бригад* \
         подгрупп* ауд аудитори* стр страниц* лист гост дсту шифр этап* схем* и та і run table trial test reading \
         experiment exp lab laboratory exercise problem task example part variant figure fig appendix equation eq \
         section point station tap tapping piezometer manometer pump branch node group team year semester room page \
         sheet step series set and",
    )
});

/// Words that head a row of a table which tells of the readings and holds none: errors, limits, statistics, a model.
pub(crate) static NOT_A_RUN: LazyLock<Lexicon> = LazyLock::new(|| {
    Lexicon::new(
        "погрешн* погр похибк* ошибк* помилк* неточност* цена ціна класс клас точност* точніст* предел* межа межі \
         граничн* диапазон* діапазон* отклонени* відхиленн* ско скв сигма дисперси* дисперсі* размах розмах медиан* \
         медіан* разброс розкид допуск* норма пример приклад образец зразок эталон еталон error uncertainty errors \
         accuracy precision resolution tolerance least limit range deviation std stdev sd variance median example",
    )
});

/// Words that name a run as a number would.
pub(crate) static RUN_NAMES: LazyLock<Lexicon> = LazyLock::new(|| {
    Lexicon::new(
        "повтор* доп дополнит* додатков* контрольн* перв* втор* трет* четверт* пят* перш* друг* i ii iii iv v vi \
         repeat* extra additional first second third fourth fifth",
    )
});
