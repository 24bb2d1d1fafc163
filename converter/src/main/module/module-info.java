/** The build adds this to the finished jar, which holds the engine and the renamed libraries too. */
open module vane.converter {
    requires com.github.luben.zstd_jni;
    requires java.logging;
    requires java.naming;
    requires jdk.management;
    requires jdk.unsupported;

    exports dev.vane;

    uses shaded.vane.net.openhft.chronicle.core.ChronicleInitRunnable;
    uses shaded.vane.net.openhft.chronicle.core.cleaner.spi.ByteBufferCleanerService;
    uses shaded.vane.org.slf4j.spi.SLF4JServiceProvider;

    provides shaded.vane.org.slf4j.spi.SLF4JServiceProvider with shaded.vane.org.slf4j.nop.NOPServiceProvider;
}
