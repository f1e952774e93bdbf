package dev.hitcurve.samples.owner;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import javax.tools.ToolProvider;

/** An application of two modules and a library, each with a cache, to be packed in any way. */
final class Shop {
  static final String MAIN = "com.acme.web.Main";

  private static final String LRU =
      """
      public static class Lru extends java.util.LinkedHashMap<Integer, Integer> {
        public Lru() { super(16, 0.75f, true); }
        protected boolean removeEldestEntry(java.util.Map.Entry<Integer, Integer> e) { return size() > 20; }
      }
      """;
  private static final String CACHE =
      LRU
          + "static Lru cache = new Lru(); public static void ask(int key) { cache.computeIfAbsent(key, k -> k); }";

  private static final Map<String, String> BODIES =
      Map.of(
          "net.tiny.Parser",
          CACHE,
          "com.acme.core.Prices",
          CACHE,
          "billing.Rates",
          CACHE,
          MAIN,
          """
          static java.util.Map<Integer, Integer> borrowed = new net.tiny.Parser.Lru();
          public static void main(String[] args) {
            var parser = (java.util.function.IntConsumer) java.lang.reflect.Proxy.newProxyInstance(
                Main.class.getClassLoader(), new Class<?>[] {java.util.function.IntConsumer.class},
                (self, method, keys) -> { parse((Integer) keys[0]); return null; });
            for (int key : new java.util.Random(1).ints(1000, 0, 60).toArray()) {
              parser.accept(key);
              com.acme.core.Prices.ask(key);
              billing.Rates.ask(key);
              borrowed.computeIfAbsent(key, k -> k);
            }
          }
          static void parse(int key) { net.tiny.Parser.ask(key); }
          """);

  private final Path classes;

  Shop(Path directory) throws IOException {
    classes = directory;
    List<String> arguments =
        new ArrayList<>(
            List.of("--release", "17", "-proc:none", "-cp", "", "-d", directory.toString()));
    for (Map.Entry<String, String> type : BODIES.entrySet()) {
      int dot = type.getKey().lastIndexOf('.');
      String name = type.getKey().substring(dot + 1);
      String source =
          "package %s; public class %s { %s }"
              .formatted(type.getKey().substring(0, dot), name, type.getValue());
      arguments.add(Files.writeString(directory.resolve(name + ".java"), source).toString());
    }
    assertThat(
            ToolProvider.getSystemJavaCompiler()
                .run(null, null, null, arguments.toArray(String[]::new)))
        .isZero();
  }

  /** The entries of an artifact as Maven would build it, with the classes of one package. */
  Map<String, byte[]> artifact(String group, String name, String version, String folder)
      throws IOException {
    Map<String, byte[]> entries = classes("", folder);
    entries.put(
        "META-INF/maven/%s/%s/pom.properties".formatted(group, name),
        "groupId=%s\nartifactId=%s\nversion=%s\n".formatted(group, name, version).getBytes(UTF_8));
    return entries;
  }

  Map<String, byte[]> classes(String prefix, String folder) throws IOException {
    Map<String, byte[]> entries = new LinkedHashMap<>();
    try (Stream<Path> files = Files.list(classes.resolve(folder))) {
      for (Path file : files.toList()) {
        entries.put(prefix + folder + "/" + file.getFileName(), Files.readAllBytes(file));
      }
    }
    return entries;
  }
}
