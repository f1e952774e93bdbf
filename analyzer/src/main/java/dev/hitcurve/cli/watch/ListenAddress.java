package dev.hitcurve.cli.watch;

import com.google.common.net.HostAndPort;
import dev.hitcurve.support.UsageException;
import java.net.InetSocketAddress;

/** Reads {@code PORT} or {@code HOST:PORT}. */
public final class ListenAddress {
  private ListenAddress() {}

  /** Without a host it is the loopback address, so that nothing is exposed by an oversight. */
  public static InetSocketAddress parse(String text) {
    HostAndPort given;
    try {
      given = HostAndPort.fromString(text.matches("\\d+") ? ":" + text : text);
    } catch (IllegalArgumentException e) {
      throw wrong(text);
    }
    if (!given.hasPort()) {
      throw wrong(text);
    }
    var address =
        new InetSocketAddress(
            given.getHost().isEmpty() ? "127.0.0.1" : given.getHost(), given.getPort());
    if (address.isUnresolved()) {
      throw new UsageException("--listen: there is no host named '" + given.getHost() + "'");
    }
    return address;
  }

  private static UsageException wrong(String text) {
    return new UsageException(
        "--listen takes a port up to 65535, or HOST:PORT, not '" + text + "'");
  }
}
