package org.vicinity.engine.analysis;

import com.google.common.collect.HashMultiset;
import com.google.common.collect.Multiset;
import java.util.Locale;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlJoin;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNodeList;
import org.apache.calcite.sql.SqlSelect;
import org.apache.calcite.sql.SqlUtil;
import org.apache.calcite.sql.validate.SqlValidatorUtil;
import org.jspecify.annotations.Nullable;

/**
 * What validation has found that a query's text refers to: the tables and columns that it names or
 * that {@code *} stands for, the columns of its natural joins, and those that its table functions
 * choose.
 */
public final class References {

  private final Multiset<String> found = HashMultiset.create();

  private References() {}

  public static Multiset<String> of(SqlNode query) {
    References references = new References();
    references.gather(query);
    return references.found;
  }

  private void gather(@Nullable SqlNode node) {
    if (node instanceof SqlIdentifier name && !name.isSimple()) {
      // Validation qualifies every reference, so a simple name is an alias.
      found.add(name.names.toString().toLowerCase(Locale.ROOT));
    } else if (node instanceof SqlNodeList list) {
      list.forEach(this::gather);
    } else if (node instanceof SqlCall call) {
      if (call instanceof SqlSelect select) {
        select.getSelectList().forEach(this::gatherName);
      } else if (call instanceof SqlJoin join) {
        // A natural join has become an ON, with an equality for each shared name.
        found.add(join.getParserPosition() + " ON " + countEqualities(join.getCondition()));
      } else if (call.getOperator() instanceof OuterValue outer) {
        gather(outer.value());
      } else if (call.getOperator() instanceof CallOperator function) {
        found.add(function.getName() + function.bound().choices());
      }
      call.getOperandList().forEach(this::gather);
    }
  }

  private static int countEqualities(@Nullable SqlNode condition) {
    if (condition instanceof SqlCall terms && terms.getKind() == SqlKind.AND) {
      return terms.getOperandList().stream().mapToInt(References::countEqualities).sum();
    }
    return condition != null && condition.getKind() == SqlKind.EQUALS ? 1 : 0;
  }

  /** Where {@code *} meets two columns of one name, the later is renamed. */
  private void gatherName(SqlNode item) {
    if (SqlUtil.stripAs(item) instanceof SqlIdentifier column) {
      found.add((column.names + " AS " + SqlValidatorUtil.alias(item)).toLowerCase(Locale.ROOT));
    }
  }
}
