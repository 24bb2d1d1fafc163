package dev.vane.cli.process;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.vane.cli.commands.Commands;
import dev.vane.cli.console.Console;
import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Runs the commands of one Python process, one after the other, so that only the first waits for a JVM to start. It talks on two
 * pipes. Nothing is sent on a third, the lifeline: when that is closed, as by any death of Python, it ends as on SIGTERM.
 *
 * <p>A request is a length and that many bytes: words that each end in a NUL. It is a command line, or {@code folder PATH} for a new
 * {@link WorkFolder}. The reply is a run of pieces, each a letter, a length and that many bytes: {@code o} for standard output,
 * {@code e} for standard error, and last {@code x} with the exit code in digits. Lengths have four bytes, the highest first.
 */
public final class Server implements Thread.UncaughtExceptionHandler {
    /** The first argument, which the paths of the pipes for requests, for replies and of the lifeline follow. */
    public static final String FLAG = "--serve-python";

    private final OutputStream replies;
    private final WorkFolder folder = new WorkFolder();
    private volatile @Nullable Ending running;

    private Server(OutputStream replies) {
        this.replies = replies;
    }

    public static void serve(String requestPipe, String replyPipe, String lifeline) {
        try (DataInputStream in = new DataInputStream(new BufferedInputStream(new FileInputStream(requestPipe)));
                OutputStream out = new FileOutputStream(replyPipe)) {
            Server server = new Server(out);
            Runtime.getRuntime().addShutdownHook(new Thread(server::stop, "vane-stop"));
            Thread.setDefaultUncaughtExceptionHandler(server);
            new Thread(() -> watch(lifeline), "vane-lifeline").start();
            server.answerAll(in);
        } catch (IOException pythonHasEnded) {
            System.exit(Failure.stopped().exitCode());
        }
    }

    private static void watch(String lifeline) {
        try (InputStream silent = new FileInputStream(lifeline)) {
            silent.read();
        } catch (IOException broken) {
            // That is an end too.
        }
        System.exit(Failure.stopped().exitCode());
    }

    private void answerAll(DataInputStream in) throws IOException {
        // File names are bytes, which the JVM would decode so in its arguments.
        Charset names = Charset.forName(System.getProperty("sun.jnu.encoding"));
        while (true) {
            List<String> words = List.of(new String(in.readNBytes(in.readInt()), names).split("\0", -1));
            answer(words.subList(0, words.size() - 1));
        }
    }

    private void answer(List<String> words) throws IOException {
        Ending ending = new Ending(new Console(new Pieces('o'), new Pieces('e'), true), words, folder::remove);
        running = ending;
        int exitCode = words.get(0).equals("folder")
                ? ending.attempt(() -> folder.create(Path.of(words.get(1))))
                : ending.attempt(() -> Commands.run(words, ending.console()));
        if (!ending.isSound()) {
            // Python takes the exit code from the process, and starts another.
            ending.exit(exitCode);
        }
        ending.finish(exitCode);
        running = null;
        Signals.forget();
        new Pieces('x').write(Integer.toString(exitCode).getBytes(US_ASCII));
    }

    private void stop() {
        Ending ending = running;
        if (ending != null) {
            ending.run();
        }
        folder.remove();
    }

    @Override
    public void uncaughtException(Thread thread, Throwable thrown) {
        Ending ending = running;
        if (ending != null) {
            ending.uncaughtException(thread, thrown);
        }
    }

    private final class Pieces extends OutputStream {
        private final char letter;

        Pieces(char letter) {
            this.letter = letter;
        }

        @Override
        public void write(int one) throws IOException {
            write(new byte[] {(byte) one});
        }

        @Override
        public void write(byte[] bytes, int from, int count) throws IOException {
            ByteBuffer piece = ByteBuffer.allocate(1 + Integer.BYTES + count);
            piece.put((byte) letter).putInt(count).put(bytes, from, count);
            synchronized (replies) {
                replies.write(piece.array());
            }
        }
    }
}
