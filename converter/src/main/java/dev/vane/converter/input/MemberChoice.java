package dev.vane.converter.input;

import dev.vane.engine.error.VaneException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Finds the graph in an archive. An archive is read only once, so the best member so far is read at once, and forgotten
 * if a better one follows.
 */
final class MemberChoice {
    private static final int LISTED = 8;
    private final Input archive;
    private final @Nullable String wanted;
    private final Inputs.Receiver receiver;
    private final Consumer<Input> reader;
    private final List<String> files = new ArrayList<>();
    private final List<String> best = new ArrayList<>();
    private MemberRank bestRank = MemberRank.LITTER;
    private long unexplained;
    private @Nullable VaneException failure;

    MemberChoice(Input archive, @Nullable String wanted, Inputs.Receiver receiver, Consumer<Input> reader) {
        this.archive = archive;
        this.wanted = wanted;
        this.receiver = receiver;
        this.reader = reader;
    }

    void read() {
        try {
            Archive.forEachFile(archive, this::visit);
        } catch (VaneException later) {
            boolean followsFromFirst = later.kind() == VaneException.Kind.BAD_INPUT && failure != null;
            throw followsFromFirst && !isDamage(later) ? Objects.requireNonNull(failure) : later;
        }
        if (best.isEmpty()) {
            throw archive.error((wanted == null ? "no member looks like a graph" : "no member is called " + wanted)
                    + (files.isEmpty() ? "; it holds no files" : "; choose with --member from: " + listed(files)));
        } else if (wanted == null && best.size() > 1) {
            throw archive.error("several members may be the graph; choose with --member from: " + listed(best));
        } else if (failure != null) {
            throw failure;
        } else if (unexplained > 1 && bestRank != MemberRank.SUITE_SPARSE) {
            receiver.warn(archive.label() + ": read the member " + best.get(0) + "; --member chooses another");
        }
    }

    private static boolean isDamage(VaneException failure) {
        return failure.getCause() != null;
    }

    private void visit(String path, Input content) {
        note(files, path);
        if (wanted != null) {
            if (matches(wanted, path)) {
                note(best, path);
                reader.accept(content);
            }
            return;
        }
        MemberRank rank = MemberRank.of(path, content);
        if (rank == MemberRank.LITTER) {
            return;
        }
        unexplained++;
        if (rank.compareTo(bestRank) > 0 && (best.isEmpty() || receiver.forget())) {
            bestRank = rank;
            best.clear();
            best.add(path);
            tryReading(content);
        } else if (rank.compareTo(bestRank) >= 0) {
            note(best, path);
        }
    }

    private void tryReading(Input content) {
        failure = null;
        try {
            reader.accept(content);
        } catch (VaneException refusal) {
            if (refusal.kind() != VaneException.Kind.BAD_INPUT) {
                throw refusal;
            }
            failure = refusal;
        }
    }

    /** The pattern may leave out the folders. Its stars do not match hidden files, such as those that macOS adds. */
    private static boolean matches(String pattern, String path) {
        String regex = "(.*/)?" + Pattern.quote(pattern).replace("*", "\\E[^/]*\\Q");
        return path.matches(regex)
                && !(pattern.contains("*") && Input.baseName(path).startsWith("."));
    }

    private static void note(List<String> paths, String path) {
        if (paths.size() <= LISTED) {
            paths.add(paths.size() < LISTED ? path : "...");
        }
    }

    private static String listed(List<String> paths) {
        return String.join(", ", paths);
    }
}
