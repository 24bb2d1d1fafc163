package dev.vane.converter.reading;

import dev.vane.engine.error.Choice;
import dev.vane.engine.error.Labels;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** What a {@link Finding} is about. Its code is released, and so never changes. */
public enum Cause {
    COLUMNS,
    HEADER,
    COUNT_LINE,
    ID_SPACES,
    ID_TYPES,
    LISTS,
    FORMAT,
    COMMENTS,
    QUOTES,
    MISSING,
    SUMS,
    SPELLING,
    ENCODING,
    COUNTS,
    ASYMMETRY,
    VERTICES,
    MEMBER,
    ZEROS,
    REPEATS,
    LINES,
    UNUSED_OPTION;

    public String code() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    public static Cause ofCode(String code) {
        List<String> codes = Stream.of(values()).map(Cause::code).toList();
        return values()[codes.indexOf(Labels.find(codes.toArray(new String[0]), code, "code"))];
    }

    /** Something that is right under every sensible reading. */
    public Finding warning(String message) {
        return new Finding(this, Finding.Weight.WARNING, message, 1, List.of());
    }

    /** Another reading is sensible too, and gives another graph. The likeliest choice comes first. */
    public Finding doubt(String message, Choice... choices) {
        return new Finding(this, Finding.Weight.DOUBT, message, 1, List.of(choices));
    }

    /** This reading cannot be right, so it cannot be accepted. */
    public Finding refusal(String message, Choice... choices) {
        return new Finding(this, Finding.Weight.REFUSAL, message, 1, List.of(choices));
    }

    /** The choice of the reading that a doubt is about. */
    public Choice accepted(String readsAs) {
        return Choice.of("--accept", code(), readsAs);
    }
}
