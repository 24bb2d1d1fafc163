package dev.vane.cli.options;

/** Options that several commands share. Each field is an option of the same name, or a further group. */
public interface OptionGroup {}
