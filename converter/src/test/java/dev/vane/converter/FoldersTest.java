package dev.vane.converter;

import static dev.vane.converter.Converted.assertRefused;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.vane.converter.reading.ReadOptions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Each layout is tried as a folder, as a zip archive, and as a tar archive in the opposite order. */
class FoldersTest {
    private static final String PATH = "3: 1~2 2~3";
    private static final String EDGES = "1,2\n2,3\n";

    @TempDir
    Path folder;

    @Test
    void joinsTheParts() throws IOException {
        reads(
                PATH,
                "",
                "out/_SUCCESS",
                "",
                "out/.part-00000.crc",
                "crc",
                "out/part-00000",
                "1\t2\n",
                "out/part-00002",
                "",
                "out/part-00007.gz",
                gzip("2\t3\n"));
        reads(PATH, "", "t/day=1/part-0.csv", "src,dst\n1,2\n", "t/day=2/part-0.csv", "dst,src\n3,2\n");
        reads(PATH, "", "000000_0", "1\t2\n", "000001_0", "2\t3\n", "README.md", "words");
        reads(PATH, "", "e-00000-of-00002.csv", "1,2\n", "e-00001-of-00002.csv", "2,3\n");
    }

    @Test
    void knowsTheHeaderOfAPartWithoutRows() throws IOException {
        reads(
                PATH,
                "",
                "part-00000.csv",
                "who,whom\n",
                "part-00001.csv",
                "who,whom\n" + EDGES,
                "part-00002.csv",
                "who,whom\n");
    }

    @Test
    void refusesPartsThatMayNotBeAll() throws IOException {
        refuses("still being written", "part-0.csv", EDGES, "_temporary/0/task_1/part-1.csv", EDGES);
        refuses("still being written", "_temporary/0/task_1/part-1.csv", EDGES);
        refuses("still being written", "part-0.csv", EDGES, "part-1.csv._COPYING_", "3,");
        refuses("which parts count", "part-0.csv", EDGES, "_delta_log/00000000000000000000.json", "{}");
        refuses("part-1.csv is missing", "part-0.csv", EDGES, ".part-0.csv.crc", "crc", ".part-1.csv.crc", "crc");
        refuses("2 of the parts", "e-00001-of-00003.csv", EDGES);
        refuses("cut short", "part-0.csv", EDGES, "part-1.csv.gz", gzip(EDGES).substring(0, 15));
    }

    @Test
    void namesTablesByPatternsThatChooseThem() throws IOException {
        String[] files = {"a/k=1/part-0.csv", "1,2\n", "a/k=2/part-0.csv", "2,3\n", "b/part-0.csv", "7,8\n"};
        refuses("a/k=*/part-*", files);
        for (Path input : savedAs(files)) {
            assertThat(convert(input, "--member a/k=*/part-*").drawing()).isEqualTo(PATH);
        }
        refuses("several members", "graph1.txt", "1 2\n", "graph2.txt", "2 3\n");
        refuses("several members", "test_edges.csv", EDGES, "all.csv", EDGES);
        byte[] updated = Samples.archive("tar", "edges.csv", EDGES, "edges.csv", "7,8\n");
        assertRefused(() -> Converted.from(folder, "a.tar", updated, ReadOptions.DEFAULTS), "edges.csv (again)");
    }

    @Test
    void readsTheOpenGraphBenchmark() throws IOException {
        String[] files = {
            "g/RELEASE_v1.txt",
            "Version 1",
            "g/mapping/ids.csv.gz",
            gzip("0,9\n1,8\n"),
            "g/raw/edge.csv.gz",
            gzip(EDGES),
            "g/raw/node-feat.csv.gz",
            gzip("0.1,0.2\n"),
            "g/raw/num-edge-list.csv.gz",
            gzip("2\n"),
            "g/raw/num-node-list.csv.gz",
            gzip("5\n")
        };
        reads("5: 1~2 2~3", "", files);
        refuses("num-node-list.csv.gz is missing", Arrays.copyOf(files, files.length - 2));
        refuses("a set of graphs", with(files, 11, gzip("3\n2\n")));
        refuses("count of 2 vertices", with(files, 11, gzip("2\n")));
        refuses("the limit is 2147483647", with(files, 11, gzip("3000000000\n")));
        refuses("declares 3 edges", with(files, 9, gzip("3\n")));
    }

    @Test
    void doubtsTheTwoKindsOfVertexInARelation() throws IOException {
        refuses("--bipartite", "raw/relations/author___writes___paper/edge.csv", EDGES);
        reads(PATH, "", "raw/relations/paper___cites___paper/edge.csv", EDGES);
    }

    @Test
    void readsGraphalytics() throws IOException {
        String[] files = {
            "g.e", "1 2 0.5\n2 3 0.5\n", "g.properties", "graph.g.meta.vertices = 4\ngraph.g.meta.edges = 2\n",
            "g-BFS", "1 0\n2 1\n", "g.v", "1\n2\n3\n4398046511104\n"
        };
        reads("4: 1~2 2~3", "", files);
        refuses(".v file is missing", Arrays.copyOf(files, 6));
        refuses("declares 4 vertices", with(files, 7, "1\n2\n3\n"));
        refuses("such as '3'", with(files, 7, "1\n2\n5\n6\n"));
        refuses("declares 2 edges", with(files, 1, "1 2 0.5\n"));
    }

    @Test
    void addsTheVerticesOfAList() throws IOException {
        for (String list : List.of(
                "id,name\n1,a\n2,b\n3,c\n9,d\n",
                "1\n2\n3\n9\n",
                "label;Id\n\"a;b\";1\nb;2\nc;3\nd;9",
                "person\n9\n3\n2\n1\n",
                "# index, name\n1,a\n2,b\n3,c\n9,d\n",
                "\uFEFFname,key:ID\r\na,1\r\nb,2\r\nc,3\r\nd,9\r\n")) {
            reads("4: 1~2 2~3", "", "edges.csv", EDGES, "nodes.csv", new String(list.getBytes(UTF_8), ISO_8859_1));
        }
        reads(
                "3: New York~Rome",
                "",
                "x_edges.csv",
                "from,to\nNew York,Rome\n",
                "x_nodes.csv",
                "name\nNew York\nRome\nLas Vegas\n");
        reads(
                "4: 1~2 2~3",
                "read the member edges.csv",
                "edges.csv",
                EDGES,
                "gprops.csv",
                "a,b\n",
                "nodes.csv",
                "1\n2\n3\n4\n");
        reads(
                "4: 1~2 2~3",
                "",
                "edges/part-0.csv",
                EDGES,
                "vertices/part-0.csv",
                "id\n1\n2\n",
                "vertices/part-1.csv",
                "id\n3\n4\n");
    }

    @Test
    void doubtsAListThatDoesNotFit() throws IOException {
        reads("4: 1~2 2~3", "they are vertices too", "edges.csv", EDGES, "nodes.csv", "id\n1\n2\n9\n");
        for (String edges : List.of(EDGES, "5,90000000000\n", "from,to\ndan,7\n7,eve\n")) {
            for (Path input : savedAs("edges.csv", edges, "nodes.csv", "id\nann\n4\nzed\n")) {
                Converted graph = convert(input, "");
                assertThat(graph.warnings()).first().asString().contains("not taken for the list");
                assertThat(graph.warnings())
                        .hasSize(1
                                + convert(input, "--member edges.csv")
                                        .warnings()
                                        .size());
                assertThat(graph.summary())
                        .usingRecursiveComparison()
                        .ignoringFields("warnings")
                        .isEqualTo(convert(input, "--member edges.csv").summary());
                assertThat(graph.names())
                        .isEqualTo(convert(input, "--member edges.csv").names());
            }
        }
        reads(
                PATH,
                "was not read",
                "edges.csv",
                "userId:START_ID(User),:END_ID(Film)\n1,2\n3,2\n",
                "nodes.csv",
                "id\n1\n2\n3\n9\n");
        for (Path input : savedAs("edges.csv", EDGES, "nodes.csv", "name\nann\n")) {
            assertThat(convert(input, "--member edges.csv").drawing()).isEqualTo(PATH);
        }
    }

    @Test
    void aTextBesideAFileOfAnUnknownKindIsNotSurelyTheGraph() throws IOException {
        refuses("--member links.dat", "labels.txt", "1 7\n2 7\n", "links.dat", EDGES);
        reads(PATH, "--member chooses another", "g.edges", EDGES, "g.node_labels", "1 7\n2 7\n");
    }

    @Test
    void aMissingPartStopsEvenAChosenTableUnlessItIsAccepted() throws IOException {
        for (Path input : savedAs("t-00000-of-00002.csv", EDGES)) {
            assertRefused(() -> convert(input, "--member t-*"), "--accept member");
            assertThat(convert(input, "--accept member").drawing()).isEqualTo(PATH);
        }
    }

    private void reads(String drawing, String warning, String... files) throws IOException {
        for (Path input : savedAs(files)) {
            Converted graph = convert(input, "");
            assertThat(graph.drawing()).as("%s", input).isEqualTo(drawing);
            assertThat(graph.warnings())
                    .as("%s", input)
                    .hasSize(warning.isEmpty() ? 0 : 1)
                    .allMatch(text -> text.contains(warning));
        }
    }

    private void refuses(String cause, String... files) throws IOException {
        for (Path input : savedAs(files)) {
            assertRefused(() -> convert(input, ""), cause);
        }
    }

    private List<Path> savedAs(String... files) throws IOException {
        Path root = Files.createTempDirectory(folder, "folder");
        String[] reversed = new String[files.length];
        for (int index = 0; index < files.length; index += 2) {
            Files.createDirectories(root.resolve(files[index]).getParent());
            Files.writeString(root.resolve(files[index]), files[index + 1], ISO_8859_1);
            System.arraycopy(files, index, reversed, files.length - 2 - index, 2);
        }
        return List.of(
                root,
                Converted.write(folder, "a.zip", Samples.archive("zip", files)),
                Converted.write(folder, "a.tar", Samples.archive("tar", reversed)));
    }

    private static String[] with(String[] files, int index, String content) {
        String[] changed = files.clone();
        changed[index] = content;
        return changed;
    }

    private static String gzip(String text) throws IOException {
        return new String(Samples.compressed("gz", text.getBytes(UTF_8)), ISO_8859_1);
    }

    private Converted convert(Path input, String flags) {
        return Converted.from(folder, Flags.parse(flags), 2, 1 << 24, input);
    }
}
