package dev.vane.converter.formats;

import dev.vane.converter.ids.Vertices;
import dev.vane.converter.input.Cursor;
import dev.vane.converter.input.TextInput;
import dev.vane.converter.reading.BlockParser;
import dev.vane.converter.reading.Blocks;
import dev.vane.converter.reading.Format;
import dev.vane.converter.reading.Header;
import dev.vane.converter.reading.Reading;
import dev.vane.converter.reading.Source;
import dev.vane.engine.memory.Arena;
import dev.vane.engine.memory.LongList;
import dev.vane.engine.run.Job;
import org.jspecify.annotations.Nullable;

/** Ligra's AdjacencyGraph: n, m, n offsets, m targets and, if it is weighted, m weights, in any lines. */
final class Ligra extends Format {
    private static final String BANNER = "AdjacencyGraph";
    private static final String WEIGHTED_BANNER = "WeightedAdjacencyGraph";
    private static final int COUNTS = 2;

    Ligra() {
        super("ligra", "Ligra's AdjacencyGraph");
    }

    @Override
    public boolean isMarked(Source source) {
        return isBanner(source.firstLine());
    }

    private static boolean isBanner(String line) {
        return line.equals(BANNER) || line.equals(WEIGHTED_BANNER);
    }

    @Override
    public void read(Source source, Reading reading) {
        TextInput text = source.text();
        String banner = Header.peek(text, BANNER);
        if (!isBanner(banner)) {
            throw Header.unexpected(text, "'" + BANNER + "'");
        }
        text.skipLine();
        Job job = reading.store().job();
        try (Arena arena = job.newArena()) {
            Reader reader = new Reader(text, reading, arena);
            Blocks.parse(text, TextInput::afterLastWord, reading, null, buffers -> reader.new Parser(buffers));
            long declared = COUNTS + reader.vertices + reader.arcs * (banner.equals(BANNER) ? 1 : 2);
            reading.requireCount(declared, reader.seen, "numbers");
            reading.declare(Vertices.range(reader.vertices, 0));
        }
    }

    private static final class Reader {
        private final TextInput text;
        private final Reading reading;
        private final Arena arena;
        private @Nullable Adjacency adjacency;
        private long vertices;
        private long arcs;
        private long seen;

        private Reader(TextInput text, Reading reading, Arena arena) {
            this.text = text;
            this.reading = reading;
            this.arena = arena;
        }

        /** False if the number cannot stand at its place. */
        private boolean accept(long number) {
            if (adjacency == null) {
                return acceptCount(number);
            } else if (seen < COUNTS + vertices) {
                return adjacency.addOffset(number);
            } else if (seen < COUNTS + vertices + arcs) {
                adjacency.addTarget((int) number);
                return number >= 0 && number < vertices;
            }
            return true;
        }

        private boolean acceptCount(long number) {
            if (number >= 0 && seen == 0) {
                vertices = Header.vertices(text, number, 0);
            } else if (number >= 0) {
                arcs = Header.edges(text, number);
                adjacency = new Adjacency(reading.store(), arcs, arena);
            }
            return number >= 0;
        }

        private String expected() {
            if (seen < COUNTS) {
                return "a count";
            }
            return seen < COUNTS + vertices
                    ? "an offset that rises from 0 to at most " + arcs
                    : "an id from 0 to " + (vertices - 1);
        }

        private final class Parser implements BlockParser {
            private final LongList numbers;

            Parser(Arena buffers) {
                numbers = new LongList(buffers);
            }

            @Override
            public void parse(Cursor block, boolean startsInsideLine) {
                numbers.clear();
                while (toNextWord(block)) {
                    long number = block.digits();
                    numbers.add(block.atWordEnd() ? number : Cursor.NO_NUMBER);
                    block.skipWord();
                }
            }

            private boolean toNextWord(Cursor block) {
                for (block.skipBlanks(); block.hasMore() && block.atLineEnd(); block.skipBlanks()) {
                    block.nextLine();
                }
                return block.hasMore();
            }

            @Override
            public void commit(Cursor block) {
                for (long index = 0; index < numbers.size(); index++, seen++) {
                    if (!accept(numbers.get(index))) {
                        block.rewind();
                        for (long passed = 0; toNextWord(block) && passed < index; passed++) {
                            block.skipWord();
                        }
                        throw block.unexpected(block.position(), expected());
                    }
                }
            }
        }
    }
}
