package org.vicinity.engine.analysis;

import com.google.common.base.Suppliers;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.apache.calcite.sql.SqlFunctionCategory;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlOperator;
import org.apache.calcite.sql.SqlOperatorTable;
import org.apache.calcite.sql.SqlSyntax;
import org.apache.calcite.sql.fun.SqlLibrary;
import org.apache.calcite.sql.fun.SqlLibraryOperatorTableFactory;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.util.SqlOperatorTables;
import org.apache.calcite.sql.validate.SqlNameMatcher;
import org.apache.calcite.util.Util;
import org.jspecify.annotations.Nullable;
import org.vicinity.engine.scalar.ExposedFunctions;

/**
 * The scalar and aggregate functions: those of the standard, of PostgreSQL and for geometries that
 * {@link ExposedFunctions} lists.
 */
final class Operators implements SqlOperatorTable {
  static final Operators INSTANCE = new Operators();

  // Each takes a noticeable time to load, so it waits for the first statement that needs it.
  private final Supplier<SqlOperatorTable> postgres =
      Suppliers.memoize(
          () -> SqlLibraryOperatorTableFactory.INSTANCE.getOperatorTable(SqlLibrary.POSTGRESQL));
  private final Supplier<SqlOperatorTable> ours = Suppliers.memoize(SpatialOperators::table);
  private final Supplier<SqlOperatorTable> spatial =
      Suppliers.memoize(SqlOperatorTables::spatialInstance);

  private Operators() {}

  @Override
  public void lookupOperatorOverloads(
      SqlIdentifier name,
      @Nullable SqlFunctionCategory category,
      SqlSyntax syntax,
      List<SqlOperator> found,
      SqlNameMatcher matcher) {
    List<SqlOperator> known = new ArrayList<>();
    lookUp(name, category, syntax, known, matcher);
    known.stream().filter(ExposedFunctions::includes).forEach(found::add);
  }

  private void lookUp(
      SqlIdentifier name,
      @Nullable SqlFunctionCategory category,
      SqlSyntax syntax,
      List<SqlOperator> found,
      SqlNameMatcher matcher) {
    if (Util.last(name.names).regionMatches(true, 0, "ST_", 0, 3)) {
      ours.get().lookupOperatorOverloads(name, category, syntax, found, matcher);
      if (found.isEmpty()) {
        spatial.get().lookupOperatorOverloads(name, category, syntax, found, matcher);
      }
      return;
    }
    SqlStdOperatorTable.instance().lookupOperatorOverloads(name, category, syntax, found, matcher);
    // Calcite asks this of every column's name, and only the standard has such functions.
    boolean isBareName = category == null && syntax == SqlSyntax.FUNCTION;
    if (found.isEmpty() && !isBareName) {
      postgres.get().lookupOperatorOverloads(name, category, syntax, found, matcher);
    }
  }

  @Override
  public List<SqlOperator> getOperatorList() {
    return offered().stream().filter(ExposedFunctions::includes).toList();
  }

  /** All that the libraries offer, whether exposed or not. */
  List<SqlOperator> offered() {
    return SqlOperatorTables.chain(
            SqlStdOperatorTable.instance(), postgres.get(), ours.get(), spatial.get())
        .getOperatorList();
  }
}
