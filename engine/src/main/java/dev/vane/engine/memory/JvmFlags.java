package dev.vane.engine.memory;

import dev.vane.engine.error.JobException;
import java.lang.reflect.Field;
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

    private JvmFlags() {}

    /** Before any off-heap memory is used. Names all flags at once, so that the user needs no second attempt. */
    public static void require() {
        Module agrona = UnsafeApi.class.getModule();
        if (!JDK.isExported(UNSAFE, agrona)) {
            String further = missingForLargeFiles();
            throw missingFlag("Vane needs the JVM flag " + flag("opens", UNSAFE, agrona)
                    + (further.isEmpty() ? "" : ", and for files over 2 GiB also " + further));
        }
    }

    /** For a library that uses {@code sun.misc.Unsafe}, which Java 23 and later can be told to refuse. */
    public static void requireUnsafe(String user) {
        try {
            Field instance = Class.forName("sun.misc.Unsafe").getDeclaredField("theUnsafe");
            instance.setAccessible(true);
            instance.getType().getMethod("arrayBaseOffset", Class.class).invoke(instance.get(null), byte[].class);
        } catch (ReflectiveOperationException refused) {
            throw missingFlag(user + " needs the JVM flag --sun-misc-unsafe-memory-access=allow");
        }
    }

    static void requireForLargeFile(Object file) {
        String missing = missingForLargeFiles();
        if (!missing.isEmpty()) {
            throw missingFlag(file + ": a file over 2 GiB needs the JVM flags " + missing);
        }
        requireUnsafe(file + ": a file over 2 GiB");
    }

    private static JobException missingFlag(String message) {
        return new JobException(JobException.Kind.JVM_FLAG, message, null);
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
