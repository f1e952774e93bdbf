package dev.hitcurve.agent.profile.owner;

import java.util.List;
import java.util.Set;

/** What the name of a class or a Maven group says about who wrote it. */
final class Packages {
  /** Beside two-letter countries, the words that stand before an organization's own. */
  private static final Set<String> SHARED_WORDS =
      Set.of(
          "com",
          "org",
          "net",
          "dev",
          "edu",
          "gov",
          "info",
          "biz",
          "github",
          "gitlab",
          "sourceforge",
          "googlecode",
          "apache",
          "eclipse",
          "codehaus");

  /** Published software that many applications depend on, or are launched by. */
  private static final String[] PUBLISHED =
      ("akka. ch.qos. clojure. com.amazonaws. com.azure. com.datastax. com.fasterxml."
              + " com.github.benmanes. com.google. com.hazelcast. com.ibm.icu. com.intellij."
              + " com.microsoft.sqlserver. com.mongodb. com.mysql. com.netflix. com.oracle."
              + " com.sleepycat. com.squareup. com.sun. com.zaxxer. freemarker. groovy."
              + " io.dropwizard. io.grpc. io.lettuce. io.micrometer. io.micronaut. io.netty."
              + " io.opentelemetry. io.quarkus. io.smallrye. io.undertow. io.vertx. jakarta. javax."
              + " kotlin. kotlinx. net.bytebuddy. net.sf.ehcache. okhttp3. oracle. org.antlr."
              + " org.apache. org.aspectj. org.cache2k. org.codehaus. org.eclipse. org.ehcache."
              + " org.elasticsearch. org.flywaydb. org.glassfish. org.gradle. org.h2. org.hibernate."
              + " org.hsqldb. org.infinispan. org.jboss. org.jetbrains. org.jooq. org.junit."
              + " org.mariadb. org.mockito. org.opensearch. org.postgresql. org.redisson."
              + " org.springframework. org.testng. org.thymeleaf. org.wildfly. org.yaml."
              + " reactor.core. reactor.netty. redis.clients. scala. software.amazon. tools.jackson."
              + " worker.org.gradle.")
          .split(" ", -1);

  private static final List<String> RELOCATIONS =
      List.of(".shaded.", ".relocated.", ".repackaged.");

  private Packages() {}

  static String[] words(String name) {
    return name.split("\\.", -1);
  }

  /** {@code acme} for {@code com.acme.Shop} and {@code io.github.acme.Shop}; empty if unnamed. */
  static String organizationOf(String className) {
    String[] words = words(className);
    int at = organizationAt(words);
    return at < words.length - 1 ? words[at] : "";
  }

  /** Whether it starts with a reversed domain, unlike {@code core.Prices}. */
  static boolean hasDomain(String className) {
    return organizationAt(words(className)) > 0;
  }

  static boolean isPublished(String className) {
    for (String prefix : PUBLISHED) {
      if (className.startsWith(prefix)) {
        return true;
      }
    }
    return false;
  }

  /** Where the name begins that a class had before a build moved it; 0 if none seems to have. */
  static int relocationIn(String className) {
    for (String prefix : PUBLISHED) {
      // A single word, such as groovy, may as well name a part of the application.
      int at = prefix.indexOf('.') < prefix.length() - 1 ? className.indexOf("." + prefix) : -1;
      if (at >= 0 && !isPublished(className)) {
        return at + 1;
      }
    }
    for (String marker : RELOCATIONS) {
      int at = className.indexOf(marker);
      if (at >= 0) {
        return at + marker.length();
      }
    }
    return 0;
  }

  /** The package down to the word after its organization's, which tends to name the product. */
  static String productOf(String className) {
    String[] words = words(className);
    int end = Math.min(words.length - 1, organizationAt(words) + 2);
    return end == 0 ? className : String.join(".", List.of(words).subList(0, end));
  }

  private static int organizationAt(String[] words) {
    int at = 0;
    while (at < words.length - 2
        && (SHARED_WORDS.contains(words[at])
            || (words[at].length() == 2 && Character.isLetter(words[at].charAt(1))))) {
      at++;
    }
    return at;
  }
}
