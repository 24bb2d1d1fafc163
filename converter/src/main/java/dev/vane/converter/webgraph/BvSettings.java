package dev.vane.converter.webgraph;

import dev.vane.converter.input.Cursor;
import dev.vane.converter.input.Input;
import dev.vane.converter.reading.Header;
import dev.vane.engine.graph.Csr;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;

/**
 * What a properties file says about a BV graph.
 *
 * @param window how many lists back a list may copy from
 * @param shortestInterval the fewest consecutive ids that are stored as an interval, or 0 if none are
 * @param parameter that of the zeta or Golomb code
 */
public record BvSettings(
        int vertices, long arcs, int window, int shortestInterval, int parameter, Map<Field, Code> codes) {
    private static final List<String> BIT_COUNTS =
            List.of("outdegrees", "references", "blocks", "intervals", "residuals");
    private static final int USUAL_PARAMETER = 3;

    /** The parts of a list whose code can be chosen, under the names that the flags have. */
    enum Field {
        OUTDEGREES(Code.GAMMA),
        REFERENCES(Code.UNARY),
        BLOCK_COUNT(Code.GAMMA),
        BLOCKS(Code.GAMMA),
        RESIDUALS(Code.ZETA),
        OFFSETS(Code.GAMMA);

        private final Code usual;

        Field(Code usual) {
            this.usual = usual;
        }
    }

    /** The ways to write a whole number. */
    enum Code {
        UNARY,
        GAMMA,
        DELTA,
        ZETA,
        GOLOMB,
        NIBBLE
    }

    public static BvSettings of(Properties properties, Input graph) {
        String kind = properties.getProperty("graphclass", "").strip();
        if (!kind.endsWith(".BVGraph")) {
            throw graph.error("its graphclass is " + Cursor.quote(kind.substring(kind.lastIndexOf('.') + 1))
                    + ", but Vane reads only BVGraph; store it as one");
        } else if (!properties.getProperty("version", "0").strip().equals("0")
                || !properties.getProperty("endianness", "big").strip().equals("big")) {
            throw graph.error("Vane reads only WebGraph's big-endian version 0; store it in that");
        }
        Map<Field, Code> codes = codesOf(properties.getProperty("compressionflags", ""), graph);
        long vertices = number(properties, "nodes", Csr.MAX_VERTICES, graph);
        long arcs = number(properties, "arcs", Math.min(2 * Csr.MAX_EDGES, vertices * vertices), graph);
        long parameter = properties.containsKey("zetak")
                ? number(properties, "zetak", Integer.SIZE - 1, graph)
                : USUAL_PARAMETER;
        long bits = Math.max(vertices, statedBits(properties));
        if (parameter == 0) {
            throw graph.error("its properties give zetak as 0, which is no code; download or copy them again");
        } else if (graph.size() != Input.UNKNOWN_SIZE && graph.size() < bits / Byte.SIZE) {
            throw graph.error("by its properties it has at least " + bits / Byte.SIZE + " bytes, but it has only "
                    + graph.size() + "; it is cut short, so download or copy it again");
        }
        return new BvSettings(
                (int) vertices,
                arcs,
                (int) Math.min(vertices, number(properties, "windowsize", Integer.MAX_VALUE, graph)),
                (int) number(properties, "minintervallength", Integer.MAX_VALUE, graph),
                (int) parameter,
                codes);
    }

    Code codeOf(Field field) {
        return codes.getOrDefault(field, field.usual);
    }

    private static long statedBits(Properties properties) {
        return BIT_COUNTS.stream()
                .mapToLong(part -> Header.number(
                        properties.getProperty("bitsfor" + part, "").strip()))
                .map(bits -> Math.min(bits, Long.MAX_VALUE / BIT_COUNTS.size()))
                .sum();
    }

    private static long number(Properties properties, String key, long most, Input graph) {
        String text = properties.getProperty(key, "").strip();
        long value = Header.number(text);
        if (value < 0) {
            throw graph.error("its properties give no number for " + key + "; download or copy them again");
        } else if (value > most) {
            throw graph.error(
                    "its properties give " + key + " as " + Cursor.quote(text) + ", but the limit is " + most);
        }
        return value;
    }

    private static Map<Field, Code> codesOf(String flags, Input graph) {
        Map<Field, Code> codes = new EnumMap<>(Field.class);
        for (String flag : flags.replace('|', ' ').strip().split("\\s+", -1)) {
            int gap = flag.lastIndexOf('_');
            try {
                if (!flag.isEmpty()) {
                    codes.put(
                            Field.valueOf(flag.substring(0, Math.max(0, gap))), Code.valueOf(flag.substring(gap + 1)));
                }
            } catch (IllegalArgumentException unknown) {
                throw graph.error(
                        "Vane does not know the compression flag " + Cursor.quote(flag) + "; store it without");
            }
        }
        return codes;
    }
}
