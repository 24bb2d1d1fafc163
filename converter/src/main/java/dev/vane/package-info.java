/**
 * Vane's Java API: directs the edges of a graph so that the largest out-degree is as small as possible, and proves it.
 * Start at {@link dev.vane.Graph}. All other packages are internal.
 *
 * <p>The JVM needs the flag {@code --add-opens=java.base/jdk.internal.misc=ALL-UNNAMED}, and three more for files over
 * 2 GiB. A {@link dev.vane.VaneException} names those that are missing.
 *
 * <p>Any thread may call any method. A closed object throws {@link java.lang.IllegalStateException}, a bad vertex id
 * {@link java.lang.IndexOutOfBoundsException}, and a cancelled call {@link java.util.concurrent.CancellationException}.
 */
@NullMarked
package dev.vane;

import org.jspecify.annotations.NullMarked;
