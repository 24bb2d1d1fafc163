package dev.vane.spark.cluster;

import dev.vane.engine.error.JobException;
import java.io.IOException;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;

/** The names of files, between the user, Hadoop and Spark. */
public final class Locations {
    private Locations() {}

    /** The whole path, which means the same on every node. */
    public static Path of(String name, Configuration hadoop) {
        try {
            Path path = new Path(name);
            return path.getFileSystem(hadoop).makeQualified(path);
        } catch (IllegalArgumentException failure) {
            throw JobException.usage("'" + name + "' is no path that Spark takes: " + failure.getMessage());
        } catch (IOException failure) {
            throw JobException.io(name, "reach", failure);
        } catch (RuntimeException failure) {
            if (failure.getCause() instanceof ClassNotFoundException missing) {
                throw JobException.usage(name + ": this Spark has no connector for that file system ("
                        + missing.getMessage() + "); run on an installed one that has");
            }
            throw failure;
        }
    }

    public static String label(Path path) {
        return path.toString().replaceFirst("^file:", "");
    }

    /** Spark's readers take every path for a pattern. */
    public static String literal(Path path) {
        return path.toString().replaceAll("[{}\\[\\]*?\\\\]", "\\\\$0");
    }
}
