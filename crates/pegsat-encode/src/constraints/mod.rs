//! What is added to an encoding's steps: the goal, and the constraints that only speed the search.

pub(crate) mod board_symmetry;
pub(crate) mod budget;
pub(crate) mod goal;
pub(crate) mod independent;
pub(crate) mod open_start;
pub(crate) mod operator_counts;
pub(crate) mod paper_pagodas;
pub(crate) mod regions;
pub(crate) mod sequence;
