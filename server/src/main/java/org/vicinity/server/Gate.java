package org.vicinity.server;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.net.InetAddresses;
import java.util.Base64;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import org.eclipse.jetty.http.HttpHeader;
import org.eclipse.jetty.http.HttpMethod;
import org.eclipse.jetty.http.HttpStatus;
import org.eclipse.jetty.server.Request;
import org.jspecify.annotations.Nullable;
import org.vicinity.udf.SqlState;

/** Decides from its headers whether a request may be read at all. */
final class Gate {
  private static final String BASIC = "Basic ";
  private static final int MAX_WAITING_PASSWORDS = 256;

  private final Set<String> ownNames = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
  private final @Nullable Users users;

  /** One thread does the slow hashing, so wrong passwords can keep only one core busy. */
  private final Executor hasher =
      new ThreadPoolExecutor(
          0,
          1,
          1,
          TimeUnit.SECONDS,
          new ArrayBlockingQueue<>(MAX_WAITING_PASSWORDS),
          Daemons.named("passwords"));

  Gate(ServerOptions options) {
    ownNames.add("localhost");
    ownNames.add(options.host());
    ownNames.addAll(options.allowedHosts());
    users = options.users() == null ? null : Users.read(options.users());
  }

  /** Gives the user's name, which is empty if the server has no users. */
  CompletableFuture<String> admit(Request request, Traffic.Line line) {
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
        ? CompletableFuture.completedFuture("")
        : authenticate(users, request.getHeaders().get(HttpHeader.AUTHORIZATION), line);
  }

  private CompletableFuture<String> authenticate(
      Users users, @Nullable String header, Traffic.Line line) {
    if (header == null || !header.regionMatches(true, 0, BASIC, 0, BASIC.length())) {
      throw new Refusal(
          HttpStatus.UNAUTHORIZED_401,
          SqlState.BAD_PASSWORD,
          "The server needs a user and a password");
    }
    String[] pair = decode(header.substring(BASIC.length()).strip()).split(":", 2);
    if (pair.length < 2) {
      throw wrongPassword();
    } else if (users.remembers(pair[0], pair[1])) {
      return CompletableFuture.completedFuture(pair[0]);
    }
    try {
      return CompletableFuture.supplyAsync(
          () -> {
            if (!line.isOpen() || !users.accepts(pair[0], pair[1])) {
              throw wrongPassword();
            }
            return pair[0];
          },
          hasher);
    } catch (RejectedExecutionException e) {
      throw new Refusal(
          HttpStatus.SERVICE_UNAVAILABLE_503,
          SqlState.TOO_MANY_CONNECTIONS,
          "The server has too many passwords to check. Try again");
    }
  }

  private static Refusal wrongPassword() {
    return new Refusal(
        HttpStatus.UNAUTHORIZED_401, SqlState.BAD_PASSWORD, "The user or the password is wrong");
  }

  private static String decode(String base64) {
    try {
      return new String(Base64.getDecoder().decode(base64), UTF_8);
    } catch (IllegalArgumentException e) {
      return "";
    }
  }
}
