package dev.vane.engine.memory;

import java.util.ArrayList;
import java.util.List;
import net.openhft.chronicle.core.Jvm;
import org.agrona.UnsafeApi;

/** Looks for the access to the JDK's internals that Agrona and Chronicle need. Without it they fail obscurely. */
public final class JvmFlags {
    private static final Module JDK = Object.class.getModule();
    private static final String UNSAFE = "jdk.internal.misc";
    private static final String REFLECTION = "java.lang.reflect";
    private static final List<String> MAPPING = List.of("sun.nio.ch", "jdk.internal.ref");

    /** Says which flags to add. */
    public static final class MissingException extends RuntimeException {
        private static final long serialVersionUID = 1L;

        private MissingException(String message) {
            super(message);
        }
    }

    private JvmFlags() {}

    /** Before any off-heap memory is used. Names all flags at once, so that the user needs no second attempt. */
    public static void require() {
        Module agrona = UnsafeApi.class.getModule();
        if (!JDK.isExported(UNSAFE, agrona)) {
            String further = missingForLargeFiles();
            throw new MissingException("Vane needs the JVM flag " + flag("opens", UNSAFE, agrona)
                    + (further.isEmpty() ? "" : ", and for files over 2 GiB also " + further));
        }
    }

    static void requireForLargeFile(Object file) {
        String missing = missingForLargeFiles();
        if (!missing.isEmpty()) {
            throw new MissingException(file + ": a file over 2 GiB needs the JVM flags " + missing);
        }
    }

    private static String missingForLargeFiles() {
        Module chronicle = Jvm.class.getModule();
        List<String> missing = new ArrayList<>();
        if (!JDK.isOpen(REFLECTION, chronicle)) {
            missing.add(flag("opens", REFLECTION, chronicle));
        }
        for (String name : MAPPING) {
            if (!JDK.isExported(name, chronicle)) {
                missing.add(flag("exports", name, chronicle));
            }
        }
        return String.join(" ", missing);
    }

    private static String flag(String verb, String name, Module user) {
        return "--add-" + verb + "=java.base/" + name + "=" + (user.isNamed() ? user.getName() : "ALL-UNNAMED");
    }
}
