//! What kind of quantity a unit measures.

const BASES: [&str; 5] = ["m", "kg", "s", "K", "A"];

/// The powers of length, mass, time, temperature and current.
#[derive(Clone, Copy, Debug, Default)]
pub struct Dimension([f32; BASES.len()]);

impl Dimension {
    /// Reads `m1 s-2`, or `1` for a pure number.
    pub(crate) fn parse(text: &str) -> Dimension {
        let mut powers = Dimension::default();
        for term in text.split(' ').filter(|term| *term != "1") {
            let base = term.trim_end_matches(|character: char| !character.is_alphabetic());
            let index = BASES.iter().position(|known| *known == base).expect("a base unit");
            powers.0[index] = term[base.len()..].parse().expect("a power");
        }
        powers
    }

    /// The dimension of `self · other^power`.
    pub fn times(self, other: Dimension, power: f64) -> Dimension {
        Dimension(std::array::from_fn(|index| self.0[index] + other.0[index] * power as f32))
    }

    /// The id of each base unit that it has, with its power.
    pub(crate) fn bases(self) -> impl Iterator<Item = (&'static str, f64)> {
        let powers = self.0.map(|power| (f64::from(power) * 1e5).round() / 1e5);
        BASES.into_iter().zip(powers).filter(|(_, power)| power.abs() > 1e-4)
    }

    pub(crate) fn length(self) -> f64 {
        self.0[0].into()
    }
}

impl PartialEq for Dimension {
    fn eq(&self, other: &Dimension) -> bool {
        self.0.iter().zip(other.0).all(|(ours, theirs)| (ours - theirs).abs() < 1e-4)
    }
}
