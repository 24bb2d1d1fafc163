package dev.vane.converter.reading;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.vane.converter.input.Cursor;
import dev.vane.converter.input.Input;
import dev.vane.converter.input.TextInput;
import dev.vane.engine.error.Choice;
import dev.vane.engine.store.FileKind;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;

/** Names the things that are often given in place of a graph, some of which would pass for a list of text ids. */
public final class NoGraph {
    private static final int CHECKED_BYTES = 4096;
    private static final String WITHOUT_PROPERTIES =
            ", or it is a WebGraph file whose .properties file is missing; download that too";
    private static final String UNPACK = "; unpack it first";
    public static final String SAVE = ", which Vane does not read; save it as an edge list";
    private static final String AGAIN = ", not a graph; download the file itself";

    private static final Choice[] WIDE_ENCODINGS = {
        Choice.of("--encoding", "UTF-16LE", "as Windows writes it"),
        Choice.of("--encoding", "UTF-16BE", "with the high byte first")
    };

    private static final String[][] MAGIC = {
        {"7z\274\257", "a 7z archive" + UNPACK},
        {"Rar!\032", "a RAR archive" + UNPACK},
        {"\004\"M\030", "LZ4 data" + UNPACK},
        {"\037\235", "data from 'compress'" + UNPACK},
        {"Obj\001", "an Avro file" + SAVE},
        {"ARROW1\0", "an Arrow file" + SAVE},
        {"\211HDF", "an HDF5 file" + SAVE},
        {"MATLAB 5", "a MATLAB file" + SAVE},
        {"MATLAB 7", "a MATLAB file" + SAVE},
        {"\320\317\021\340", "an Office document" + SAVE},
        {"%PDF-", "a PDF document" + AGAIN},
    };

    /** The letters that such a text can start with, a pattern for its start, and what it is. */
    private static final String[][] TEXTS = {
        {"<", "(?s).{0,400}<(graphml|gexf)\\b", "GraphML or GEXF" + SAVE},
        {"<", "<(!doctype|!--|\\?xml|(html|head|body|title|meta|script|div|h1|p|a|error)[ >])", "a web page" + AGAIN},
        {"v", "version https://(git-lfs|hawser)", "a Git LFS pointer" + AGAIN + " ('git lfs pull')"},
        {"./", "[./]*(git/)?annex/objects/", "a git-annex pointer" + AGAIN + " ('git annex get')"},
        {"om", "(md5: \\w+\\s+)?outs:\\s+- ", "a DVC pointer" + AGAIN + " ('dvc pull')"},
        {
            "45nfaeutibs",
            "(error:? )?([45]\\d\\d:? )?(not found|forbidden|access denied|unauthorized|too many requests"
                    + "|internal server error|bad gateway|bad request|service unavailable|entry not found)\\.?\\s*$",
            "a server's error message" + AGAIN
        },
        // A row such as [1, 2] is an edge in brackets.
        {
            "{[",
            "(?!\\[+[^\\[\\]{}\\n\\r]+\\],?[ \\t]*[\\n\\r])(\\{\\s*[\"}]|\\[\\s*[\\[{\"\\]]|\\[\\s*\\d+\\s*,)",
            "JSON" + SAVE
        },
        {"<_@", "(<[^>\\s]*>|_:\\S+)\\s+<[^>\\s]*>\\s[^\\n\\r]*\\.[ \\t]*([\\n\\r]|$)|@(prefix|base) ", "RDF" + SAVE},
        {"cg", "creator \"|graph\\s*\\[", "GML" + SAVE},
        {"sdg", "(strict )?(di)?graph\\b[^\\n\\r{]*\\s*\\{\\s*[^'\\s}]", "Graphviz DOT" + SAVE},
        {"*", "\\*(vertices|network)\\b", "a Pajek network" + SAVE},
        {"d", "dl\\s+n\\s*=", "a UCINET DL file" + SAVE},
        {"hs", "h\\tvn:z:|s\\t\\S+\\t(\\d+\\t)?([acgtn]{8}|\\*\\t)", "a GFA assembly graph" + SAVE},
        {"n", "nodedef>", "a GDF file" + SAVE},
        {"(", "\\(tlp ", "a Tulip file" + SAVE},
    };

    private NoGraph() {}

    static void refuseKnownBinary(Input input) {
        Optional<FileKind> own = FileKind.ofMagic(input.head());
        if (own.isPresent()) {
            throw input.error("this is already a Vane " + own.get().noun() + " file; use it as it is, uncompressed");
        }
        for (String[] magic : MAGIC) {
            if (input.has(0, magic[0])) {
                throw input.error("this is " + magic[1]);
            }
        }
    }

    static void refuseBinary(TextInput text) {
        Cursor sample = text.sample();
        for (int at = 0; at < Math.min(sample.length(), CHECKED_BYTES); at++) {
            int letter = sample.bytes()[at] & 0xFF;
            if (isControl(letter) && letter != '\f' && letter != TextInput.DOS_END) {
                Finding binary = Cause.ENCODING.refusal(
                        "offset " + at + ": found the byte " + letter
                                + "; this is neither text nor a binary graph format that Vane knows"
                                + (text.input().hasSuffix("graph")
                                        ? WITHOUT_PROPERTIES
                                        : "; text in UTF-16 needs --encoding"),
                        letter == 0 ? WIDE_ENCODINGS : new Choice[0]);
                throw binary.at(text.input()::error);
            }
        }
    }

    public static boolean isControl(int letter) {
        return letter < ' ' && letter != '\t' && !TextInput.isLineEnd(letter);
    }

    public static void refuseKnownText(TextInput text, Cursor sample) {
        String start = new String(sample.bytes(), 0, Math.min(sample.length(), CHECKED_BYTES), ISO_8859_1)
                .trim()
                .toLowerCase(Locale.ROOT);
        for (String[] kind : TEXTS) {
            if (!start.isEmpty()
                    && kind[0].indexOf(start.charAt(0)) >= 0
                    && Pattern.compile(kind[1]).matcher(start).lookingAt()) {
                throw text.input().error("this is " + kind[2]);
            }
        }
        if (text.input().hasSuffix("rb", "hb", "rua", "rsa", "psa", "pua", "hgr")) {
            throw text.input().error("by its name this is a Harwell-Boeing matrix or a hypergraph" + SAVE);
        }
    }
}
