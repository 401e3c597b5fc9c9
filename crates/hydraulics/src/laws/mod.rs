pub mod assortment;
pub mod catalogue;
pub mod marking;
