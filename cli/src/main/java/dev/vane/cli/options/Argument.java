package dev.vane.cli.options;

import dev.vane.engine.error.JobException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.TypeConversionException;

/** One option or file of a command, and what the command line has given for it. */
public final class Argument<T> implements ITypeConverter<T> {
    public static final Function<String, String> TEXT = Function.identity();
    public static final Function<String, Path> PATH = Path::of;
    public static final Function<String, Integer> INTEGER = Integer::valueOf;
    public static final Function<String, Long> LONG = Long::valueOf;

    /** None for a word that is known by its place. */
    final List<String> names;
    /** What stands for its value; empty for a flag. */
    final String label;
    /** Empty for one that only Vane's own programs use. */
    final String help;

    final Function<String, T> parser;
    boolean isRequired;
    boolean isRepeated;

    /** Picocli keeps the words there. */
    @Nullable
    ArgSpec spec;

    Argument(List<String> names, String label, Function<String, T> parser, String help) {
        this.names = names;
        this.label = label;
        this.parser = parser;
        this.help = help;
    }

    public Argument<T> required() {
        isRequired = true;
        return this;
    }

    public Argument<T> repeated() {
        isRepeated = true;
        return this;
    }

    @Override
    public T convert(String word) {
        try {
            return parser.apply(word);
        } catch (NumberFormatException noNumber) {
            throw new TypeConversionException("'" + word + "' is not a whole number within its limits");
        } catch (IllegalArgumentException | JobException invalid) {
            throw new TypeConversionException(invalid.getMessage());
        }
    }

    /** For a flag, whether it is on. */
    public boolean isGiven() {
        return get() != null && !Boolean.FALSE.equals(get());
    }

    /** The last value. */
    public @Nullable T get() {
        return all().isEmpty() ? null : value();
    }

    /** For one that is required. */
    public T value() {
        List<T> values = all();
        return values.get(values.size() - 1);
    }

    public T or(T fallback) {
        return all().isEmpty() ? fallback : value();
    }

    public List<T> all() {
        List<T> values = new ArrayList<>();
        for (String word : spec == null ? List.<String>of() : spec.originalStringValues()) {
            values.add(parser.apply(word));
        }
        return values;
    }
}
