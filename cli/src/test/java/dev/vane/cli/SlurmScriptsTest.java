package dev.vane.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** With stand-ins for Slurm's commands, which fail on demand. tools/dev/check-slurm has the real ones. */
class SlurmScriptsTest {
    private static final String TIMED_OUT = "Socket timed out on send/recv operation";
    private static final String ORIENT = "bash $scripts/orient.sbatch g.csr g.orient";

    @TempDir
    Path folder;

    @BeforeEach
    void standIns() throws IOException {
        program("sleep", "true");
        program("vane", "echo \"${SLURM_MEM_PER_CPU:-per node}\" >memory; exit 75");
        program(
                "squeue",
                "[[ -n ${SQUEUE_STATES:-}${SQUEUE_PARTITION:-}${SLURM_CLUSTERS:-} ]] || echo ${STATE-RUNNING}");
        program("scontrol", "[[ -n ${SCONTROL_JSON:-} ]] || echo MinMemoryNode=9M MaxArraySize = 3");
        program(
                "sbatch",
                "echo Welcome to the cluster; echo $((100 + $(wc -l <sbatch.calls))); echo ${SBATCH_SIGNAL:-} >signal");
    }

    @ParameterizedTest
    @ValueSource(strings = {"squeue", "scontrol"})
    void aBusyControllerIsAskedAgain(String command) throws Exception {
        fails(command, 3, TIMED_OUT);

        assertThat(run(ORIENT).exitCode()).isEqualTo(75);
        assertThat(calls("scontrol")).containsOnly("requeue 7").hasSize(command.equals("squeue") ? 1 : 4);
    }

    @ParameterizedTest
    @ValueSource(strings = {"COMPLETING", "CANCELLED", ""})
    void aCancelledJobDoesNotComeBack(String state) throws Exception {
        fails("squeue", 1, TIMED_OUT);

        assertThat(run("STATE=" + state + " " + ORIENT).err()).doesNotContain("did not requeue");
        assertThat(calls("squeue")).hasSize(2);
        assertThat(calls("scontrol")).isEmpty();
    }

    @Test
    void aJobThatSlurmHasForgottenIsNotAskedAboutAgain() throws Exception {
        fails("squeue", 99, "slurm_load_jobs error: Invalid job id specified");

        assertThat(run(ORIENT).exitCode()).isEqualTo(75);
        assertThat(calls("squeue")).hasSize(1);
    }

    @Test
    void aControllerThatNeverAnswersIsReported() throws Exception {
        fails("squeue", 99, TIMED_OUT);

        run(ORIENT).failed(75, "did not requeue job 7; submit it again");
    }

    @ParameterizedTest
    @ValueSource(strings = {"SQUEUE_STATES=PENDING", "SQUEUE_PARTITION=other", "SLURM_CLUSTERS=other"})
    void theUsersVariablesDoNotHideTheJob(String variable) throws Exception {
        run(variable + " " + ORIENT);

        assertThat(calls("scontrol")).containsExactly("requeue 7");
    }

    @ParameterizedTest
    @ValueSource(strings = {"orient", "convert"})
    void aJobFindsItsOwnMemoryOrElseTakesTheSmaller(String script) throws Exception {
        String job = " SLURM_MEM_PER_NODE=900 SCONTROL_JSON=1 bash $scripts/" + script + ".sbatch a b";
        fails("scontrol", 2, TIMED_OUT);
        run("SLURM_MEM_PER_CPU=100" + job);
        assertThat(folder.resolve("memory")).hasContent("per node");

        fails("scontrol", 99, TIMED_OUT);
        run("SLURM_MEM_PER_CPU=100" + job);
        assertThat(folder.resolve("memory")).hasContent("100");
        run("SLURM_MEM_PER_CPU=100 SLURM_CPUS_PER_TASK=10" + job);
        assertThat(folder.resolve("memory")).hasContent("per node");
    }

    @Test
    void submittingWaitsForTheControllerAndPassesOverNotices() throws Exception {
        fails(
                "sbatch",
                2,
                "sbatch: error: Batch job submission failed: Unable to contact slurm controller (connect failure)");

        assertThat(run("SBATCH_SIGNAL=USR1@60 $scripts/submit a b").succeeded().out())
                .isEqualTo("104\n");
        assertThat(calls("sbatch").get(3)).contains("--dependency=afterok:103 ");
        assertThat(folder.resolve("signal")).content().isBlank();
    }

    @Test
    void aConversionRequeuesItselfUntilItGetsNoFurther() throws Exception {
        String convert = "bash $scripts/convert.sbatch in g.csr --multigraph";
        run(convert);
        run(convert);
        assertThat(calls("vane"))
                .containsOnly("convert in -o g.csr --skip-existing --json --multigraph --checkpoint g.csr.checkpoint");
        assertThat(calls("scontrol")).containsExactly("requeue 7", "requeue 7");
        run(convert).failed(75, "gave up after 3 runs");
        run("mkfifo in; " + convert);
        assertThat(calls("vane").get(3)).doesNotContain("checkpoint");
        assertThat(calls("scontrol")).hasSize(2);
    }

    @Test
    void bothJobScriptsHaveTheSameSharedLines() throws IOException {
        List<String> shared = new ArrayList<>();
        for (String script : List.of("convert", "orient")) {
            String text = Files.readString(Path.of("../tools/slurm", script + ".sbatch"));
            shared.add(text.substring(text.indexOf("from here ..."), text.indexOf("... up to here")));
        }
        assertThat(shared.get(0)).contains("requeue()").isEqualTo(shared.get(1));
    }

    @Test
    void theWordsAfterTwoDashesGoToTheJobThatReads() throws Exception {
        run("$scripts/submit a b -c 8 -- --columns 'x y,z' -a; seq 1 >list; $scripts/submit-array list out -- --bipartite")
                .succeeded();
        assertThat(calls("sbatch").get(0)).matches("--parsable -c 8 \\S+/convert.sbatch a b.csr --columns x y,z -a");
        assertThat(calls("sbatch").get(1)).contains("-c 8").endsWith("orient.sbatch b.csr b.orient");
        assertThat(calls("sbatch").get(2)).endsWith("list out 1 --bipartite");
        assertThat(calls("sbatch").get(3)).doesNotContain("bipartite");
        run("SLURM_ARRAY_JOB_ID=7 SLURM_ARRAY_TASK_ID=1 bash $scripts/array.sbatch $scripts list out 1 --bipartite");
        assertThat(calls("vane").get(0)).endsWith("--json --bipartite");
    }

    @ParameterizedTest
    @ValueSource(strings = {TIMED_OUT, "Unable to contact slurm controller (receive failure)"})
    void aJobThatMayExistIsNotSubmittedTwice(String failure) throws Exception {
        fails("sbatch", 1, failure);

        assertThat(run("$scripts/submit a b").err()).contains(failure, "see in squeue");
        assertThat(calls("sbatch")).hasSize(1);
    }

    @Test
    void anArrayFitsTheLimitThatABusyControllerNames() throws Exception {
        fails("scontrol", 2, TIMED_OUT);

        run("seq 9 >list; SCONTROL_JSON=1 $scripts/submit-array list out").succeeded();
        assertThat(calls("sbatch").get(0)).contains("--array=1-2 ");
    }

    private void program(String name, String answer) throws IOException {
        Files.writeString(folder.resolve(name + ".calls"), "");
        Files.writeString(folder.resolve(name), """
                #!/bin/bash
                echo "$*" >>$0.calls
                if [[ -e $0.failures ]] && read -r count message <$0.failures && (($(wc -l <$0.calls) <= count)); then
                  echo "$message" >&2 && exit 1
                fi
                """ + answer).toFile().setExecutable(true);
    }

    private void fails(String name, int count, String message) throws IOException {
        Files.writeString(folder.resolve(name + ".failures"), count + " " + message + "\n");
    }

    private List<String> calls(String name) throws IOException {
        return Files.readAllLines(folder.resolve(name + ".calls"));
    }

    private Run run(String script) throws IOException, InterruptedException {
        Map<String, String> variables = Map.of(
                "PATH",
                folder + ":" + System.getenv("PATH"),
                "VANE",
                "vane",
                "SLURM_JOB_ID",
                "7",
                "scripts",
                Path.of("../tools/slurm").toAbsolutePath().toString());
        return Shell.run(folder, variables, script);
    }
}
