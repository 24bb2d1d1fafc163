package dev.vane.converter.formats;

import dev.vane.converter.ids.Vertices;
import dev.vane.converter.input.Input;
import dev.vane.converter.reading.Format;
import dev.vane.converter.reading.Reading;
import dev.vane.converter.reading.Source;
import dev.vane.converter.webgraph.BvLists;
import dev.vane.converter.webgraph.BvSettings;
import java.util.Optional;
import java.util.Properties;

/** The compressed graphs of Boldi and Vigna (WWW 2004): NAME.graph, with its settings in NAME.properties. */
final class WebGraph extends Format {
    WebGraph() {
        super("webgraph", "WebGraph's NAME.graph beside NAME.properties");
    }

    /** The bits have no magic word. */
    @Override
    public boolean isMarked(Source source) {
        return source.input().hasSuffix("graph")
                && propertiesOf(source.input())
                        .filter(found -> found.containsKey("graphclass"))
                        .isPresent();
    }

    @Override
    public void read(Source source, Reading reading) {
        Input input = source.input();
        BvSettings settings = BvSettings.of(
                propertiesOf(input)
                        .orElseThrow(() -> input.error("its .properties file is missing; download that too")),
                input);
        reading.announceEdges(settings.arcs());
        reading.laterWork().requireMemory(settings.vertices(), settings.arcs());
        BvLists.read(input, settings, reading.store());
        reading.declare(Vertices.range(settings.vertices(), 0));
    }

    private static Optional<Properties> propertiesOf(Input input) {
        return input.whereabouts().companion("properties").map(file -> {
            try (file) {
                return file.properties();
            }
        });
    }
}
