package dev.vane.converter.formats;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.vane.converter.input.Companions;
import dev.vane.converter.input.Input;
import dev.vane.converter.parquet.ParquetRows;
import dev.vane.converter.reading.Header;
import dev.vane.converter.reading.NamedVertices;
import dev.vane.converter.reading.Reading;
import dev.vane.converter.table.VertexRows;
import dev.vane.engine.error.VaneException;
import java.util.List;
import java.util.Properties;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads what lies beside the edges in the layouts of OGB and Graphalytics, or as nodes.csv, and checks the counts. */
public final class VertexFiles {
    private static final Pattern GRAPHALYTICS_COUNT = Pattern.compile("graph\\.[^/]+\\.meta\\.(vertices|edges)");

    private VertexFiles() {}

    public static void read(Companions companions, Reading reading) {
        NamedVertices named = reading.named();
        companions.read(Companions.Kind.VERTEX_COUNT, file -> named.declareRange(countIn(file, reading)));
        companions.read(
                Companions.Kind.EDGE_COUNT,
                file -> reading.requireCount(countIn(file, reading), named.rows(), "edges"));
        long loneBefore = named.loneVertices();
        companions.read(Companions.Kind.VERTICES, file -> readList(file, reading));
        companions.read(Companions.Kind.PROPERTIES, file -> {
            Properties properties = file.properties();
            for (String key : new TreeSet<>(properties.stringPropertyNames())) {
                Matcher count = GRAPHALYTICS_COUNT.matcher(key);
                long declared = Header.number(properties.getProperty(key).strip());
                if (!count.matches() || declared < 0) {
                    continue;
                } else if (count.group(1).equals("edges")) {
                    reading.requireCount(declared, named.rows(), "edges");
                } else if (!companions.has(Companions.Kind.VERTICES)) {
                    named.declareVertices(declared);
                } else if (reading.takesVertices()) {
                    reading.requireCount(declared, named.loneVertices() - loneBefore, "vertices");
                }
            }
        });
    }

    private static void readList(Input file, Reading reading) {
        if (!reading.takesVertices()) {
            reading.warn(
                    file.label() + " was not read, since the vertices are declared otherwise or may be of two kinds");
            return;
        }
        reading.named().beginList(file.label(), file.hasSuffix("v"));
        if (Parquet.isParquet(file)) {
            ParquetRows.readVertices(file, reading);
        } else {
            VertexRows.read(reading.companion(file), reading);
        }
    }

    private static long countIn(Input file, Reading reading) {
        List<String> rows = new String(file.head(), ISO_8859_1).strip().lines().toList();
        long count = rows.isEmpty() ? -1 : Header.number(rows.get(0).strip());
        if (count < 0) {
            throw file.error("expected a count; download or copy it again");
        } else if (rows.size() > 1) {
            throw manyGraphs(reading);
        }
        return count;
    }

    static VaneException manyGraphs(Reading reading) {
        return reading.error(
                "this is a set of graphs, each with ids from 0, and not one graph; save one as an edge list");
    }
}
