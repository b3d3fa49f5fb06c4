/**
 * A file's bytes, and what every reader needs with them: limits, progress, errors and warnings.
 *
 * <p>Depends on no other package of this module.
 */
@NullMarked
package org.vicinity.formats.io;

import org.jspecify.annotations.NullMarked;
