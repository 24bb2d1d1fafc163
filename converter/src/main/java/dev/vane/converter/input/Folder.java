package dev.vane.converter.input;

import dev.vane.engine.error.Doubt;
import dev.vane.engine.error.JobException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.FileVisitOption;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.LongConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A folder that is read as an archive is. Its graph is found before anything is read. */
final class Folder {
    static final int MAX_FILES = 1 << 16;

    private final Path root;
    private final List<String> paths = new ArrayList<>();
    private final Set<String> chosen = new HashSet<>();
    private final Set<String> companions = new HashSet<>();
    private final List<Doubt> doubts = new ArrayList<>();
    private @Nullable JobException refusal;

    Folder(Path root, @Nullable String member) {
        this.root = root;
        try {
            Files.walkFileTree(root, Set.of(FileVisitOption.FOLLOW_LINKS), Integer.MAX_VALUE, new Lister());
            if (paths.isEmpty()) {
                throw new IOException("it is a folder without files");
            }
        } catch (IOException failure) {
            throw JobException.io(root, "read", failure);
        }
        Collections.sort(paths);
        Survey survey = new Survey();
        try (Stash unused = new Stash(root)) {
            new MemberChoice(root.toString(), member, survey, survey, unused)
                    .read(visitor -> visit(bytes -> {}, visitor));
        } catch (JobException failure) {
            if (failure.doubt() == null) {
                throw failure;
            }
            refusal = failure;
        }
    }

    /** They wait until the folder is read, when their choices can be tried, and still come before its first byte. */
    void raiseDoubts(Inputs.Receiver receiver) {
        if (refusal != null) {
            throw refusal;
        }
        doubts.forEach(receiver::stopAt);
    }

    boolean isChosen(String path) {
        return chosen.contains(path);
    }

    Stream<Path> graphFiles() {
        return paths.stream().filter(chosen::contains).map(root::resolve);
    }

    Stream<Path> companionFiles() {
        return paths.stream().filter(companions::contains).map(root::resolve);
    }

    void visit(LongConsumer bytesRead, BiConsumer<String, Input> visitor) {
        for (String path : paths) {
            boolean hidden = path.endsWith("/") || Input.baseName(path).startsWith(".");
            try (Input content = hidden
                    ? new Input(path, Input.baseName(path), 0, InputStream.nullInputStream())
                    : RawStream.open(root.resolve(path), isChosen(path) ? bytesRead : bytes -> {})) {
                visitor.accept(path, content);
            }
        }
    }

    private final class Lister extends SimpleFileVisitor<Path> {
        @Override
        public FileVisitResult preVisitDirectory(Path folder, BasicFileAttributes attributes) {
            if (folder.equals(root)) {
                return FileVisitResult.CONTINUE;
            }
            add(root.relativize(folder) + "/");
            return Parts.isInHiddenFolder(folder.getFileName() + "/")
                    ? FileVisitResult.SKIP_SUBTREE
                    : FileVisitResult.CONTINUE;
        }

        /** A broken link stays, so that the part which it stands for is missed. */
        @Override
        public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) {
            if (!attributes.isOther()) {
                add(root.relativize(file).toString());
            }
            return FileVisitResult.CONTINUE;
        }

        private void add(String path) {
            if (paths.size() == MAX_FILES) {
                throw JobException.badInput(root + ": it holds more than " + MAX_FILES + " files, the limit; name a"
                        + " folder within it, or write fewer parts");
            }
            paths.add(path);
        }
    }

    /** Notes what would be read. */
    private final class Survey implements Inputs.Receiver, MemberChoice.Reader {
        @Override
        public boolean read(String path, Input content) {
            return chosen.add(path);
        }

        @Override
        public void keep(String path) {
            companions.add(path);
        }

        @Override
        public void read(Input input) {}

        @Override
        public boolean forget() {
            chosen.clear();
            return true;
        }

        @Override
        public void warn(String message) {}

        @Override
        public void stopAt(Doubt doubt) {
            doubts.add(doubt);
        }
    }
}
