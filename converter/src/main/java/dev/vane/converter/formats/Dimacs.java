package dev.vane.converter.formats;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.vane.converter.ids.Vertices;
import dev.vane.converter.input.Cursor;
import dev.vane.converter.input.TextInput;
import dev.vane.converter.reading.Cause;
import dev.vane.converter.reading.Comments;
import dev.vane.converter.reading.Format;
import dev.vane.converter.reading.Header;
import dev.vane.converter.reading.Reading;
import dev.vane.converter.reading.Source;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The files of the DIMACS and PACE challenges: a line {@code p problem vertices edges}, then the edges. */
final class Dimacs extends Format {
    static final Dimacs DIMACS = new Dimacs("dimacs", "DIMACS challenges: p sp, p edge, p max and the like");
    static final Dimacs PACE = new Dimacs("pace", "PACE challenges: p tw, p ocr and the like, and SteinLib's STP");

    private static final Pattern PROBLEM = Pattern.compile("(?i)p\\s+([a-z]+)(\\s+[a-z]+)*\\s+\\d+\\s+\\d+.*");
    private static final String PROBLEM_LINE = "the line 'p problem vertices edges'";
    private static final Set<String> LOOSELY_COUNTED = Set.of("edge", "edges", "col", "clq");
    private static final Set<String> WITH_ARCS = Set.of("sp", "max", "min", "asn", "mat");
    private static final Set<String> NO_GRAPHS = Set.of("cnf", "wcnf", "hs", "htd", "aux");

    private Dimacs(String name, String help) {
        super(name, help, Trait.EDGE_ROWS, Trait.WEIGHTS);
    }

    @Override
    public boolean isMarked(Source source) {
        if (isSteinerBanner(source.firstLine())) {
            return this == PACE;
        }
        Cursor sample = source.sample();
        for (; sample.hasMore(); sample.nextLine()) {
            sample.skipBlanks();
            int start = sample.position();
            if (!sample.atLineEnd() && sample.peek() != 'c' && !Comments.isMark(sample.peek())) {
                sample.skipToLineEnd();
                Matcher problem = PROBLEM.matcher(
                        new String(sample.bytes(), start, Math.min(100, sample.position() - start), ISO_8859_1));
                return problem.matches() && this == formatOf(problem.group(1));
            }
        }
        // Comments fill the sample, unless these are the edges of a vertex called c.
        return this == DIMACS && source.input().hasSuffix("gr", "col", "clq", "dimacs") && sample.length() > 0;
    }

    @Override
    public void read(Source source, Reading reading) {
        reading.markMatrix();
        reading.declare(read(source.text(), reading));
    }

    private static Dimacs formatOf(String problem) {
        String name = problem.toLowerCase(Locale.ROOT);
        return LOOSELY_COUNTED.contains(name) || WITH_ARCS.contains(name) ? DIMACS : PACE;
    }

    private static boolean isSteinerBanner(String line) {
        return line.toUpperCase(Locale.ROOT).startsWith("33D32945")
                || line.equalsIgnoreCase("SECTION Graph")
                || line.equalsIgnoreCase("SECTION Comment");
    }

    private static Vertices read(TextInput text, Reading reading) {
        String line = Header.peek(text, PROBLEM_LINE);
        if (isSteinerBanner(line)) {
            return Steiner.read(text, reading);
        }
        while (isComment(line)) {
            text.skipLine();
            line = Header.peek(text, PROBLEM_LINE);
        }
        List<String> words = Header.words(line.toLowerCase(Locale.ROOT));
        if (words.size() < 4 || !words.get(0).equals("p")) {
            throw Header.unexpected(text, PROBLEM_LINE);
        }
        String problem = words.get(1);
        if (NO_GRAPHS.contains(problem)) {
            throw text.error("'p " + problem + "' marks a formula, a hypergraph or coordinates, not a graph");
        }
        // The crossing problem counts its two sides apart, and may list an order of the vertices before the edges.
        int sides = problem.equals("ocr") ? 2 : 1;
        long[] counts = Header.numbers(String.join(" ", words.subList(2, words.size())));
        if (counts.length <= sides) {
            throw Header.unexpected(text, PROBLEM_LINE);
        }
        long vertices = Header.vertices(text, counts[0], sides == 2 ? counts[1] : 0);
        long declared = Header.edges(text, counts[sides]);
        reading.laterWork().requireMemory(vertices, declared);
        text.skipLine();
        for (line = text.peekLine();
                sides == 2
                        && counts.length > 3
                        && line != null
                        && (isComment(line) || Header.numbers(line).length == 1);
                line = text.peekLine()) {
            text.skipLine();
        }
        long found = new Arcs(reading, vertices).read(text);
        if (!LOOSELY_COUNTED.contains(problem)) {
            reading.requireCount(declared, found, "edges");
        } else if (found != declared) {
            String finding = "it declares " + declared + " edges but has " + found;
            // Many such files count each edge at both ends.
            reading.note(
                    found > declared || 2 * found == declared
                            ? Cause.COUNTS.warning(finding + "; that is common in such files")
                            : Cause.COUNTS.doubt(
                                    finding + "; if it is cut short, download or copy it again",
                                    Cause.COUNTS.accepted("the edges that are there")));
        }

        return Vertices.range(vertices, 1);
    }

    private static boolean isComment(String line) {
        return line.isEmpty() || line.charAt(0) == 'c' || Comments.isMark(line.charAt(0));
    }

    private static final class Arcs extends Entries {
        Arcs(Reading reading, long vertices) {
            super(reading, 1, vertices);
        }

        @Override
        boolean beginEntry(Cursor line) {
            if (line.skip('a') || line.skip('e')) {
                return true;
            }
            // Comments, and what is said about vertices or the generator.
            return "cnvdx#%".indexOf(line.peek()) < 0;
        }
    }

    /** The STP files of SteinLib and PACE 2018, of which only the section Graph matters. */
    private static final class Steiner extends Entries {
        private Steiner(Reading reading, long vertices) {
            super(reading, 1, vertices);
        }

        static Vertices read(TextInput text, Reading reading) {
            long vertices = Header.vertices(text, countAfter(text, List.of("nodes")), 0);
            long declared = countAfter(text, List.of("edges", "arcs"));
            reading.requireCount(declared, new Steiner(reading, vertices).read(text), "edges");
            return Vertices.range(vertices, 1);
        }

        private static long countAfter(TextInput text, List<String> keywords) {
            while (true) {
                List<String> words = Header.words(
                        Header.peek(text, "the number of " + keywords.get(0)).toLowerCase(Locale.ROOT));
                text.skipLine();
                if (words.size() == 2 && keywords.contains(words.get(0)) && Header.number(words.get(1)) >= 0) {
                    return Header.number(words.get(1));
                }
            }
        }

        @Override
        boolean beginEntry(Cursor line) {
            return (line.skip('E') || line.skip('A') || line.skip('e') || line.skip('a'))
                    && Cursor.isBlank(line.peek());
        }
    }
}
