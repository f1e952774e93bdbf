package dev.hitcurve.samples.watch;

import dev.hitcurve.samples.harness.Hitcurve;
import dev.hitcurve.samples.harness.Run;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A process that serves HTTP on a loopback port of its own choice. */
record Served(Run run, URI address) implements AutoCloseable {
  private static final HttpClient CLIENT =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

  /** The announcement comes just before the host and port in what it prints. */
  static Served by(Run run, String announcement) {
    Pattern port = Pattern.compile(announcement + "(127\\.0\\.0\\.1:[1-9]\\d*)\\D");
    run.until("its port", () -> port.matcher(run.err()).find());
    return new Served(
        run,
        URI.create(
            "http://" + port.matcher(run.err()).results().findFirst().orElseThrow().group(1)));
  }

  static Served watching(Path directory, Object... target) {
    Object[] arguments =
        Stream.concat(Stream.of("watch", "--listen", 0), Stream.of(target)).toArray();
    return by(Hitcurve.start(directory, arguments), "serving http://");
  }

  HttpResponse<String> send(String method, String path) {
    HttpRequest request =
        HttpRequest.newBuilder(address.resolve(path))
            .method(method, HttpRequest.BodyPublishers.noBody())
            .build();
    return CLIENT.sendAsync(request, HttpResponse.BodyHandlers.ofString()).join();
  }

  String get(String path) {
    return send("GET", path).body();
  }

  void awaitLookups(long ofEachCache) {
    run.until(
        ofEachCache + " lookups",
        () ->
            get("/metrics")
                    .lines()
                    .filter(
                        line -> line.matches("hitcurve_lookups_total\\S+ " + ofEachCache + "\\.0"))
                    .count()
                == Storefront.KEYS.size());
  }

  @Override
  public void close() {
    run.close();
  }
}
