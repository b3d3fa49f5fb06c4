/**
 * Measures Vicinity beside its peers and checks that their answers agree. {@code Benchmarks} is the
 * command, and {@code Group} lists what it runs. May depend on anything; nothing depends on it.
 */
@NullMarked
package org.vicinity.benchmarks;

import org.jspecify.annotations.NullMarked;
