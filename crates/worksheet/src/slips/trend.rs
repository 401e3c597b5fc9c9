//! What the other rows lead one to expect of a value.
//!
//! A column may keep a level, or follow another column or the order of the rows along a straight line, on an even scale
//! or a logarithmic one. Each of these counts by how well it fits the other rows, and predicts by Student's distribution.

/// The scatter that is assumed before any row is seen, as a share of the value. It counts as one row.
const USUAL_SCATTER: f64 = 0.12;
/// The share of sound runs that follow no trend, and how far they stray, as a natural logarithm.
const STRAYS: f64 = 0.03;
const STRAY_SCATTER: f64 = 1.2;
/// More degrees of freedom would make the tails thinner than those of real readings.
const MOST_FREEDOM: f64 = 6.0;
/// A trend that counts for less than this share is left out.
const NEGLIGIBLE: f64 = 0.005;
/// The evidence against a mend that leaves a result with no number.
const IMPOSSIBLE: f64 = -10.0;

/// A scale that is even below its knee and logarithmic above it, so that it takes zero and both signs.
#[derive(Clone, Copy)]
struct Scale {
    knee: f64,
}

impl Scale {
    fn place(self, value: f64) -> f64 {
        (value / self.knee).asinh()
    }

    fn slope(self, value: f64) -> f64 {
        1.0 / (value * value + self.knee * self.knee).sqrt()
    }
}

/// A column on one scale.
struct Scaled {
    scale: Scale,
    others: Vec<f64>,
    own: f64,
    /// The sum of the logarithms of the scale's slopes at the others, which makes fits on different scales comparable.
    stretch: f64,
}

/// A column as seen from one row. A value that is missing is NaN.
pub(super) struct Line {
    own: f64,
    /// The least size that is not zero, and the mean size.
    least: f64,
    typical: f64,
    /// On the logarithmic scale and on the even one.
    scaled: [Scaled; 2],
}

impl Line {
    pub(super) fn new(others: Vec<f64>, own: f64) -> Line {
        let sizes = || others.iter().map(|value| value.abs()).filter(|size| *size > 0.0);
        let (least, most) = (sizes().fold(f64::NAN, f64::min), sizes().fold(f64::NAN, f64::max));
        let meets_zero = others.iter().any(|value| *value <= 0.0) && others.iter().any(|value| *value >= 0.0);
        let typical = sizes().sum::<f64>() / sizes().count() as f64;
        let knees = [least / if meets_zero { 2.0 } else { 30.0 }, 3.0 * most];
        Line { own, least, typical, scaled: knees.map(|knee| Line::scaled(&others, own, Scale { knee })) }
    }

    /// For numbers whose zero means nothing.
    pub(super) fn even(others: Vec<f64>, own: f64) -> Line {
        Line { own, least: 1.0, typical: 1.0, scaled: [1e5; 2].map(|knee| Line::scaled(&others, own, Scale { knee })) }
    }

    fn scaled(others: &[f64], own: f64, scale: Scale) -> Scaled {
        let stretch = others.iter().filter(|value| !value.is_nan()).map(|value| scale.slope(*value).ln()).sum();
        Scaled {
            scale,
            others: others.iter().map(|value| scale.place(*value)).collect(),
            own: scale.place(own),
            stretch,
        }
    }
}

/// What one trend predicts, on its scale.
struct Prediction {
    weight: f64,
    on: usize,
    centre: f64,
    scatter: f64,
    freedom: f64,
}

impl Prediction {
    /// The level of `line`, or its straight line against `key`. Its weight is a logarithm yet.
    fn fitted(line: &Line, on: usize, key: Option<&Line>) -> Option<Prediction> {
        let (target, key) = (&line.scaled[on], key.map(|key| &key.scaled[on]));
        let present = || target.others.iter().enumerate().filter(|(_, y)| !y.is_nan());
        let points = || present().map(|(at, y)| (key.map_or(0.0, |key| key.others[at] - key.own), *y));
        let (count, x, y) = points().fold((0.0, 0.0, 0.0), |sum, (x, y)| (sum.0 + 1.0, sum.1 + x, sum.2 + y));
        let (mean_x, mean_y, parameters) = (x / count, y / count, if key.is_some() { 2.0 } else { 1.0 });
        let centred = points().map(|(x, y)| (x - mean_x, y - mean_y));
        let (xx, xy, yy) = centred.fold((0.0, 0.0, 0.0), |sum, (x, y)| (sum.0 + x * x, sum.1 + x * y, sum.2 + y * y));
        if count <= parameters || key.is_some() && (xx.is_nan() || xx < 1e-14) {
            return None;
        }
        let (slope, reach) = if key.is_some() { (xy / xx, mean_x * mean_x / xx) } else { (0.0, 0.0) };
        let usual = USUAL_SCATTER * line.typical * target.scale.slope(line.typical);
        let freedom = count - parameters + 1.0;
        let variance = ((yy - slope * xy).max(0.0) + usual * usual) / freedom;
        let prediction = Prediction {
            weight: target.stretch - 0.5 * count * variance.ln() - 0.5 * parameters * f64::ln(count),
            on,
            centre: mean_y - slope * mean_x,
            scatter: (variance * (1.0 + 1.0 / count + reach)).sqrt(),
            freedom: freedom.min(MOST_FREEDOM),
        };
        prediction.weight.is_finite().then_some(prediction)
    }

    /// Student's density, but for a factor that hardly depends on the degrees of freedom.
    fn density(&self, place: f64) -> f64 {
        let distance = (place - self.centre) / self.scatter;
        (1.0 + distance * distance / self.freedom).powf(-0.5 * (self.freedom + 1.0)) / self.scatter
    }
}

/// How likely each value is in one cell.
pub(super) struct Expectation {
    scales: [Scale; 2],
    least: f64,
    predictions: Vec<Prediction>,
    /// The density at the value as it stands.
    written: f64,
}

impl Expectation {
    /// None where the other rows are too few, or the row has no value.
    pub(super) fn of(line: &Line, keys: &[&Line]) -> Option<Expectation> {
        let level = Prediction::fitted(line, 0, None).filter(|_| !line.own.is_nan())?;
        let stray = Prediction { weight: STRAYS, scatter: level.scatter.hypot(STRAY_SCATTER), freedom: 4.0, ..level };
        let mut predictions: Vec<Prediction> =
            [Some(level), Prediction::fitted(line, 1, None)].into_iter().flatten().collect();
        // All the trends together are as likely beforehand as the level.
        let trends = keys.iter().flat_map(|key| [0, 1].map(|on| Prediction::fitted(line, on, Some(key)))).flatten();
        predictions.extend(trends.map(|trend| Prediction { weight: trend.weight - (keys.len() as f64).ln(), ..trend }));
        let best = predictions.iter().map(|prediction| prediction.weight).fold(f64::NEG_INFINITY, f64::max);
        let sum: f64 = predictions.iter().map(|prediction| (prediction.weight - best).exp()).sum();
        predictions.iter_mut().for_each(|prediction| prediction.weight = (prediction.weight - best).exp() / sum);
        predictions.retain(|prediction| prediction.weight > NEGLIGIBLE);
        predictions.push(stray);
        let scales = [0, 1].map(|on| line.scaled[on].scale);
        let expectation = Expectation { scales, least: line.least, predictions, written: 0.0 };
        Some(Expectation { written: expectation.density(line.own), ..expectation })
    }

    /// The density in the logarithm of the value, since a comma moves that by the same step everywhere.
    fn density(&self, value: f64) -> f64 {
        let size = value.abs().max(self.least / 10.0);
        let (places, slopes) = (self.scales.map(|it| it.place(value)), self.scales.map(|it| it.slope(value) * size));
        self.predictions.iter().map(|one| one.weight * one.density(places[one.on]) * slopes[one.on]).sum()
    }

    /// The logarithm of the odds on `mended` against the value as it stands.
    pub(super) fn odds(&self, mended: f64) -> f64 {
        Some((self.density(mended) / self.written).ln()).filter(|odds| odds.is_finite()).unwrap_or(IMPOSSIBLE)
    }
}
