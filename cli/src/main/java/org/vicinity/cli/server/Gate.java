package org.vicinity.cli.server;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.net.InetAddresses;
import java.util.Base64;
import java.util.Set;
import java.util.TreeSet;
import org.eclipse.jetty.http.HttpHeader;
import org.eclipse.jetty.http.HttpMethod;
import org.eclipse.jetty.http.HttpStatus;
import org.eclipse.jetty.server.Request;
import org.jspecify.annotations.Nullable;
import org.vicinity.udf.SqlState;

/** Decides from its headers whether a request may be read at all. */
final class Gate {
  private static final String BASIC = "Basic ";

  private final Set<String> ownNames = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
  private final @Nullable Users users;

  Gate(ServerOptions options) {
    ownNames.add("localhost");
    ownNames.add(options.host);
    ownNames.addAll(options.allowedHosts);
    users = options.users == null ? null : Users.read(options.users);
  }

  /** Returns the user's name, which is empty if the server has no users. */
  String admit(Request request) {
    // Browsers name the page behind every POST, and this server has no page of its own.
    if (request.getHeaders().contains(HttpHeader.ORIGIN)) {
      throw new Refusal(
          HttpStatus.FORBIDDEN_403, SqlState.NOT_PERMITTED, "Requests from web pages are refused");
    }
    // A page can point its own name at this machine, but it cannot pose as an address.
    String host = Request.getServerName(request);
    if (!ownNames.contains(host) && !InetAddresses.isUriInetAddress(host)) {
      throw new Refusal(
          HttpStatus.FORBIDDEN_403,
          SqlState.NOT_PERMITTED,
          "The server does not go by the name %s. Start it with --allow-host if it should"
              .formatted(host));
    }
    if (!HttpMethod.POST.is(request.getMethod())) {
      throw new Refusal(
          HttpStatus.METHOD_NOT_ALLOWED_405,
          SqlState.PROTOCOL_VIOLATION,
          "This is a Vicinity server. Connect with a JDBC driver or another Avatica client");
    }
    return users == null
        ? ""
        : authenticate(users, request.getHeaders().get(HttpHeader.AUTHORIZATION));
  }

  private static String authenticate(Users users, @Nullable String header) {
    if (header == null || !header.regionMatches(true, 0, BASIC, 0, BASIC.length())) {
      throw new Refusal(
          HttpStatus.UNAUTHORIZED_401,
          SqlState.BAD_PASSWORD,
          "The server needs a user and a password");
    }
    String[] pair = decode(header.substring(BASIC.length()).strip()).split(":", 2);
    if (pair.length < 2 || !users.accepts(pair[0], pair[1])) {
      throw new Refusal(
          HttpStatus.UNAUTHORIZED_401, SqlState.BAD_PASSWORD, "The user or the password is wrong");
    }
    return pair[0];
  }

  private static String decode(String base64) {
    try {
      return new String(Base64.getDecoder().decode(base64), UTF_8);
    } catch (IllegalArgumentException e) {
      return "";
    }
  }
}
