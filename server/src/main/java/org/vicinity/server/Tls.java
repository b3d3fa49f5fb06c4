package org.vicinity.server;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.util.Collections;
import org.eclipse.jetty.util.ssl.SslContextFactory;
import org.vicinity.udf.SqlState;
import org.vicinity.udf.VicinityException;

/** The files that hold the key and certificate for https. */
record Tls(Path keystore, Path passwordFile) {
  SslContextFactory.Server load() {
    String password;
    try {
      password = Files.readString(passwordFile).lines().findFirst().orElse("");
    } catch (IOException e) {
      throw new VicinityException(
          SqlState.IO_ERROR, "The password file " + passwordFile + " cannot be read", e);
    }
    try {
      KeyStore keys = KeyStore.getInstance(keystore.toFile(), password.toCharArray());
      requireKey(keys, password);
      SslContextFactory.Server tls = new SslContextFactory.Server();
      tls.setKeyStore(keys);
      tls.setKeyStorePassword(password);
      return tls;
    } catch (IOException | GeneralSecurityException | IllegalArgumentException e) {
      throw new VicinityException(
          SqlState.IO_ERROR,
          "The key store %s cannot be used: %s".formatted(keystore, e.getMessage()),
          e);
    }
  }

  private static void requireKey(KeyStore keys, String password) throws GeneralSecurityException {
    for (String alias : Collections.list(keys.aliases())) {
      if (keys.getKey(alias, password.toCharArray()) != null) {
        return;
      }
    }
    throw new GeneralSecurityException("it holds no private key");
  }
}
