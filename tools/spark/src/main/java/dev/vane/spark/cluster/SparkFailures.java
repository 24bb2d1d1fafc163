package dev.vane.spark.cluster;

import dev.vane.engine.error.JobException;
import dev.vane.engine.error.JobException.Kind;
import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import org.apache.spark.SparkException;

/** Finds what the user can do about an exception that has come through Spark. */
public final class SparkFailures {
    private static final int MAX_CAUSES = 32;
    private static final int SHOWN_LETTERS = 300;
    private static final String LOST = "(?s).*(ExecutorLostFailure|FetchFailed|Master removed our application"
            + "|All masters are unresponsive).*";
    private static final String ENDED =
            "(?s).*(SparkContext was shut down|stopped SparkContext|LiveListenerBus is stopped).*";

    private SparkFailures() {}

    public static RuntimeException translate(Throwable failure) {
        List<Throwable> causes = causesOf(failure);
        for (Throwable cause : causes) {
            if (cause instanceof JobException known) {
                return known.kind() != Kind.JVM_FLAG
                        ? known
                        : JobException.usage(known.getMessage() + "; add it to spark.driver.extraJavaOptions");
            } else if (cause instanceof IncompatibleClassChangeError || cause instanceof NoClassDefFoundError) {
                return new JobException(
                        Kind.USAGE,
                        "this Spark " + SparkVersions.running() + " lacks something that the job needs: "
                                + firstLine(cause) + "\n" + "Set SPARK_HOME to another; " + SparkVersions.SUPPORTED
                                + ".",
                        failure);
            } else if (says(cause, "(?s).*maxResultSize.*")) {
                return new JobException(
                        Kind.OUT_OF_MEMORY,
                        "Spark's driver refuses what it was sent: " + firstLine(cause)
                                + "\nRaise that with --conf spark.driver.maxResultSize=SIZE; 0 sets no limit.",
                        failure);
            } else if (cause instanceof OutOfMemoryError || says(cause, "(?s).*exited with code 52.*")) {
                return new JobException(
                        Kind.OUT_OF_MEMORY,
                        "Spark has too little memory: " + firstLine(cause) + "\nGive a smaller --block-edges, or with"
                                + " --conf a larger spark.executor.memory or spark.driver.memory.",
                        failure);
            }
        }
        if (causes.stream().anyMatch(SparkFailures::isUndecodable)) {
            return new JobException(Kind.BAD_INPUT, summary(failure), failure);
        } else if (causes.stream().anyMatch(cause -> says(cause, LOST))) {
            return new JobException(Kind.STOPPED, "Spark gave up: " + summary(failure), failure);
        } else if (causes.stream().anyMatch(cause -> says(cause, ENDED))) {
            return new JobException(
                    Kind.STOPPED, "Spark has ended the job, as when its master does not answer", failure);
        } else if (causes.stream().anyMatch(cause -> cause instanceof IOException)) {
            return new JobException(Kind.IO, "Spark cannot read or write: " + summary(failure), failure);
        } else if (failure instanceof RuntimeException unchecked) {
            return unchecked;
        }
        return new IllegalStateException(summary(failure), failure);
    }

    /** Nothing of the job has run yet, so what is left unexplained lies in the settings. */
    static JobException ofStart(Exception failure) {
        return translate(failure) instanceof JobException known
                ? known
                : new JobException(
                        Kind.USAGE, "Spark cannot start: " + summary(failure) + "\nSee --master and --conf.", failure);
    }

    private static boolean isUndecodable(Throwable cause) {
        // By the message, since the method that gives an error's class differs between the versions of Spark.
        return cause instanceof SparkException
                && says(cause, "(?s)(\\[FAILED_READ_FILE(?!.FILE_NOT_EXIST)|Encountered error while reading file).*");
    }

    private static boolean says(Throwable cause, String pattern) {
        return String.valueOf(cause.getMessage()).matches(pattern);
    }

    /** One line: the innermost of Spark's own messages, which names the file, and what caused it. */
    public static String summary(Throwable failure) {
        List<Throwable> causes = causesOf(failure);
        Throwable root = causes.get(causes.size() - 1);
        Throwable named = causes.stream()
                .filter(cause ->
                        cause instanceof SparkException && says(cause, "(?s)(\\[[A-Z_.]+] |Encountered error).*"))
                .reduce((outer, inner) -> inner)
                .orElse(root);
        return firstLine(named) + (named.equals(root) ? "" : " (" + firstLine(root) + ")");
    }

    private static String firstLine(Throwable cause) {
        String message = cause.getMessage() == null ? cause.toString() : cause.getMessage();
        String line = message.lines()
                .findFirst()
                .orElse("")
                .replaceFirst("^\\[[A-Z_.]+] ", "")
                .replaceFirst("\\s*SQLSTATE.*", "");
        return line.length() > SHOWN_LETTERS ? line.substring(0, SHOWN_LETTERS) + "..." : line;
    }

    private static List<Throwable> causesOf(Throwable failure) {
        return Stream.iterate(failure, cause -> cause != null, Throwable::getCause)
                .limit(MAX_CAUSES)
                .toList();
    }
}
