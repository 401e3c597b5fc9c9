pub mod assortment;
pub mod catalogue;
pub mod figures;
pub mod fittings;
pub mod flow;
pub mod friction;
pub mod marking;
pub mod water;
