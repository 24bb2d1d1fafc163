package dev.vane.converter.formats;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.vane.converter.input.Companions;
import dev.vane.converter.input.Input;
import dev.vane.converter.parquet.ParquetRows;
import dev.vane.converter.reading.Cause;
import dev.vane.converter.reading.Header;
import dev.vane.converter.reading.NamedVertices;
import dev.vane.converter.reading.Reading;
import dev.vane.converter.table.TableReader;
import dev.vane.engine.error.JobException;
import java.util.List;
import java.util.Properties;

/** Reads what lies beside the edges in the layouts of OGB and Graphalytics, or as nodes.csv, and checks the counts. */
public final class VertexFiles {
    private VertexFiles() {}

    public static void read(Companions companions, Reading reading) {
        NamedVertices named = reading.named();
        companions.read(Companions.Kind.VERTEX_COUNT, file -> named.declareRange(countIn(file, reading)));
        companions.read(
                Companions.Kind.EDGE_COUNT,
                file -> reading.requireCount(countIn(file, reading), named.rows(), "edges"));
        long loneBefore = named.loneVertices();
        companions.read(Companions.Kind.VERTICES, file -> readList(file, reading));
        long listed = companions.has(Companions.Kind.VERTICES) ? named.loneVertices() - loneBefore : -1;
        companions.read(Companions.Kind.PROPERTIES, file -> checkCounts(file.properties(), listed, reading));
    }

    /** Without a list of vertices, {@code listed} is negative. */
    private static void checkCounts(Properties properties, long listed, Reading reading) {
        long edges = countOf("edges", properties);
        long vertices = countOf("vertices", properties);
        if (edges >= 0) {
            reading.requireCount(edges, reading.named().rows(), "edges");
        }
        if (listed < 0) {
            reading.named().declareVertices(vertices);
        } else if (vertices >= 0 && reading.takesVertices()) {
            reading.requireCount(vertices, listed, "vertices");
        }
    }

    /** As Graphalytics states it, or -1. */
    private static long countOf(String things, Properties properties) {
        return properties.stringPropertyNames().stream()
                .filter(key -> key.startsWith("graph.") && key.endsWith(".meta." + things))
                .mapToLong(key -> Header.number(properties.getProperty(key).strip()))
                .max()
                .orElse(-1);
    }

    private static void readList(Input file, Reading reading) {
        if (!reading.takesVertices()) {
            reading.warn(
                    Cause.VERTICES,
                    file.label() + " was not read, since the vertices are declared otherwise or may be of two kinds");
            return;
        }
        reading.named().beginList(file.label(), file.hasSuffix("v"));
        if (Parquet.isParquet(file)) {
            ParquetRows.readVertices(file, reading);
        } else {
            TableReader.readVertices(reading.companion(file), reading);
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

    static JobException manyGraphs(Reading reading) {
        return reading.error(
                "this is a set of graphs, each with ids from 0, and not one graph; save one as an edge list");
    }
}
