package dev.vane.cli;

/** Options that several commands share. Each field is an option of the same name, or a further group. */
interface OptionGroup {}
