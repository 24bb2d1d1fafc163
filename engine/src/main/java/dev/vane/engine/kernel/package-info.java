/** What orienting, the densest subgraph and the core numbers stand on: passes, searches, mail and bits. Internal. */
@NullMarked
package dev.vane.engine.kernel;

import org.jspecify.annotations.NullMarked;
