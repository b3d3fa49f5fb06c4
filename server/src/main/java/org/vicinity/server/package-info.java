/**
 * The server: Avatica's protocol over HTTP, answered by the engine's sessions. Start one with
 * {@link org.vicinity.server.VicinityServer#builder}. May use {@code calcite-adapter}, the driver's
 * {@code wire} package, Avatica and Jetty.
 */
@NullMarked
package org.vicinity.server;

import org.jspecify.annotations.NullMarked;
