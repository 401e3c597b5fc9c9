pub mod assortment;
pub mod catalogue;
pub mod figures;
pub mod flow;
pub mod marking;
pub mod water;
