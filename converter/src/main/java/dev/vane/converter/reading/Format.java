package dev.vane.converter.reading;

import java.util.List;

/** An input format: its name, its help, how it is recognised and how it is read. */
public abstract class Format {
    public enum Trait {
        /** The vertices are the ids that occur. Only such a format has shards and takes the options for tables. */
        TABLE,
        /** It has a row or an entry for each edge, and not a list for each vertex. */
        EDGE_ROWS,
        /** Its entries have values that {@code --drop-zeros} can look at. */
        ZEROS,

        /** Its edges can have weights. */
        WEIGHTS,
        /** Its shards may wait in a {@link Backlog}. */
        WAITS
    }

    private final List<Trait> traits;
    private final String name;
    private final String help;

    /** The help says in one line what such a file looks like. */
    protected Format(String name, String help, Trait... traits) {
        this.traits = List.of(traits);
        this.name = name;
        this.help = help;
    }

    public final String help() {
        return help;
    }

    /** Whether {@code --format} means this format by that name. */
    public boolean isCalled(String wanted) {
        return name.equals(wanted);
    }

    /** Whether the input says so itself, by a magic word or a banner. */
    public boolean isMarked(Source source) {
        return false;
    }

    /** Whether an input that no format has marked has the shape or the name of this one. */
    public boolean fits(Source source, Reading reading) {
        return false;
    }

    public final boolean has(Trait trait) {
        return traits.contains(trait);
    }

    /** Adds the edges to the reading's store. A format that is no table also declares the vertices. */
    public abstract void read(Source source, Reading reading);

    @Override
    public final String toString() {
        return name;
    }
}
