/**
 * The operators over Spark DataFrames. {@link org.vicinity.spark.Vicinity} is the API, and {@link
 * org.vicinity.spark.Job} the entry point for spark-submit. This package only cuts up the work and
 * merges the answers: the algorithms are those of the {@code udf} module.
 *
 * <p>Depends on {@code udf} and Spark. What travels between processes asks for Java serialisation,
 * since Kryo, which a cluster may be set to use, can write neither records nor an index.
 */
@NullMarked
package org.vicinity.spark;

import org.jspecify.annotations.NullMarked;
