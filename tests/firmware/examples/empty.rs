//! The program that the others' sizes are counted from.

#![no_std]
#![no_main]

mod probe;

probe::program!(|now| now);
