package org.vicinity.cli.serve;

import java.io.PrintWriter;
import java.util.concurrent.Callable;
import org.vicinity.server.VicinityServer;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** {@code vicinity serve}. */
@Command(
    name = "serve",
    sortOptions = false,
    description = "Serves a database to JDBC and other Avatica clients.")
@SuppressWarnings("NullAway.Init") // Picocli fills in the fields.
public final class ServeCommand implements Callable<Integer> {
  @Mixin private ServeOptions options;
  @Spec private CommandSpec spec;

  @Override
  public Integer call() throws InterruptedException {
    VicinityServer server = options.start();
    Runtime.getRuntime().addShutdownHook(new Thread(server::close, "vicinity-shutdown"));
    PrintWriter err = spec.commandLine().getErr();
    server.caution().ifPresent(caution -> err.println("Warning: " + caution));
    err.println("Serving " + options.database + ". Ctrl-C stops it. Connect to:");
    err.flush();
    PrintWriter out = spec.commandLine().getOut();
    out.println(server.jdbcUrl());
    out.flush();
    server.join();
    return 0;
  }
}
