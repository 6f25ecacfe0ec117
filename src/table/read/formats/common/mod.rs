//! What several formats have in common.

pub(super) mod binary;
pub(super) mod fixed;
pub(super) mod header;
pub(super) mod masks;
pub(super) mod prefixes;
pub(super) mod reports;
pub(super) mod unit;
