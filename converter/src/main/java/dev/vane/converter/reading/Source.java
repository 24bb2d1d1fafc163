package dev.vane.converter.reading;

import dev.vane.converter.input.Cursor;
import dev.vane.converter.input.Input;
import dev.vane.converter.input.TextInput;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** One input as the formats see it. It is opened as text when a format first asks for text. */
public final class Source {
    private final Input input;
    private final ReadOptions options;
    private final boolean shard;
    private final Map<Class<?>, Object> studies = new HashMap<>();
    private @Nullable Opened opened;

    private record Opened(TextInput text, Comments comments, Cursor sample, String firstLine) {}

    Source(Input input, ReadOptions options, boolean shard) {
        this.shard = shard;
        this.input = input;
        this.options = options;
    }

    public Input input() {
        return input;
    }

    public ReadOptions options() {
        return options;
    }

    /** Whether the graph has other inputs too. */
    public boolean isShard() {
        return shard;
    }

    /** At first it stands after its leading comments. */
    public TextInput text() {
        return open().text();
    }

    public Comments comments() {
        return open().comments();
    }

    /** The start of what follows the leading comments. */
    public Cursor sample() {
        Cursor sample = open().sample();
        sample.rewind();
        return sample;
    }

    /** The start of the sample's first line, trimmed. */
    public String firstLine() {
        return open().firstLine();
    }

    /** Something that several formats need to know about this input, worked out once. */
    public <T> T study(Class<T> kind, Function<Source, T> maker) {
        return kind.cast(studies.computeIfAbsent(kind, absent -> maker.apply(this)));
    }

    private Opened open() {
        if (opened == null) {
            NoGraph.refuseKnownBinary(input);
            TextInput text = new TextInput(input, options.encoding());
            NoGraph.refuseBinary(text);
            Comments comments = Comments.read(text, options.markedIds());
            opened = new Opened(text, comments, text.sample(), Objects.requireNonNullElse(text.peekLine(), ""));
        }
        return opened;
    }
}
