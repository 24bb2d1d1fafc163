package dev.vane.converter.formats;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.vane.converter.input.Cursor;
import dev.vane.converter.input.Input;
import dev.vane.converter.input.TextInput;
import dev.vane.engine.graph.Csr;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Finds the format from the content, and from the file name where the content allows several. */
final class Detection {
    private static final int GAP_HEADER_BYTES = 17;
    private static final Pattern PROBLEM = Pattern.compile("(?i)p\\s+([a-z]+)(\\s+[a-z]+)*\\s+\\d+\\s+\\d+.*");

    private Detection() {}

    static Optional<Format> binaryFormat(Input input, @Nullable Format stated) {
        if (stated != null) {
            boolean binary = stated == Format.SG || stated == Format.WSG || stated == Format.BINARY_UU;
            return binary ? Optional.of(stated) : Optional.empty();
        }
        ByteBuffer head = ByteBuffer.wrap(input.head());
        if (head.limit() >= 2 * Long.BYTES
                && head.getLong(0) >>> Byte.SIZE == 0
                && head.getLong(Long.BYTES) == Long.BYTES) {
            return Optional.of(Format.BINARY_UU);
        }
        return gapFormat(input, head.order(ByteOrder.LITTLE_ENDIAN));
    }

    /** GAP's files have no magic word: a flag, the arcs, the vertices and a first offset of 0 must do. */
    private static Optional<Format> gapFormat(Input input, ByteBuffer head) {
        if (head.limit() < GAP_HEADER_BYTES + Long.BYTES
                || (head.get(0) & ~1) != 0
                || head.getLong(GAP_HEADER_BYTES) != 0) {
            return Optional.empty();
        }
        long arcs = head.getLong(1);
        long vertices = head.getLong(1 + Long.BYTES);
        if (arcs < 0 || arcs > 2 * Csr.MAX_EDGES || vertices <= 0 || vertices > Csr.MAX_VERTICES) {
            return Optional.empty();
        }
        long copies = 1L + head.get(0);
        long plainSize = GAP_HEADER_BYTES + copies * ((vertices + 1) * Long.BYTES + arcs * Integer.BYTES);
        boolean weighted = input.size() == plainSize + copies * arcs * Integer.BYTES || input.hasSuffix("wsg");
        return Optional.of(weighted && input.size() != plainSize ? Format.WSG : Format.SG);
    }

    /** The text stands after its leading comments. */
    static Format textFormat(TextInput text, Comments comments, Reading reading) {
        if (comments.find(MatrixMarketReader.BANNER).isPresent()) {
            return Format.MTX;
        } else if (comments.find(EdgeListReader.OWN_HEADER).isPresent()) {
            return Format.EDGELIST;
        }
        Cursor sample = text.sample();
        NoGraph.refuseKnownText(text, sample);
        Optional<Format> marked = byKeyword(text, sample);
        if (marked.isPresent()) {
            return marked.get();
        } else if (KonectReader.needsOwnReader(comments, reading.isSharded())) {
            return Format.KONECT;
        } else if (reading.options().describesTable()) {
            return Format.EDGELIST;
        }
        return byNumbers(text, sample, comments, reading);
    }

    private static Optional<Format> byKeyword(TextInput text, Cursor sample) {
        String first = Objects.requireNonNullElse(text.peekLine(), "");
        if (LigraReader.isBanner(first)) {
            return Optional.of(Format.LIGRA);
        } else if (DimacsReader.isSteinerBanner(first)) {
            return Optional.of(Format.PACE);
        }
        for (sample.rewind(); sample.hasMore(); sample.nextLine()) {
            sample.skipBlanks();
            int start = sample.position();
            if (!sample.atLineEnd() && sample.peek() != 'c' && !Comments.isMark(sample.peek())) {
                sample.skipToLineEnd();
                Matcher problem = PROBLEM.matcher(
                        new String(sample.bytes(), start, Math.min(100, sample.position() - start), ISO_8859_1));
                return problem.matches() ? Optional.of(DimacsReader.formatOf(problem.group(1))) : Optional.empty();
            }
        }
        // Comments fill the sample, unless these are the edges of a vertex called c.
        return text.input().hasSuffix("gr", "col", "clq", "dimacs") && sample.length() > 0
                ? Optional.of(Format.DIMACS)
                : Optional.empty();
    }

    private static Format byNumbers(TextInput text, Cursor sample, Comments comments, Reading reading) {
        if (text.input().hasSuffix("seq") ? SeqReader.hasHeader(comments) : SeqReader.fits(comments, sample)) {
            if (!text.input().hasSuffix("seq")) {
                reading.warn("read as a sequence of insertions; give --format edgelist if its first column holds ids");
            }
            return Format.SEQ;
        }
        long[] header = Header.numbers(Objects.requireNonNullElse(text.peekLine(), ""));
        if (text.input().hasSuffix("mtx", "mm") && header.length == 3 && !reading.isSharded()) {
            return Format.MTX;
        }
        return MetisEvidence.decide(header, sample, text.input(), reading) ? Format.METIS : Format.EDGELIST;
    }
}
