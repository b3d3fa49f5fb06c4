package org.vicinity.adapter.runtime;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElseGet;

import com.google.common.collect.MapMaker;
import java.lang.ref.Cleaner;
import java.lang.ref.WeakReference;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import org.apache.calcite.DataContext;
import org.apache.calcite.adapter.java.JavaTypeFactory;
import org.apache.calcite.linq4j.QueryProvider;
import org.apache.calcite.schema.SchemaPlus;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The surroundings of a statement that someone else's Calcite runs. Calcite makes one {@link
 * DataContext} for each run, and never closes it, so a run ends when its context is collected. That
 * is why the context is held weakly here: whoever reads rows must hold it too.
 */
final class HostContext implements DataContext {
  /** Calcite has no way to hand a warning to its client. */
  private static final Logger WARNINGS = LoggerFactory.getLogger("org.vicinity.adapter");

  private static final Map<DataContext, Execution> RUNNING = new MapMaker().weakKeys().makeMap();
  private static final Cleaner CLEANER = Cleaner.create();

  private final WeakReference<DataContext> host;

  private HostContext(DataContext host) {
    this.host = new WeakReference<>(host);
  }

  static Execution executionOf(DataContext host) {
    return RUNNING.computeIfAbsent(host, HostContext::start);
  }

  private static Execution start(DataContext host) {
    AtomicBoolean cancelled = Variable.CANCEL_FLAG.get(host);
    Long timeoutMillis = Variable.TIMEOUT.get(host);
    Long startMillis = Variable.UTC_TIMESTAMP.get(host);
    Control control =
        Control.following(
            requireNonNullElseGet(cancelled, AtomicBoolean::new),
            Duration.ofMillis(timeoutMillis == null ? 0 : timeoutMillis),
            Duration.ofMillis(startMillis == null ? 0 : System.currentTimeMillis() - startMillis),
            warning -> WARNINGS.warn("{}", warning));
    Execution execution = new Execution(control, new HostContext(host));
    CLEANER.register(host, execution::close);
    return execution;
  }

  private DataContext host() {
    return requireNonNull(host.get(), "The statement has ended");
  }

  @Override
  public @Nullable Object get(String name) {
    return host().get(name);
  }

  @Override
  public @Nullable SchemaPlus getRootSchema() {
    return host().getRootSchema();
  }

  @Override
  public JavaTypeFactory getTypeFactory() {
    return host().getTypeFactory();
  }

  @Override
  public QueryProvider getQueryProvider() {
    return host().getQueryProvider();
  }
}
