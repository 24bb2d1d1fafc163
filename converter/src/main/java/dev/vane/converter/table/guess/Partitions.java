package dev.vane.converter.table.guess;

import dev.vane.converter.reading.Cause;
import dev.vane.converter.reading.Finding;
import dev.vane.converter.reading.IdColumns;
import java.util.Optional;
import java.util.regex.Pattern;

/** Hive and Spark leave a column out of the parts, and write it into the names of their folders. */
public final class Partitions {
    private static final Pattern KEY = Pattern.compile("(?:^|/)([^/=]+)=[^/]*(?=/)");

    private Partitions() {}

    /** Objects if such a column of this part is called like an end, and the columns that were read are not both. */
    public static Optional<Finding> missingEnd(String path, IdColumns read) {
        boolean hasOneEnd = read.names().stream().filter(Partitions::isEnd).count() == 1;
        return KEY.matcher(path)
                .results()
                .map(key -> key.group(1))
                .filter(key -> hasOneEnd && isEnd(key))
                .findFirst()
                .map(key -> Cause.COLUMNS.doubt(
                        "its column '" + key + "' stands only in the names of folders, which Vane does not read;"
                                + " write the table without that partition"));
    }

    private static boolean isEnd(String column) {
        ColumnName name = ColumnName.of(column);
        return name.role() != 0 && !name.isValue();
    }
}
