//! What a column's heading says, judged by all its words.

use super::words::{is_among, words};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Part {
    FullName,
    Surname,
    GivenName,
    Patronymic,
    Code,
    /// The number in the register.
    Number,
    /// A variant given outright, which comes before the number in the register.
    Variant,
    X,
    Group,
    /// Student or teacher, in a course's list of participants.
    Role,
}

impl Part {
    pub(super) const NAMES: [Part; 4] = [Part::FullName, Part::Surname, Part::GivenName, Part::Patronymic];

    /// Whether a column of it alone names a student.
    pub(super) fn is_name(self) -> bool {
        matches!(self, Part::FullName | Part::Surname | Part::GivenName)
    }
}

/// How surely a heading names its part. Of two columns, the surer is taken.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Rank {
    /// It has words that we do not know.
    Doubtful,
    /// «Студент», «Код».
    Vague,
    /// A student's card, beside a record book.
    Possible,
    /// A record book, beside «Шифр».
    Likely,
    Exact,
}

#[derive(Clone, Copy, PartialEq)]
enum Sense {
    Surname,
    Given,
    Patronymic,
    Initials,
    FullName,
    Whole,
    Name,
    Person,
    Number,
    Order,
    Code,
    RecordBook,
    PassMark,
    Card,
    Id,
    Variant,
    Group,
    X,
    Role,
    Filler,
    /// It makes the heading another thing's, or another person's.
    Foreign,
}

/// The first list that has a word holds.
const SENSES: [(Sense, &str); 21] = [
    (Sense::Surname, "фамилия фамилии прізвище прізвища surname lastname last family"),
    (Sense::Given, "имя имена імя firstname givenname first given forename"),
    (Sense::Patronymic, "отчество батькові побатькові patronymic middle"),
    (Sense::Initials, "ио иио инициалы ініціали іп іб initials"),
    (Sense::FullName, "фио піб піп фи пі fullname fio"),
    (Sense::Whole, "полное повне full"),
    (Sense::Name, "name names"),
    (
        Sense::Person,
        "студент студента студенты студентов студентки студенти студентів ка обучающ* слушател* слухач* здобувач* курсант курсанта учащ* участник участника учасник student students",
    ),
    (Sense::Number, "№ номер ном no n nr nº num number"),
    (Sense::Order, "пп зп п порядков* порядку списку списке списком журнал* группе групі sl sr serial sno"),
    (Sense::Code, "шифр шифры шифри шифра шифру"),
    (Sense::RecordBook, "зачетн* зачетк* зач заліков* зал зк книжк* кн record book"),
    (Sense::PassMark, "зачет залік"),
    (
        Sense::Card,
        "студенческ* студентськ* студбилет* студквит* студ билет* квит* индивидуальн* індивідуальн* идентификационн* ідентифікаційн* личн* особов* табельн* інп card \
         roll reg regd registration enrolment enrollment matric*",
    ),
    (Sense::Id, "код code id idnumber studentid"),
    (Sense::Variant, "вариант варианта варианты варіант варіанта варіанту вар variant"),
    (Sense::Group, "группа группы група групи гр group groups section batch"),
    (Sense::X, "x х параметр параметра"),
    (Sense::Role, "роль роли ролі role roles"),
    (
        Sense::Filler,
        "и та і по в у з за of s полностью повністю при наличии наявності учебн* навчальн* академическ* академічн* вищої освіти плану дела справи задания завдання последние останні две дві цифры цифри значение значення",
    ),
    (
        Sense::Foreign,
        "направлен* специальн* спеціальн* напрям* профил* профіл* программ* програм* оп ооп дисциплин* дисциплін* приказ* наказ* договор* телефон* паспорт* снилс инн іпн преподав* викладач* руковод* керівн* куратор* старост* декан* родител* батьків матери отца подпис* підпис* дата пользовател* користувач* user username teacher оценк* оцінк* отметк* балл* бал кафедр* факультет* курс* работы роботи темы теми список \
         email mail phone instructor grade mark marks score course",
    ),
];

pub(crate) fn meaning(heading: &str) -> Option<(Part, Rank)> {
    use Sense::*;
    if heading.len() > 300 {
        return None;
    }
    let sense = |word: &String| SENSES.iter().find(|(_, list)| is_among(word, list)).map(|(sense, _)| *sense);
    let senses: Vec<Option<Sense>> = words(heading).iter().map(sense).collect();
    let has = |sense| senses.contains(&Some(sense));
    let (part, rank) = match () {
        _ if has(Foreign) => return None,
        _ if has(FullName) || has(Surname) && (has(Given) || has(Initials)) => (Part::FullName, Rank::Exact),
        _ if has(Whole) && (has(Given) || has(Name)) => (Part::FullName, Rank::Exact),
        _ if has(Surname) => (Part::Surname, Rank::Exact),
        _ if has(Given) => (Part::GivenName, Rank::Exact),
        _ if has(Initials) => (Part::GivenName, Rank::Vague),
        _ if has(Patronymic) => (Part::Patronymic, Rank::Exact),
        _ if has(Variant) => (Part::Variant, Rank::Exact),
        _ if has(Group) => (Part::Group, Rank::Exact),
        _ if has(Code) => (Part::Code, Rank::Exact),
        _ if has(RecordBook) || has(PassMark) && has(Number) => (Part::Code, Rank::Likely),
        _ if has(Card) || has(Id) && (has(Number) || has(Person)) => (Part::Code, Rank::Possible),
        _ if has(X) => (Part::X, Rank::Exact),
        // These say too little to bear a word that we do not know.
        _ if senses.contains(&None) => return None,
        _ if has(Order) => (Part::Number, Rank::Exact),
        _ if has(Id) || has(Number) && has(Person) => (Part::Code, Rank::Vague),
        _ if has(Number) => (Part::Number, Rank::Likely),
        _ if has(Name) => (Part::FullName, Rank::Possible),
        _ if has(Person) => (Part::FullName, Rank::Vague),
        _ if has(Role) => (Part::Role, Rank::Exact),
        _ => return None,
    };
    Some((part, if senses.contains(&None) { Rank::Doubtful } else { rank }))
}
