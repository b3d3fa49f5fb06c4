package org.vicinity.cli.attach;

import java.util.ArrayList;
import java.util.List;
import java.util.Properties;
import java.util.function.BiConsumer;
import org.vicinity.engine.attach.Attachment;
import picocli.CommandLine.Option;

/**
 * {@code --attach}. Its values are checked here, since picocli would quote a bad one, password and
 * all.
 */
public final class AttachOption {
  @Option(
      names = "--attach",
      paramLabel = "NAME=JDBC-URL",
      description = "Query another database's tables as NAME.table. May be repeated.")
  private List<String> values = new ArrayList<>();

  /** Gives each name and its URL, in order. */
  public void forEach(BiConsumer<String, String> action) {
    values.forEach(value -> action.accept(nameOf(value), urlOf(value)));
  }

  private List<Attachment> attachments() {
    return values.stream().map(value -> new Attachment(nameOf(value), urlOf(value))).toList();
  }

  /** The same, as properties for the driver. */
  public Properties asProperties() {
    Attachment.requireDistinctNames(attachments());
    Properties properties = new Properties();
    values.forEach(value -> properties.setProperty("attach." + nameOf(value), urlOf(value)));
    return properties;
  }

  private static String nameOf(String value) {
    return value.substring(0, Math.max(0, value.indexOf('=')));
  }

  private static String urlOf(String value) {
    return value.substring(value.indexOf('=') + 1);
  }
}
