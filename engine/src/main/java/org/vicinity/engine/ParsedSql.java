package org.vicinity.engine;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import org.apache.calcite.runtime.CalciteContextException;
import org.jspecify.annotations.Nullable;
import org.vicinity.engine.analysis.ValuesNeededException;
import org.vicinity.engine.parser.Parser;
import org.vicinity.engine.parser.Statement;
import org.vicinity.engine.plan.Environment;
import org.vicinity.engine.plan.Planner;
import org.vicinity.storage.Catalog;
import org.vicinity.udf.SqlState;
import org.vicinity.udf.VicinityException;

/** A statement's text, with the plan that it had for the catalog that it last met. */
final class ParsedSql {
  private record Planned(Catalog catalog, Command command, List<String> warnings) {}

  private final String sql;
  private final int parameterCount;
  private final Statement.@Nullable Boundary boundary;
  private final boolean returnsRows;
  private final boolean explains;

  /** The tree from the first parse, until a planner takes it and changes it. */
  private final AtomicReference<@Nullable Statement> unplanned;

  private volatile @Nullable Planned planned;

  ParsedSql(String sql) {
    Parser parser = new Parser(sql);
    Statement statement = parser.statement();
    this.sql = sql;
    parameterCount = parser.parameterCount();
    boundary = statement instanceof Statement.Boundary given ? given : null;
    explains = statement instanceof Statement.Explain;
    returnsRows = explains || statement instanceof Statement.Query;
    unplanned = new AtomicReference<>(statement);
    if (statement instanceof Statement.CreateView && parameterCount > 0) {
      throw new VicinityException(
          SqlState.BAD_STATEMENT, "A view is stored as text, so it cannot hold a ?");
    } else if ((statement instanceof Statement.AlterTable
            || statement instanceof Statement.CreateIndex)
        && parameterCount > 0) {
      throw new VicinityException(
          SqlState.BAD_STATEMENT, "The definition of a table or an index cannot hold a ?");
    }
  }

  int parameterCount() {
    return parameterCount;
  }

  Statement.@Nullable Boundary boundary() {
    return boundary;
  }

  boolean returnsRows() {
    return returnsRows;
  }

  /** The command for any parameter values; empty if the values themselves decide the plan. */
  Optional<Command> command(Environment environment) {
    Planned known = planned;
    if (known != null && known.catalog.equals(environment.catalog())) {
      known.warnings.forEach(environment.control()::warn);
      return Optional.of(known.command);
    }
    Planner planner = new Planner(environment);
    try {
      Command command = plan(planner, environment);
      planned =
          planner.isReusable()
              ? new Planned(environment.catalog(), command, planner.warnings())
              : null;
      return Optional.of(command);
    } catch (ValuesNeededException e) {
      return Optional.empty();
    } catch (CalciteContextException | UnsupportedOperationException e) {
      // Calcite cannot infer every parameter's type. If that is not the cause, it comes up again.
      if (parameterCount == 0) {
        throw e;
      }
      if (e instanceof CalciteContextException
          && Failures.translate(e).state() != SqlState.BAD_STATEMENT) {
        throw e;
      }
      return Optional.empty();
    }
  }

  /** A command, and the values of its parameters in the internal form. */
  record Bound(Command command, List<@Nullable Object> parameters) {}

  /**
   * Binds external values. A value that its place cannot hold exactly, such as 2.5 compared with a
   * whole number, gets a plan of its own in which it is a literal.
   */
  Bound bind(Environment environment, List<@Nullable Object> values) {
    if (values.size() != parameterCount && !(explains && values.isEmpty())) {
      throw new VicinityException(
          SqlState.BAD_STATEMENT,
          "The statement has %d parameters (?), but was given %d values"
              .formatted(parameterCount, values.size()));
    }
    return command(environment)
        .flatMap(
            command -> command.parameters().bind(values).map(bound -> new Bound(command, bound)))
        .orElseGet(
            () -> {
              Command command = plan(new Planner(environment.withInlined(values)), environment);
              return new Bound(command, command.parameters().bind(values).orElseThrow());
            });
  }

  private Command plan(Planner planner, Environment environment) {
    Command command = Commands.plan(takeStatement(), planner, environment.catalog());
    planner.warnings().forEach(environment.control()::warn);
    return command;
  }

  private Statement takeStatement() {
    Statement statement = unplanned.getAndSet(null);
    return statement != null ? statement : new Parser(sql).statement();
  }
}
