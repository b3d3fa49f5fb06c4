package org.vicinity.adapter.function;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.vicinity.adapter.runtime.Rows;
import org.vicinity.storage.Column;

/**
 * A call that is ready to run, any number of times and on any thread.
 *
 * @param columns the result's columns
 * @param reads for each table argument, the columns to hand over, in that order
 * @param choices the columns and metric that were chosen, for EXPLAIN
 * @param repeatable whether equal inputs and arguments give equal rows for ever; a file may change
 */
public record BoundFunction(
    List<Column> columns,
    Map<Parameter, List<Integer>> reads,
    Map<String, String> choices,
    boolean repeatable,
    Function<Invocation, Rows> body) {}
