package org.vicinity.udf.memory;

/** What one operator has charged to its statement. Closing gives it back. For one thread. */
public final class Charge implements AutoCloseable {
  private final MemoryAccount account;
  private long bytes;

  public Charge(MemoryAccount account) {
    this.account = account;
  }

  /** See {@link MemoryAccount#charge}. */
  public void add(long more) {
    account.charge(more);
    bytes += more;
  }

  /** It may be used again afterwards. */
  @Override
  public void close() {
    account.credit(bytes);
    bytes = 0;
  }
}
