package org.vicinity.adapter.runtime;

import java.util.Locale;
import java.util.TimeZone;
import org.apache.calcite.DataContext;
import org.apache.calcite.adapter.java.JavaTypeFactory;
import org.apache.calcite.linq4j.Linq4j;
import org.apache.calcite.linq4j.QueryProvider;
import org.apache.calcite.rel.type.TimeFrames;
import org.apache.calcite.schema.SchemaPlus;
import org.jspecify.annotations.Nullable;
import org.vicinity.adapter.type.VicinityTypeFactory;

/** The surroundings of a statement that no Calcite connection runs: the same on every machine. */
final class PlainContext implements DataContext {
  private static final TimeZone UTC = TimeZone.getTimeZone("UTC");

  private final long startMillis = System.currentTimeMillis();

  @Override
  public @Nullable Object get(String name) {
    return switch (name) {
      case "utcTimestamp", "currentTimestamp", "localTimestamp", "sysTimestamp" -> startMillis;
      case "timeZone" -> UTC;
      case "locale" -> Locale.ROOT;
      case "timeFrameSet" -> TimeFrames.CORE;
      case "user", "systemUser" -> "vicinity";
      default -> null;
    };
  }

  @Override
  public @Nullable SchemaPlus getRootSchema() {
    return null;
  }

  @Override
  public JavaTypeFactory getTypeFactory() {
    return new VicinityTypeFactory();
  }

  @Override
  public QueryProvider getQueryProvider() {
    return Linq4j.DEFAULT_PROVIDER;
  }
}
