//! Sheets typed from the books' own tables. The readings are synthetic.

use super::*;

pub(super) const BERNOULLI: &str = "Напоры
    Сечения | S, см2 | L, см | z, см | Нп, см | υ, см/с | Hυ, см | H, см | p/γ, см
    1 | 12 | 0 | 16 | 80
    2 | 3 | 20 | | 50
    3 | 12 | 50 | 5 | 72
    \nУклоны
    Участок | l, см | Δz, см | iг. ср | ΔНп, см | iп. ср | h, см | iср
    1–2 | 20 | | | 30
    2–3 | 30
    \nРасход
    ∇1, см | ∇2, см | ΔНп, см | Q, л/с
    80 | 50 | | 0,7";

pub(super) const WEIR: &str = "Значения постоянных величин
    b, см | ▼1, см | ▼2, см | св = сн, см
    20 | 10 | 25
    \nРезультаты измерений отлета струи
    Мерный водослив
    ▼г. в, см | ▼у. в, см | Hм. в, см | Qоп, л/с | Lотл. оп, см | ▼3, см | Н, см | hв, см
    12 | 21 | | | 16 | 29,4
    \nРезультаты измерений расхода
    Номер опыта | Мерный водослив | | | | ▼3, см | Н, см | (1.83) | | (1.84)
    | ▼г. в, см | ▼у. в, см | Hм. в, см | Qоп, л/с | | | Qр, л/с | δ, % | Qр, л/с | δ, %
    1 | 12 | 19 | | | 27,9
    2 | 12 | 22 | | | 30,2
    Среднее значение δср | | | | | | | – | 2,1";

const GAUGES: &str = "Прибор | Жидкость | ∇а, мм | ∇p, мм | h, мм | ρ, кг/м3 | ри, Па | Δр, Па | δp, %
    Жидкостный двухтрубный мановакуумметр | Вода | 620 | 210 | | 998
    Показывающий мановакуумметр | – | – | – | – | – | 4000 | 250 | 6
    Значение атмосферного давления по барометру ратм = 745 мм. рт. ст.";

const METERS: &str = "Результаты измерения расхода счетчиком
    Марка счетчика | Q1, м3/ч | Q2, м3/ч | Qn, м3/ч | Q4, м3/ч | ε1, % | ε2, % | V, л | t, с | Qсч, л/с | δсч, %
    СВ-20 | 0,05 | 0,2 | 2,5 | 5 | 5 | 2 | 20 | 31
    \nРезультаты измерения расхода дросселирующим расходомером
    Вид расходомера | ε, % | Hп1, см | Hп2, см | ΔHп, см | Qд. р, л/с | δд. р, %
    Диафрагма | 1,5 | 80 | 52 | | 0,64
    \nРезультаты измерения расхода мерным водосливом
    Вид водослива | ε, % | ∇г. в, см | ∇у. в, см | H, см | Qм. в, л/с | δм. в, %
    Треугольный | 3 | 10 | 14,6
    \nРезультаты измерения расхода мерным сосудом
    Sм. с, дм2 | ∇1, мм | ∇2, мм | h, мм | t, с | V, л | Qм. с, л/с | ΔQм. с, л/с | ε, %
    12,5 | 40 | 245 | | 40";

const FRICTION: &str = "Сведения об установке
    Номер трубопровода | Номер сечения | | Материал трубопровода | Δспр, мм | l, см | d, мм | Тип расходомера
    | начального | конечного
    2 | 3 | 4 | Сталь | 0,2 | 200 | 21 | Счетчик
    \nОпытные данные
    Потери напора по длине | | | Расход воды | | | | | | T, °C | ν, см2/с
    Нп1, см⏎(pм1, кПа) | Нп2, см⏎(pм2, кПа) | hд (оп), см | Счетчик | | Дросселирующий расходомер | | | Q, л/с
    | | | V, л | t, с | ∇1, см | ∇2, см | ΔHп, см
    60 | 30 | | 20 | 47 | | | | | 12";

const PUMP: &str = "Паспорт
    Марка насоса по паспорту | Qном, м3/ч | Hном, м | ηмакс, % | nном, мин–1 | Nном, л. с. | dв. п, мм | dн. п, мм | Dк, мм
    1,5К-6 | 11 | 17,4 | 55 | 2900 | 1,3 | 40 | 32 | 128
    \nУстановка
    Нг, см | Нв, см | Нн, см | p∇1, Па | p∇2, Па | Δh, см
    150 | 60 | 90 | 0 | 0 | 20
    \nРабочие параметры насоса
    Открытие крана, град. | V | t | Q | рм | рв | Δpм/γ | ΔHυ | Н | NW | N1 | N (N2) | η
    | л | с | л/с | кгс/см2 | кгс/см2 | м | м | м | Вт | Вт | Вт | %
    90 | 100 | 28 | | 1,3 | 0,2 | | | | 1400 | | 1050
    50 | 100 | 40 | | 1,7 | 0,14 | | | | 1200 | | 900
    40 | 100 | 70 | | 1,9 | 0,09 | | | | 1000 | | 700
    0 | 0 | | | 2,0 | 0,06 | | | | 700 | | 450";

const CAVITATION: &str = "Постоянные параметры
    Абсолютное давление ратм | | Т, °С | Q, м3/ч | d1, мм | d2, мм | υ1, м/с | υ2, м/с | Δhкр1, м | Δhкр2, м | Δhдоп, м
    мм. рт. ст. | кПа
    750 | | 20 | 15 | 50 | 32
    \nПеременные параметры
    Номер опыта | Избыточное давление | | Явление кавитации | Абсолютное давление | Нн, м | Δh, м
    | р1, кПа | р2, кПа | | р1, кПа
    1 | -12 | 150 | – | 88
    2 | -40 | 122 | – | 60
    3 | -60 | 101 | –
    4 | -75 | 80 | +
    5 | -82 | 40 | +";

const TWO_PUMPS: &str = "Рабочие характеристики одного насоса
    Параметр | Номер опыта
    | 1 | 2 | 3
    Измеряемые величины
    Nэ1, кВт | 1,4 | 1,0 | 0,6
    рн1, кПа | 15 | 146 | 193
    рв1, кПа | -34 | -12 | -4
    Q, м3/ч | 29 | 15 | 0
    Вычисляемые величины
    Nн1, кВт
    Hн1, м
    Рабочие характеристики насосной установки с параллельным включением двух насосов
    Параметр | 1 | 2 | 3
    Nэ1, кВт | 1,3 | 1,0 | 0,6
    Nэ2, кВт | 1,3 | 1,1 | 0,6
    \nОкончание таблицы 2.8
    Параметр | 1 | 2 | 3
    рн1, кПа | 60 | 147 | 192
    рв1, кПа | -26 | -12 | -4
    рв2, кПа | -25 | -11 | -4
    Q, м3/ч | 50 | 30 | 0
    \nРабочие характеристики насосной установки с последовательным включением двух насосов
    Параметр | 1 | 2 | 3
    Nэ1, кВт | 1,4 | 1,0 | 0,5
    Nэ2, кВт | 1,4 | 1,1 | 0,6
    рн1, кПа | 60 | 300 | 390
    рв1, кПа | 10 | 140 | 190
    рв2, кПа | -33 | -12 | -4
    Q, м3/ч | 28 | 14 | 0";

pub(super) const GEAR_PUMP: &str =
    "Позиция дросселя ДР1 | Vн, см3 | t, с | pв (МВ), кПа | pм (МН1), МПа | nн, с–1 | Nэ, Вт | Qн, см3/с | ηн, %
    1 | 1000 | 9 | -10 | 1 | 24 | 400
    2 | 1000 | 9,4 | -10 | 3 | 23,5 | 650";

const CYLINDER: &str = "№ | p2 (МН2), МПа | p3, МПа | p4, МПа | p5, МПа | t, с | υ, см/с | Q, см3/с | Fн, Н | Fг. ц, Н
    1 | 1,5 | 0,2 | 0,5 | 0,1 | 4
    2 | 2,5 | 0,2 | 1,5 | 0,1 | 4,3
    Ход штока гидроцилиндра L = 200 мм.
    Площадь поршня S1 = 12,56 см2";

const PNEUMATIC: &str = "D = 40 мм; d = 16 мм; L = 200 мм
    \npм, бар | p3 = 1,5 бара | | | | p3 = 0 бар
    | p1, бар | p2, бар | t, c | F2, H | p1, бар | p2, бар | t, c | F2, H
    3,0 | 2,8 | 0,9 | 2,1 | | 2,5 | 2,0 | 1,1
    4,0 | 3,8 | 1,9 | 1,6 | | 3,5 | 3,0 | 1,0";

const PRESSURES: &str = "Вид тиску | Одиниці
    | Па | кПа | МПа | кГ/см2 | мм. рт. ст
    Ратм | | | | | 748
    Рм | | | | 1,2
    Рв | | 30
    Рабс=Ратм+Рм
    \nh1 = 0,5 м, h2 = 1,0 м
    № п/п | Показання манометрів, кГ/см2 | | | Розрахункові значення тиску, кГ/см2 | | Відхилення, %
    | М1 | М2 | М3 | Р2 | Р3 | δ2 | δ3
    1 | 1,5 | 1,56 | 1,6
    2 | 1,0 | 1,05 | 1,1";

const PITOT: &str = "Величина | Номер перерізу
    | 1 | 2 | 3
    Покази п'єзометра :Z+P/pg,м | 0,80 | 0,55 | 0,70
    Покази трубки Піто: Z+P/pg + V2 /2g, м | 0,83 | 0,79 | 0,73
    Re
    \nd1 = 30 мм, d2 = 18 мм, d3 = 30 мм
    Q = 0,5 л/с
    t = 18 °C";

const NOZZLES: &str = "H = 1 м; Ωм = 0,1 м2; Ω = 0,05 м2
    Тип насадки | d, мм | ω, м2 | h,м | t, c | X, м | Z, м
    Конічно-розбіжна | 10 | | 0,1 | 30 | 0,55 | 0,4
    Циліндрічна | 10 | | 0,1 | 35 | 1,0 | 0,4
    Конічно-⏎збіжна | 10 | | 0,1 | 31 | 1,2 | 0,4
    \nПочатковий напір Н1, м | 1,0
    Кінцевий напір Н2, м | 0,5
    Дослідний час витікання tдосл , c | 120
    tт , c
    Відхилення, %";

const NETWORK: &str = "Варіант 5
    № п/п | W, м3 | t, с | Pм, кгс/см2 | Pв, мм.рт.ст. | I, А | U, В
    1 | 0,01 | 60 | 2,0 | 60 | 2,0 | 220
    2 | 0,01 | 30 | 1,6 | 90 | 2,3 | 220
    3 | 0,01 | 20 | 1,0 | 140 | 2,5 | 220";

const FITTING: &str = "\
    Номер сечения | d, см | l, см | Вид сопротивления | Номер сечения | d, см | R, см | α, град. | L, см
    1 | 3,2 | 100 | Внезапное сужение | 2 | 3,2 | | | 10
    2 | | | | 3 | 1,6 | | | 25
    3 | 1,6 | 100
    4
    \nV, л | t, с
    20 | 50
    \nНомер сечения | Hп, см | hд, см | i | Номер сечения | Hп, см | υ, см/с | Hυ, см | H, см | h, см | hд, см
    1 | 133 | | | 2 | 131,8
    2 | 131,8 | | | 3 | 94
    3 | 94
    4 | 59";

macro_rules! reads {
    ($($name:ident: $sheet:expr, $work:literal => $entries:literal;)+) => {$(
        #[test]
        fn $name() {
            let filled = typed($sheet, $work);
            assert_has(&filled, $entries);
            let mut said = diagnostics(&filled);
            said.retain(|said| said.remark.id != "sheet-two-in-one");
            assert_eq!(messages(&said), [""; 0]);
        }
    )+};
}

reads! {
    values_in_some_rows_only: BERNOULLI, "hydraulics/1.6" => "elevation[sections 3]=5 cm; area[sections 2]=3 cm2; flow=0.7 l/s";
    one_heading_in_two_tables: WEIR, "hydraulics/1.11" => "notch_level[throws 1]=21 cm; notch_level[2]=22 cm; crest_mark=25 cm";
    dashes_for_cells_that_do_not_apply: GAUGES, "hydraulics/1.2" =>
        "barometer=745 mmHg; gauge_pressure[gauges 2]=4000 Pa; liquid[gauges 1]=water; tank_level[gauges 1]=210 mm";
    one_symbol_in_several_tables: METERS, "hydraulics/1.4" =>
        "meter_time[1]=31 s; fill_time[1]=40 s; throttle_error[1]=1.5 %; weir_error[1]=3 %; start_level[1]=40 mm";
    three_levels_of_headings: FRICTION, "hydraulics/1.7a" =>
        "first_section=3; last_section=4; material=Сталь; first_head[1]=60 cm; meter_volume[1]=20 l; temperature[1]=12 degC";
    units_that_the_student_states: PUMP, "hydraulics/2.2" =>
        "nominal_power=1.3 hp; nominal_speed=2900 rpm; outlet_pressure[4]=2.0 kgf/cm2; volume[4]=0 l; power[1]=1050 W";
    a_dash_that_is_an_option: CAVITATION, "hydraulics/2.3" =>
        "atmosphere=750 mmHg; inlet_pressure[1]=-12 kPa; observed_cavitation[3]=absent; observed_cavitation[4]=present";
    like_tables_told_apart_by_their_titles: TWO_PUMPS, "hydraulics/2.4" =>
        "flow[single 1]=29 m3/h; flow[parallel 1]=50 m3/h; flow[series 1]=28 m3/h; motor_power[parallel 1]=1.3 kW";
    instruments_named_in_brackets: GEAR_PUMP, "hydraulics/2.8a" => "inlet_pressure[1]=-10 kPa; speed[2]=23.5 1/s";
    constants_in_sentences: CYLINDER, "hydraulics/2.9" => "stroke=200 mm; cap_pressure[2]=2.5 MPa";
    columns_repeated_for_each_load: PNEUMATIC, "drives/2.4" =>
        "loader_pressure[2]=1.5 bar; loader_pressure[3]=0 bar; supply_pressure[3]=3.0 bar; time[4]=1.0 s";
    a_matrix_of_pressures_and_units: PRESSURES, "mechanics/2" =>
        "atmospheric=748 mmHg; gauge_pressure=1.2 kgf/cm2; vacuum=30 kPa; manometer_2[1]=1.56 kgf/cm2";
    sections_across_and_by_their_index: PITOT, "mechanics/4" =>
        "diameter[sections 2]=18 mm; piezometric_head[sections 2]=0.55 m; pitot_head[sections 3]=0.73 m";
    a_matrix_under_one_line_of_units: &PRESSURES.replace("Одиниці\n    |", ""), "mechanics/2" => "vacuum=30 kPa";
    two_tables_under_one_line_of_headings: FITTING, "hydraulics/1.7b" =>
        "uniform_head[uniform_sections 4]=59 cm; diameter[fitting_sections 2]=1.6 cm; section[fitting_sections 1]=2";
    an_untitled_table_is_the_one_that_it_completes: "b, см | ▼1, см | ▼2, см\n10 | 5 | 20\n\nQоп, л/с | ▼3, см\n1,9 | 24,7",
        "hydraulics/1.11" => "upstream_mark[1]=24.7 cm";
    the_last_item_of_a_list_above_a_table: "Q, л/с | 14\n\nl, м | d, мм | Δ, мм\n300 | 100 | 0,1\n200 | 80 | 0,1",
        "pipelines/parallel" => "flow=14 l/s";
    options_broken_over_two_lines: NOZZLES, "mechanics/7" => "nozzle[1]=diverging; nozzle[3]=converging; measured_time=120 s";
}

#[test]
fn like_tables_with_no_titles_come_in_the_books_order_with_a_warning() {
    let untitled = |line: &&str| !line.contains("Рабочие") && !line.contains("Окончание");
    let lines: Vec<&str> = TWO_PUMPS.lines().filter(untitled).collect();
    let pair = lines[lines.len() - 7..].join("\n");
    let filled =
        typed(&format!("{}\n\n{pair}\n\n{}", lines[..10].join("\n"), pair.replace("28", "50")), "hydraulics/2.4");
    assert_has(&filled, "flow[single 1]=29 m3/h; flow[series 1]=28 m3/h; flow[parallel 1]=50 m3/h");
    assert_eq!(brief(&filled), ["sheet-table-guessed A12", "sheet-table-guessed A20"]);
}

#[test]
fn a_single_value_may_have_a_column_among_the_runs() {
    let sheet = "S, см2 | L, см | z, см | Нп, см | Q, л/с\n9,6 | 0 | 20 | 75 | 0,5\n5 | 10 | 10 | 69 | 0,5";
    assert_has(&typed(sheet, "hydraulics/1.6"), "flow=0.5 l/s");
    assert_eq!(brief(&typed(&sheet.replace("69 | 0,5", "69 | 0,6"), "hydraulics/1.6")), ["flows-uneven E3"]);
}

#[test]
fn a_lab_may_state_its_variant() {
    let variant = typed(NETWORK, "mechanics/8").inputs.variant;
    assert_eq!(variant, Some(worksheet::Variant::Numbered { number: 5, x: None }));
}

#[test]
fn a_misprinted_first_column_is_read_with_a_warning() {
    let filled = typed(&PNEUMATIC.replace("pм, бар", "p3, бар"), "drives/2.4");
    assert_eq!(filled.inputs, typed(PNEUMATIC, "drives/2.4").inputs);
    assert_eq!(diagnostics(&filled).iter().map(|said| said.remark.id).collect::<Vec<_>>(), ["sheet-heading-guessed"]);
}
