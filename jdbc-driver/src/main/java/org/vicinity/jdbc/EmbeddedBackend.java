package org.vicinity.jdbc;

import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.vicinity.adapter.runtime.Control;
import org.vicinity.engine.Description;
import org.vicinity.engine.Result;
import org.vicinity.engine.Session;
import org.vicinity.jdbc.wire.Listing;

/** A database in this JVM. */
final class EmbeddedBackend implements Backend {
  private final Session session;
  private final Set<SessionRunner> runners = ConcurrentHashMap.newKeySet();

  EmbeddedBackend(Settings settings) {
    session = Session.open(settings.location(), settings.sessionOptions());
  }

  @Override
  public Runner newRunner() {
    SessionRunner runner = new SessionRunner();
    runners.add(runner);
    return runner;
  }

  @Override
  public boolean isAutoCommit() {
    return session.isAutoCommit();
  }

  @Override
  public void setAutoCommit(boolean autoCommit) {
    session.setAutoCommit(autoCommit);
  }

  @Override
  public boolean isReadOnly() {
    return session.isReadOnly();
  }

  @Override
  public void setReadOnly(boolean readOnly) {
    session.setReadOnly(readOnly);
  }

  @Override
  public void commit() {
    session.commit();
  }

  @Override
  public void rollback() {
    session.rollback();
  }

  @Override
  public List<@Nullable Object[]> list(Listing listing, List<@Nullable Object> arguments) {
    return listing.rows(session, arguments);
  }

  @Override
  public void ping(Duration limit) {
    session.requireUsable();
  }

  @Override
  public void close() {
    runners.forEach(Runner::cancel);
    session.close();
  }

  private final class SessionRunner implements Runner {
    private volatile Control control = new Control();

    private Control begin(RunOptions options) {
      Control fresh = new Control(options.timeLimit(), options.progress());
      control = fresh;
      return fresh;
    }

    @Override
    public Description describe(String sql, RunOptions options) {
      return session.describe(sql, begin(options));
    }

    @Override
    public Outcome execute(String sql, List<@Nullable Object> parameters, RunOptions options) {
      Result result = session.execute(sql, parameters, begin(options));
      return new Outcome(result.updateCount(), result.columns(), result);
    }

    @Override
    public long[] executeBatch(String sql, List<List<@Nullable Object>> batch, RunOptions options) {
      return session.executeBatch(sql, batch, begin(options));
    }

    @Override
    public List<String> warnings() {
      return control.warnings();
    }

    @Override
    public void cancel() {
      control.cancel();
    }

    @Override
    public void close() {
      runners.remove(this);
    }
  }
}
