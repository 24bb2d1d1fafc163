package dev.vane.converter.input;

import dev.vane.engine.error.Choice;
import dev.vane.engine.error.Doubt;
import dev.vane.engine.error.JobException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Finds the graph in a folder or an archive. An archive is read only once, so the best member so far is read at once, and
 * forgotten if a better one follows.
 */
final class MemberChoice {
    /** Does the reading. */
    interface Reader {
        /** False if it has left the member alone. */
        boolean read(String path, Input content);

        /** Hears of each member that may be read later as a companion. */
        default void keep(String path) {}
    }

    private final String label;
    private final @Nullable String wanted;
    private final Inputs.Receiver receiver;
    private final Reader reader;
    private final Stash stash;
    private final Companions companions;
    private final Candidates candidates = new Candidates();
    private final Parts parts = new Parts();
    private final List<String> files = new ArrayList<>();
    private final Map<String, Supplier<Input>> postponed = new LinkedHashMap<>();
    private String matched = "";
    private boolean hasRead;
    private @Nullable JobException failure;

    MemberChoice(String label, @Nullable String wanted, Inputs.Receiver receiver, Reader reader, Stash stash) {
        this.label = label;
        this.wanted = wanted;
        this.receiver = receiver;
        this.reader = reader;
        this.stash = stash;
        this.companions = new Companions(stash);
    }

    /** The {@code listing} shows each file and folder to its visitor. */
    void read(Consumer<BiConsumer<String, Input>> listing) {
        try {
            listing.accept(this::visit);
        } catch (JobException later) {
            boolean followsFromFirst = later.kind() == JobException.Kind.BAD_INPUT && failure != null;
            throw followsFromFirst && !isDamage(later) ? Objects.requireNonNull(failure) : later;
        }
        String table = wanted == null ? candidates.chosen() : matched;
        companions.belongTo(table);
        check(table);
        postponed.forEach((path, file) -> {
            try (Input content = file.get()) {
                tryReading(path, content);
            }
        });
        if (failure != null) {
            throw failure;
        } else if (wanted == null) {
            receiver.complete(companions);
            if (candidates.leaveOthers(companions)) {
                receiver.warn(label + ": read the member " + table + "; --member chooses another");
            }
        }
    }

    private void check(String table) {
        Optional<String> gap = table.isEmpty() || Parts.isPattern(table) ? parts.doubt(table) : Optional.empty();
        List<String> rivals = candidates.rivals(companions);
        if (table.isEmpty() && gap.isPresent() && wanted == null) {
            throw error(gap.get());
        } else if (table.isEmpty()) {
            throw error((wanted == null ? "no member looks like a graph" : "no member is called " + wanted)
                    + (files.isEmpty()
                            ? "; it holds no files"
                            : "; choose with --member from: " + Candidates.listed(files)));
        } else if (rivals.size() > 1) {
            throw JobException.inDoubt(among(rivals));
        } else if (wanted == null && files.size() > 1 && companions.lackVertexCount()) {
            throw error("num-node-list.csv.gz is missing beside " + table + "; download or copy it again");
        }
        List<String> possible = candidates.lesserRivals(companions);
        if (possible.size() > 1) {
            receiver.stopAt(among(possible));
        }
        if (gap.isPresent()) {
            receiver.stopAt(Parts.doubtAbout(gap.get()).at(label));
            receiver.warn(label + ": " + gap.get());
        }
    }

    private Doubt among(List<String> tables) {
        return new Doubt(
                Parts.CODE,
                label + ": several members may be the graph; choose with --member from: " + Candidates.listed(tables),
                tables.stream()
                        .map(table -> Choice.of("--member", table, "that member alone"))
                        .toList());
    }

    private JobException error(String finding) {
        return JobException.badInput(label + ": " + finding);
    }

    private static boolean isDamage(JobException failure) {
        return failure.getCause() != null;
    }

    private void visit(String path, Input content) {
        parts.note(path);
        if (path.endsWith("/")) {
            return;
        } else if (wanted == null && (path.equals("xl/workbook.xml") || path.equals("content.xml"))) {
            throw error(
                    "this is a spreadsheet, as of Excel, which Vane does not read; save the sheet with the edges as CSV");
        }
        String table = Parts.tableOf(path);
        Candidates.note(files, table);
        content.at(new Whereabouts(path, content.whereabouts().file(), Parts.isPattern(table), companions::open));
        MemberRank rank = wanted == null ? MemberRank.of(path, table, content) : MemberRank.LITTER;
        boolean chosen = wanted == null ? candidates.offer(table, rank, this::makeWay) : matches(wanted, path, table);
        matched = chosen ? table : matched;
        Supplier<Input> kept = null;
        if (Companions.isDescription(table) || (rank != MemberRank.LITTER && Companions.isVertexList(table))) {
            reader.keep(path);
            kept = companions.keep(table, content);
        }
        if (chosen && (kept != null || mustWait(content))) {
            postponed.put(path, kept != null ? kept : stash.keep(content));
        } else if (chosen) {
            tryReading(path, content);
        }
    }

    /** WebGraph's bits need the properties, which may follow. A part of one line needs others to show if it is a header. */
    private boolean mustWait(Input content) {
        String head = content.headText();
        if (content.whereabouts().part()) {
            return !hasRead
                    && !content.fileName().contains("header.")
                    && postponed.size() < Input.HEAD_BYTES
                    && content.size() < Input.HEAD_BYTES
                    && head.length() < Input.HEAD_BYTES
                    && (head.lines().count() < 2 || Codec.of(content).isPresent());
        }
        return Codec.withoutSuffix(content.fileName()).endsWith(".graph")
                && (head.length() < Input.HEAD_BYTES || !content.startsAsText());
    }

    private boolean makeWay() {
        if (hasRead && !receiver.forget()) {
            return false;
        }
        hasRead = false;
        failure = null;
        postponed.clear();
        return true;
    }

    private void tryReading(String path, Input content) {
        try {
            hasRead |= failure == null && reader.read(path, content);
        } catch (JobException refusal) {
            if (refusal.kind() != JobException.Kind.BAD_INPUT || wanted != null) {
                throw refusal;
            }
            hasRead = true;
            failure = refusal;
        }
    }

    /** The pattern may leave out the folders. Its stars do not match hidden files, such as those that macOS adds. */
    private static boolean matches(String pattern, String path, String table) {
        String regex = "(.*/)?" + Pattern.quote(pattern).replace("*", "\\E[^/]*\\Q");
        boolean hidden = Input.baseName(path).startsWith(".")
                || Input.baseName(path).equals("_success")
                || (Parts.isPattern(table) && Parts.isInHiddenFolder(path));
        return path.matches(regex) && !(pattern.contains("*") && hidden);
    }
}
