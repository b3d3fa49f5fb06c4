package org.vicinity.engine.builtin;

import com.google.common.base.Splitter;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.apache.calcite.avatica.util.TimeUnit;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlIntervalQualifier;
import org.apache.calcite.sql.SqlNode;
import org.vicinity.adapter.type.Values;
import org.vicinity.udf.Arguments;

/** The names of the units of time, as EXTRACT, DATE_TRUNC and an interval's text have them. */
public final class DateUnits {
  /** Units that number a moment, but are no length of time. */
  private static final Set<TimeUnit> ONLY_EXTRACTED =
      Set.of(TimeUnit.DOW, TimeUnit.ISODOW, TimeUnit.DOY, TimeUnit.ISOYEAR, TimeUnit.EPOCH);

  private static final Map<String, TimeUnit> BY_NAME = new HashMap<>();

  static {
    for (TimeUnit unit : TimeUnit.values()) {
      name(unit, unit.name() + " " + unit.name() + "s");
    }
    name(TimeUnit.MILLENNIUM, "millennia mil mils");
    name(TimeUnit.CENTURY, "centuries c cent");
    name(TimeUnit.DECADE, "dec decs");
    name(TimeUnit.YEAR, "y yr yrs");
    name(TimeUnit.QUARTER, "qtr");
    name(TimeUnit.MONTH, "mon mons");
    name(TimeUnit.WEEK, "w");
    name(TimeUnit.DAY, "d");
    name(TimeUnit.DOW, "dayofweek");
    name(TimeUnit.DOY, "dayofyear");
    name(TimeUnit.HOUR, "h hr hrs");
    name(TimeUnit.MINUTE, "m min mins");
    name(TimeUnit.SECOND, "s sec secs");
    name(TimeUnit.MILLISECOND, "ms msec msecs");
    name(TimeUnit.MICROSECOND, "us usec usecs");
  }

  private DateUnits() {}

  private static void name(TimeUnit unit, String names) {
    Splitter.on(' ').split(names.toLowerCase(Locale.ROOT)).forEach(name -> BY_NAME.put(name, unit));
  }

  static Optional<TimeUnit> named(String name) {
    return Optional.ofNullable(BY_NAME.get(name.toLowerCase(Locale.ROOT)));
  }

  static boolean isLength(TimeUnit unit) {
    return !ONLY_EXTRACTED.contains(unit);
  }

  /** The unit that a keyword or a text literal names. */
  public static Optional<TimeUnit> of(SqlNode word) {
    if (word instanceof SqlIntervalQualifier unit) {
      return unit.timeFrameName == null
          ? Optional.of(unit.getStartUnit())
          : named(unit.timeFrameName);
    }
    return Values.ofLiteral(word).flatMap(name -> named(name.toString()));
  }

  /** Refuses a call whose first argument is no unit that it takes. */
  static void require(SqlCall call) {
    String function = call.getOperator().getName().toUpperCase(Locale.ROOT);
    SqlNode word = call.operand(0);
    if (of(word).filter(unit -> isLength(unit) || !function.equals("DATE_TRUNC")).isEmpty()) {
      throw Arguments.refusal(
          "1 of " + function,
          "a unit such as 'year', 'quarter', 'month', 'week', 'day', 'hour', 'minute' or 'second'",
          Values.ofLiteral(word).map(Values::show).orElseGet(word::toString));
    }
  }
}
