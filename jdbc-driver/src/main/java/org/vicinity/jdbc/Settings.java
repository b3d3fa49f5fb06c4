package org.vicinity.jdbc;

import static java.util.stream.Collectors.joining;

import java.sql.DriverPropertyInfo;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.TreeMap;
import org.apache.calcite.avatica.ConnectStringParser;
import org.vicinity.adapter.function.FileAccess;
import org.vicinity.engine.SessionOptions;
import org.vicinity.engine.attach.Attachment;
import org.vicinity.udf.SqlState;
import org.vicinity.udf.VicinityException;

/** What a URL and its properties ask for. Where both give a property, the URL wins. */
final class Settings {
  static final String PREFIX = "jdbc:vicinity:";

  /** The property {@code attach.NAME} holds the URL of a database to attach. */
  private static final String ATTACH = "attach.";

  /** The known properties. Each is spelt as its constant, in any case. */
  enum Property {
    REWRITES("Embedded: false turns the join rewrites off"),
    READ_ONLY("true refuses every write"),
    USER("Server: the user's name"),
    PASSWORD("Server: the user's password"),
    TRUSTSTORE("Server: a PKCS #12 or JKS file with the certificate to trust for https"),
    TRUSTSTORE_PASSWORD("Server: the trust store's password");

    private final String description;

    Property(String description) {
      this.description = description;
    }

    String key() {
      return name().toLowerCase(Locale.ROOT);
    }

    static Optional<Property> named(String key) {
      return Arrays.stream(values()).filter(each -> each.key().equalsIgnoreCase(key)).findFirst();
    }
  }

  private final String location;
  private final Map<Property, String> values = new EnumMap<>(Property.class);
  private final Map<String, Attachment> attachments = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);

  private Settings(String location) {
    this.location = location;
  }

  static Settings parse(String url, Properties info) {
    String[] parts = url.substring(PREFIX.length()).split(";", 2);
    if (parts[0].isBlank()) {
      throw refusal("The URL names no database. Add mem:, a path or http://HOST:PORT to " + PREFIX);
    }
    Settings settings = new Settings(parts[0]);
    // Tools pass properties of their own here, so only those in the URL can be called misspelt.
    info.stringPropertyNames().forEach(key -> settings.take(key, info.getProperty(key)));
    Properties inUrl = parseProperties(parts.length > 1 ? parts[1] : "");
    for (String key : inUrl.stringPropertyNames()) {
      if (!settings.take(key, inUrl.getProperty(key))) {
        throw refusal(
            "Unknown property '%s' in the URL. The known ones are %s".formatted(key, knownKeys()));
      }
    }
    if (settings.isServer() && !settings.attachments.isEmpty()) {
      throw refusal("A client cannot attach a database. Start the server with --attach instead");
    }
    if (settings.isServer() && !settings.flag(Property.REWRITES, true)) {
      throw refusal("A client cannot turn a server's rewrites off");
    }
    return settings;
  }

  /** Returns whether the property is known. */
  private boolean take(String key, String value) {
    if (key.regionMatches(true, 0, ATTACH, 0, ATTACH.length())) {
      String name = key.substring(ATTACH.length());
      attachments.put(name, new Attachment(name, value));
      return true;
    }
    Optional<Property> property = Property.named(key);
    property.ifPresent(known -> values.put(known, value));
    return property.isPresent();
  }

  private static Properties parseProperties(String text) {
    try {
      return ConnectStringParser.parse(text);
    } catch (SQLException e) {
      // The parser's message quotes the text, which may hold a password.
      throw refusal(
          "Properties follow the URL as ;name=value, with a value that holds a semicolon in quotes");
    }
  }

  private static String knownKeys() {
    return Arrays.stream(Property.values())
        .map(Property::key)
        .collect(joining(", ", "", ", " + ATTACH + "NAME"));
  }

  static DriverPropertyInfo[] describe(Properties given) {
    return Arrays.stream(Property.values())
        .map(
            property -> {
              var info = new DriverPropertyInfo(property.key(), given.getProperty(property.key()));
              info.description = property.description;
              return info;
            })
        .toArray(DriverPropertyInfo[]::new);
  }

  /** What follows the prefix: {@code mem:NAME}, a path or a server's address. */
  String location() {
    return location;
  }

  boolean isServer() {
    return location.matches("(?is)https?://.*");
  }

  /** A property's value. Tools pass a field that was left blank as empty text. */
  Optional<String> get(Property property) {
    return Optional.ofNullable(values.get(property)).filter(value -> !value.isEmpty());
  }

  boolean isReadOnly() {
    return flag(Property.READ_ONLY, false);
  }

  SessionOptions sessionOptions() {
    return new SessionOptions(
        flag(Property.REWRITES, true),
        isReadOnly(),
        FileAccess.ANYWHERE,
        List.copyOf(attachments.values()));
  }

  private boolean flag(Property property, boolean byDefault) {
    String value = get(property).orElse(String.valueOf(byDefault));
    if (!value.matches("(?i)true|false")) {
      throw refusal("Property %s must be true or false, not '%s'".formatted(property.key(), value));
    }
    return Boolean.parseBoolean(value);
  }

  private static VicinityException refusal(String message) {
    return new VicinityException(SqlState.CANNOT_CONNECT, message);
  }
}
