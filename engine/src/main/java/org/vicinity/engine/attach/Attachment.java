package org.vicinity.engine.attach;

import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Properties;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.vicinity.adapter.schema.SystemTables;
import org.vicinity.udf.SqlState;
import org.vicinity.udf.VicinityException;

/**
 * Another database, and the name by which queries know it. Passwords are taken out of its URL and
 * handed to its driver apart, since drivers quote URLs in their logs and errors.
 */
public final class Attachment {
  private static final Pattern NAME = Pattern.compile("[\\p{L}_][\\p{L}\\p{N}_]*");
  private static final Pattern USER_INFO =
      Pattern.compile("(?<=//)([^:/?;@\\[]*):(?!\\d+[/;?,])(.*)@");
  private static final Pattern QUERY_SECRET =
      Pattern.compile("(?i)(?<=[?&])(\\w*password|pwd)=([^&]*)&?");
  private static final Pattern SETTING_SECRET = Pattern.compile("(?i);(\\w*password|pwd)=([^;]*)");

  private final String name;
  private final String url;
  private final Properties properties = new Properties();
  private final List<String> secrets = new ArrayList<>();

  public Attachment(String name, String url) {
    // A mistyped name may be a piece of the URL, so it is not repeated.
    if (!NAME.matcher(name).matches()
        || Stream.of("PUBLIC", SystemTables.SCHEMA).anyMatch(name::equalsIgnoreCase)) {
      throw new VicinityException(
          SqlState.BAD_ARGUMENT,
          "Attach a database as NAME=JDBC-URL, with a NAME of letters, digits and _ that is not PUBLIC or SYS");
    }
    if (!url.startsWith("jdbc:")) {
      throw new VicinityException(
          SqlState.BAD_ARGUMENT,
          "The URL of the attached database "
              + name
              + " must start with jdbc:, as in jdbc:postgresql://HOST/DATABASE");
    }
    this.name = name;
    String rest =
        QUERY_SECRET.matcher(url).replaceAll(found -> take(found.group(1), found.group(2), true));
    rest =
        SETTING_SECRET
            .matcher(rest)
            .replaceAll(found -> take(found.group(1), found.group(2), false));
    rest =
        USER_INFO
            .matcher(rest)
            .replaceFirst(
                found -> {
                  properties.setProperty("user", decode(found.group(1)));
                  return take("password", found.group(2), true);
                });
    this.url = rest.replaceFirst("[?&]$", "");
    if (url.startsWith("jdbc:postgresql:")) {
      // A query that the server keeps prepared fails once a column has changed its type.
      properties.setProperty("prepareThreshold", "0");
    }
  }

  public static void requireDistinctNames(List<Attachment> attachments) {
    Set<String> names = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
    for (Attachment attachment : attachments) {
      if (!names.add(attachment.name)) {
        throw new VicinityException(
            SqlState.BAD_ARGUMENT, "Two attached databases are named " + attachment.name);
      }
    }
  }

  private String take(String key, String value, boolean encoded) {
    String secret = encoded ? decode(value) : value;
    properties.setProperty(
        key.equalsIgnoreCase("pwd") || key.equalsIgnoreCase("password") ? "password" : key, secret);
    if (!secret.isEmpty()) {
      secrets.add(secret);
    }
    return "";
  }

  /** A stray % is the user's own character, not an escape. */
  private static String decode(String text) {
    try {
      return URLDecoder.decode(text, StandardCharsets.UTF_8);
    } catch (IllegalArgumentException e) {
      return text;
    }
  }

  public String name() {
    return name;
  }

  /** Without any password that was found in it. */
  String url() {
    return url;
  }

  Connection connect() throws SQLException {
    return DriverManager.getConnection(url, (Properties) properties.clone());
  }

  /**
   * The other database's complaint, without any password, and without the cause that may hold one.
   */
  VicinityException failure(SQLException cause) {
    String message =
        Objects.toString(cause.getMessage(), "no details").lines().findFirst().orElse("");
    // Some drivers have other places for a password, so none of the URL is shown.
    message = message.replace(url, "its URL");
    for (String secret : secrets) {
      message = message.replace(secret, "***");
    }
    boolean connecting = Objects.toString(cause.getSQLState(), "").matches("08.*|28.*|3D.*");
    return new VicinityException(
        connecting ? SqlState.CANNOT_CONNECT : SqlState.IO_ERROR,
        "The attached database " + name + " failed: " + message);
  }

  @Override
  public String toString() {
    return name;
  }
}
