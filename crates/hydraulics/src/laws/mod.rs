pub mod assortment;
pub mod catalogue;
pub mod flow;
pub mod marking;
pub mod water;
