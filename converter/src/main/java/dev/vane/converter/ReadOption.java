package dev.vane.converter;

import dev.vane.converter.formats.Formats;
import dev.vane.converter.reading.Header;
import dev.vane.converter.reading.ReadOptions;
import dev.vane.engine.error.Choice;
import dev.vane.engine.error.JobException;
import java.nio.charset.Charset;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;

/** The reading options as words, in which the commands and the choices of a doubt give them. */
public enum ReadOption {
    FORMAT("F", "One of the formats that 'vane convert --help' lists. Default: found from the content."),
    MEMBER("NAME", "The file to read in an archive; * matches shards."),
    ENCODING("NAME", "The text's code page, such as windows-1250. Default: UTF-8, or what a byte-order mark says."),
    COLUMNS("A,B", "Edge lists: the two columns with the ids, by name or counted from 1."),
    DELIMITER("C", "Tables: one character, 'tab' or 'blank'. Default: found from the content."),
    HEADER_ROWS("N", "Tables: the rows above the first edge or job, comments aside. Default: found from the content."),
    SKIP_INCOMPLETE(
            "",
            "Tables: a row with a missing end adds only the vertex that it names; in a job, NA or -1 is an empty cell."),
    ACCEPT("CODE[,CODE]", "In a doubt with this code, the reading that it is about is meant. It is then a warning."),
    STRICT("", "Refuse the input at any warning about it that is not accepted."),
    WEIGHT("COLUMN", "The column with the weights, or 'value' for the one that a matrix, METIS, DIMACS or KONECT has."),
    VERTICES("N", "Edge lists: the vertices are 0 to N-1 or 1 to N, with or without edges."),
    DROP_ZEROS("", "Matrix Market and SciPy: a stored zero is no edge."),
    BIPARTITE("", "The two columns, or the rows and columns of a matrix, are different vertices even by equal ids."),
    MARKED_IDS("", "Tables: ids may start with # or %; a comment needs a blank after that."),
    MULTIGRAPH("", "Each row is an edge of its own, even a repeat or a loop."),
    /** For the Python package, which tells the two columns apart by these names. */
    NAME_SIDES("", "");

    private final String label;
    private final String help;

    ReadOption(String label, String help) {
        this.label = label;
        this.help = help;
    }

    public String flag() {
        return "--" + name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** What stands for its value; empty if it takes none. */
    public String label() {
        return label;
    }

    public String help() {
        return help;
    }

    public void apply(String value, ReadOptions.Draft draft) {
        switch (this) {
            case FORMAT -> draft.format = Formats.named(value);
            case MEMBER -> draft.member = value;
            case ENCODING -> draft.encoding = charset(value);
            case COLUMNS -> draft.columns = List.of(value.strip().split("\\s*,\\s*", -1));
            case WEIGHT -> draft.weight = value.strip();
            case DELIMITER -> draft.delimiter = character(value);
            case HEADER_ROWS -> draft.headerRows = (int) Math.min(Integer.MAX_VALUE, count(value));
            case SKIP_INCOMPLETE -> draft.skipIncomplete = true;
            case ACCEPT -> draft.accept(value);
            case STRICT -> draft.strict = true;
            case VERTICES -> draft.vertices = count(value);
            case DROP_ZEROS -> draft.dropZeros = true;
            case BIPARTITE -> draft.bipartite = true;
            case MARKED_IDS -> draft.markedIds = true;
            case MULTIGRAPH -> draft.multigraph = true;
            case NAME_SIDES -> draft.namesSides = true;
        }
    }

    public static void apply(Choice choice, ReadOptions.Draft draft) {
        for (Iterator<String> words = choice.options().iterator(); words.hasNext(); ) {
            ReadOption option =
                    valueOf(words.next().substring(2).toUpperCase(Locale.ROOT).replace('-', '_'));
            option.apply(option.label.isEmpty() ? "" : words.next(), draft);
        }
    }

    private long count(String value) {
        long count = Header.number(value);
        if (count < 0) {
            throw JobException.usage(flag() + " takes a whole number that is not negative, and not '" + value + "'");
        }
        return count;
    }

    private static Charset charset(String name) {
        try {
            return Charset.forName(name);
        } catch (IllegalArgumentException unknown) {
            throw JobException.usage("there is no encoding '" + name + "'; try one such as windows-1252 or Shift_JIS");
        }
    }

    private static char character(String name) {
        String letter = name.equals("blank") ? " " : name.equals("tab") || name.equals("\\t") ? "\t" : name;
        if (letter.length() != 1) {
            throw JobException.usage("--delimiter takes one character, 'tab' or 'blank', not '" + name + "'");
        }
        return letter.charAt(0);
    }
}
