//! The laws and reference tables that works share.

pub(crate) mod air;
pub(crate) mod assortment;
pub(crate) mod calibration;
pub(crate) mod catalogue;
pub(crate) mod characteristic;
pub(crate) mod evidence;
pub(crate) mod figures;
pub(crate) mod fittings;
pub(crate) mod flow;
pub(crate) mod friction;
pub(crate) mod liquids;
pub(crate) mod loss;
pub(crate) mod marking;
pub(crate) mod metering;
pub(crate) mod rig;
pub(crate) mod rounds;
pub(crate) mod section;
pub(crate) mod selection;
pub(crate) mod water;
