//! The spreadsheet's own charts, over the cells of their points.

use rust_xlsxwriter::{
    Chart, ChartAxis, ChartAxisCrossing, ChartFont, ChartFormat, ChartLegendPosition, ChartLine, ChartLineDashType,
    ChartMarker, ChartMarkerType, ChartSolidFill, ChartType, Worksheet, XlsxError,
};
use texts::messages::plain_text;
use worksheet::Axis;

use super::book::Book;
use super::charts::{PICTURE_COLUMNS, Part, Series, charts};
use super::code::Id;
use super::model::HEAD;

/// In pixels, and in rows.
const SIZE: (u32, u32) = (900, 440);
const ROWS: u32 = 23;
/// Traces differ by marker and dash too, for a printer with no colours.
const COLOURS: [u32; 6] = [0x1f4e79, 0xb03a2e, 0x1e7145, 0x7d3c98, 0xb9770e, 0x117a8b];
const MARKERS: [ChartMarkerType; 5] = [
    ChartMarkerType::Circle,
    ChartMarkerType::Square,
    ChartMarkerType::Triangle,
    ChartMarkerType::Diamond,
    ChartMarkerType::X,
];
const DASHES: [ChartLineDashType; 4] =
    [ChartLineDashType::Solid, ChartLineDashType::Dash, ChartLineDashType::DashDot, ChartLineDashType::LongDash];

impl Book<'_> {
    /// A spreadsheet's chart has two ordinate axes at most, so one with more becomes several.
    pub(super) fn draw(&self, sheet: &mut Worksheet, all: &[Series]) -> Result<(), XlsxError> {
        let (name, mut row) = (sheet.name(), HEAD);
        for (index, chart) in charts(self.solution).enumerate() {
            let caption = self.sentences.text.charts.get(chart.caption.id);
            let caption = caption.and_then(|it| self.sentences.fill(&it.caption, &chart.caption).ok());
            let caption = plain_text(&caption.unwrap_or_default());
            let mut axes: Vec<usize> = all.iter().filter(|it| it.chart == index).map(|it| it.axis).collect();
            axes.sort_unstable();
            axes.dedup();
            for pair in axes.chunks(2) {
                let shown: Vec<&Series> =
                    all.iter().filter(|it| it.chart == index && pair.contains(&it.axis)).collect();
                let mut picture = Chart::new(ChartType::ScatterStraightWithMarkers);
                // A title that starts like a formula would be taken for one.
                picture
                    .title()
                    .set_name(&format!("\u{a0}{caption}").replace('!', ""))
                    .set_font(ChartFont::new().set_size(12));
                picture.set_alt_text(&caption).set_width(SIZE.0).set_height(SIZE.1);
                let mut unnamed = Vec::new();
                let ordered = pair.iter().flat_map(|axis| shown.iter().filter(move |it| it.axis == *axis));
                for (place, series) in ordered.enumerate() {
                    self.add_series(&mut picture, &name, series, series.axis != pair[0]);
                    let is_second = |it: &&Series| matches!((it.part, series.part), (Part::Points(one), Part::Line(other)) if one == other);
                    let is_silent = series.legend == "–".into() || shown.iter().any(is_second);
                    unnamed.extend((is_silent && !series.is_fixed).then_some(place));
                }
                let legend = picture.legend().set_position(ChartLegendPosition::Bottom).delete_entries(&unnamed);
                if unnamed.len() == shown.len() {
                    legend.set_hidden();
                }
                self.set_axis(picture.x_axis(), &chart.x, shown.iter().flat_map(|it| &it.block.x), true);
                for (place, axis) in pair.iter().enumerate() {
                    let cells = shown.iter().filter(|it| it.axis == *axis).flat_map(|it| &it.block.y);
                    let own = if place == 0 { picture.y_axis() } else { picture.y2_axis() };
                    self.set_axis(own, &chart.y[*axis], cells, place == 0);
                }
                sheet.insert_chart(row, 0, &picture)?;
                row += ROWS;
            }
        }
        let breaks: Vec<u32> = (HEAD + ROWS..row).step_by(ROWS as usize).collect();
        sheet.set_page_breaks(&breaks)?.set_print_area(0, 0, row - 1, PICTURE_COLUMNS as u16 - 1).map(drop)
    }

    fn add_series(&self, picture: &mut Chart, sheet: &str, series: &Series, is_secondary: bool) {
        let cells = |cells: &[Id]| {
            let [first, last] = [cells[0], cells[cells.len() - 1]].map(|id| self.model.cells[id].place);
            (sheet, first.row, first.column, last.row, last.column)
        };
        let drawn = picture.add_series().set_name((sheet, series.top.row, series.top.column));
        drawn
            .set_categories(cells(&series.block.x))
            .set_values(cells(&series.block.y))
            .set_secondary_axis(is_secondary);
        let (is_marked, is_lined, style) = match series.part {
            Part::Points(index) => (true, false, index),
            Part::Line(index) => (false, true, index),
            Part::Joined(index) => (true, true, index),
            Part::Mark(index) => (series.block.x.len() == 1, series.block.x.len() > 1, index + 3),
        };
        let is_mark = matches!(series.part, Part::Mark(_));
        let colour = if is_mark { 0x404040 } else { COLOURS[style % COLOURS.len()] };
        let mut line = ChartLine::new();
        line.set_color(colour).set_width(if is_mark { 1.0 } else { 1.5 }).set_hidden(!is_lined);
        line.set_dash_type(if is_mark { DASHES[1 + style % 3] } else { DASHES[style % DASHES.len()] });
        drawn.set_format(ChartFormat::new().set_line(&line)).set_smooth(false);
        let (mut marker, mut format) = (ChartMarker::new(), ChartFormat::new());
        format.set_solid_fill(ChartSolidFill::new().set_color(colour)).set_line(ChartLine::new().set_color(colour));
        match is_marked {
            true => marker.set_type(MARKERS[style % MARKERS.len()]).set_size(7).set_format(&mut format),
            false => marker.set_none(),
        };
        drawn.set_marker(&marker);
    }

    fn set_axis<'c>(&self, drawn: &mut ChartAxis, axis: &Axis, cells: impl Iterator<Item = &'c Id>, has_grid: bool) {
        let least = cells.map(|id| self.model.values[*id].number()).fold(f64::INFINITY, f64::min);
        drawn.set_name(&plain_text(&self.axis_name(axis))).set_num_format("General").set_major_gridlines(has_grid);
        if has_grid {
            drawn.set_major_gridlines_line(ChartLine::new().set_color(0xd9d9d9)).set_crossing(ChartAxisCrossing::Min);
        }
        if axis.logarithmic && least > 0.0 {
            // Left to itself, the axis would start at 1.
            drawn.set_log_base(10).set_min(10_f64.powf((least / 2.0).log10().floor()));
        }
    }
}
