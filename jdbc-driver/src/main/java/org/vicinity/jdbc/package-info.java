/**
 * The {@code jdbc:vicinity:} driver. One set of JDBC classes, built on Avatica's, runs over either
 * of two backends: an embedded session or a server. May use {@code calcite-adapter} and Avatica.
 */
@NullMarked
package org.vicinity.jdbc;

import org.jspecify.annotations.NullMarked;
