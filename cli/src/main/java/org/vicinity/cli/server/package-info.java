/**
 * The server: Avatica's protocol over HTTP, answered by the engine's sessions. May use {@code
 * calcite-adapter}, the driver's {@code wire} package, Avatica and Jetty.
 */
@NullMarked
package org.vicinity.cli.server;

import org.jspecify.annotations.NullMarked;
