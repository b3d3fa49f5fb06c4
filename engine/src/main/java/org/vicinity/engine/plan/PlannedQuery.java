package org.vicinity.engine.plan;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.vicinity.adapter.runtime.Execution;
import org.vicinity.adapter.runtime.Rows;
import org.vicinity.storage.Column;

/**
 * A query that is ready to run, any number of times and on any thread.
 *
 * @param parameters the type of each {@code ?}, by its position in the statement from 0
 * @param plan the text for EXPLAIN
 */
public record PlannedQuery(
    List<Column> columns,
    Map<Integer, Column> parameters,
    String plan,
    Function<Execution, Rows> reader) {}
