package dev.vane.converter.scratch;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLDecoder;
import java.net.URLEncoder;
import java.util.Iterator;
import java.util.List;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** Writes the fields of a {@link Resumable} down as words, or gives them back from there. */
public final class Ledger {
    private final @Nullable Iterator<String> earlier;
    private final StringJoiner words = new StringJoiner(" ");

    private Ledger(@Nullable Iterator<String> earlier) {
        this.earlier = earlier;
    }

    static String write(Resumable work) {
        Ledger ledger = new Ledger(null);
        work.keep(ledger);
        return ledger.words.toString();
    }

    static void read(String line, Resumable work) {
        work.keep(new Ledger(List.of(line.split(" ", -1)).iterator()));
    }

    public long number(long value) {
        return Long.parseLong(word(Long.toString(value)));
    }

    public int number(int value) {
        return (int) number((long) value);
    }

    public boolean flag(boolean value) {
        return number(value ? 1 : 0) != 0;
    }

    public String text(String value) {
        return URLDecoder.decode(word(URLEncoder.encode(value, UTF_8)), UTF_8);
    }

    private String word(String own) {
        words.add(own);
        return earlier == null ? own : earlier.next();
    }
}
