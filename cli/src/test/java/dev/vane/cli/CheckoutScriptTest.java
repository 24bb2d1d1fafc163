package dev.vane.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The script {@code vane} of a checkout, with stand-ins for Maven and for the program that it builds. */
class CheckoutScriptTest {
    private static final String CHECKOUT = """
            mkdir -p bin src/assembly cli/src/main
            cp -R "$ROOT/src/dist" "$ROOT/src/current-build.sh" src
            cp "$ROOT/vane" .
            touch pom.xml cli/pom.xml
            cat > bin/mvn <<'END'
            #!/bin/sh
            [ ! -e broken ] || exit 1
            echo built >> builds
            sleep 0.3
            mkdir -p cli/target/program/bin
            printf '#!/bin/sh\\nread -r _\\nls "${0%%/*}"\\n' > cli/target/program/bin/vane
            chmod +x cli/target/program/bin/vane
            END
            printf '#!/bin/sh\\necho "flock: Function not implemented" >&2\\nexit 1\\n' > bin/flock
            chmod +x bin/*
            PATH=$PWD/bin:$PATH
            rebuild() { sleep 0.02; echo "$RANDOM" >> pom.xml; ./vane --quiet < /dev/null > /dev/null; }
            count_builds() { ls -d target/launcher/build.* | wc -l; }
            """;

    @TempDir
    Path folder;

    @Test
    void startsAtOnceBuildOnceWithoutFlockAndPastTheLockOfAKilledOne() throws Exception {
        Run run = shell("""
                mkdir -p target/launcher
                ln -s "$(uname -n) $(sh -c 'echo $$')" target/launcher/building
                rebuild
                echo changed >> pom.xml
                for start in 1 2 3; do ./vane --quiet < /dev/null & done
                wait
                cat builds
                """);
        assertThat(run.succeeded().out().lines()).containsExactly("vane", "vane", "vane", "built", "built");
    }

    @Test
    void keepsABuildWhileAJobOnAnyHostMayUseIt() throws Exception {
        Run run = shell("""
                rebuild
                first=$(readlink -f target/launcher/current)
                mkfifo in
                ./vane < in &
                exec 3> in
                until grep -qx $! "$first"/users/*; do sleep 0.01; done
                rebuild; rebuild; rebuild
                echo >&3
                wait $!
                echo 1 > "$first/users/another-node"
                rebuild; count_builds
                touch -d '31 days ago' "$first/users/another-node"
                rebuild; count_builds
                """);
        assertThat(run.succeeded().out().lines()).containsExactly("vane", "3", "2");
    }

    @Test
    void aFailedBuildIsReportedAsJsonAndLeavesNoLock() throws Exception {
        Run run = shell("touch broken; ./vane info --json --quiet");
        assertThat(run.failed(70, "the build failed").json("exit_code")).isEqualTo("70");
        assertThat(folder.resolve("target/launcher").toFile().list()).containsExactly("log");
    }

    private Run shell(String script) throws Exception {
        return Shell.run(folder, Map.of("ROOT", Path.of("..").toAbsolutePath().toString()), CHECKOUT + script);
    }
}
