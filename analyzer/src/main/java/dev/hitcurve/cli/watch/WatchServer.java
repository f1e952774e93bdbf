package dev.hitcurve.cli.watch;

import com.google.common.net.HostAndPort;
import com.google.common.util.concurrent.ThreadFactoryBuilder;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpHandler;
import com.sun.net.httpserver.HttpServer;
import dev.hitcurve.advice.watch.WatchView;
import dev.hitcurve.report.metrics.WatchMetrics;
import dev.hitcurve.support.InputException;
import dev.hitcurve.support.UsageException;
import io.prometheus.metrics.exporter.httpserver.MetricsHandler;
import io.prometheus.metrics.model.registry.PrometheusRegistry;
import java.io.IOException;
import java.net.HttpURLConnection;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Semaphore;
import java.util.function.Supplier;

/** Serves {@code /metrics} and {@code /}, and nothing else. */
public final class WatchServer implements AutoCloseable {
  private static final int THREADS = 16;

  /** The other threads stay free for scrapes, however long a page takes. */
  private static final int MOST_WAITING_FOR_PAGE = 6;

  private final HttpServer server;
  private final String host;
  private final ExecutorService threads =
      Executors.newFixedThreadPool(
          THREADS, new ThreadFactoryBuilder().setDaemon(true).setNameFormat("http-%d").build());
  private final Semaphore pageReaders = new Semaphore(MOST_WAITING_FOR_PAGE);

  /** Takes the port, so that a busy one is found before anything is attached to. */
  public WatchServer(InetSocketAddress address) {
    // A client that never ends its request would otherwise keep its thread for ever.
    System.getProperties().putIfAbsent("sun.net.httpserver.maxReqTime", "10");
    host = address.getHostString();
    try {
      server = HttpServer.create(address, 0);
    } catch (IOException e) {
      throw InputException.about(
          "cannot listen on " + HostAndPort.fromParts(host, address.getPort()), e);
    }
  }

  public String url() {
    return "http://" + HostAndPort.fromParts(host, server.getAddress().getPort()) + "/";
  }

  public void serve(Supplier<WatchView> views, RecentPage page) {
    var registry = new PrometheusRegistry();
    registry.register(new WatchMetrics(views));
    HttpHandler metrics = new MetricsHandler(registry);
    server.createContext(
        "/",
        exchange -> {
          try (exchange) {
            String path = exchange.getRequestURI().getRawPath();
            if (!path.equals("/") && !path.equals("/metrics")) {
              sendText(exchange, HttpURLConnection.HTTP_NOT_FOUND, "There is only / and /metrics.");
            } else if (!exchange.getRequestMethod().matches("GET|HEAD")) {
              exchange.getResponseHeaders().set("Allow", "GET, HEAD");
              sendText(exchange, HttpURLConnection.HTTP_BAD_METHOD, "Use GET.");
            } else if (path.equals("/")) {
              sendPage(exchange, page);
            } else {
              metrics.handle(exchange);
            }
          }
        });
    server.setExecutor(threads);
    server.start();
  }

  @Override
  public void close() {
    server.stop(0);
    threads.shutdownNow();
  }

  private void sendPage(HttpExchange exchange, RecentPage page) throws IOException {
    if (!pageReaders.tryAcquire()) {
      sendText(exchange, HttpURLConnection.HTTP_UNAVAILABLE, "The report is being made.");
      return;
    }
    try {
      send(exchange, HttpURLConnection.HTTP_OK, "text/html", page.html());
    } catch (InputException | UsageException e) {
      exchange.getResponseHeaders().set("Refresh", "5");
      sendText(exchange, HttpURLConnection.HTTP_UNAVAILABLE, "No report yet: " + e.getMessage());
    } catch (RuntimeException | OutOfMemoryError e) {
      sendText(exchange, HttpURLConnection.HTTP_INTERNAL_ERROR, "The report failed: " + e);
    } finally {
      pageReaders.release();
    }
  }

  private static void sendText(HttpExchange exchange, int status, String text) throws IOException {
    send(exchange, status, "text/plain", (text + "\n").getBytes(StandardCharsets.UTF_8));
  }

  private static void send(HttpExchange exchange, int status, String type, byte[] body)
      throws IOException {
    exchange.getResponseHeaders().set("Content-Type", type + "; charset=utf-8");
    exchange.getResponseHeaders().set("X-Content-Type-Options", "nosniff");
    exchange.getResponseHeaders().set("Cache-Control", "no-store");
    boolean headOnly = exchange.getRequestMethod().equals("HEAD");
    exchange.sendResponseHeaders(status, headOnly ? -1 : body.length);
    if (!headOnly) {
      exchange.getResponseBody().write(body);
    }
  }
}
