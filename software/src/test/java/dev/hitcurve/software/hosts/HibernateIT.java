package dev.hitcurve.software.hosts;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hitcurve.samples.harness.Launch;
import dev.hitcurve.samples.harness.Run;
import dev.hitcurve.software.harness.Software;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class HibernateIT {
  private static final List<String> REGIONS =
      HibernateShop.REGIONS.stream().map(name -> "shop." + name).toList();
  private static final String TIMESTAMPS = "shop.default-update-timestamps-region";
  private static final int ROUNDS = 2000;

  @TempDir Path directory;

  @Test
  void theNewestOverEhcache() throws IOException {
    String provider = "org.ehcache.jsr107.EhcacheCachingProvider";
    String[] software = software("7.4.17.Final", "org.ehcache:ehcache:jar:jakarta:3.12.0");
    String file = "<config xmlns=\"http://www.ehcache.org/v3\">%s</config>";
    String region = "<cache alias=\"%s\"><heap>40</heap></cache>\n";

    Consultation first =
        follow(software, provider, "ehcache.xml", file, region, region.formatted(TIMESTAMPS));

    assertThat(first.line("shop.product")).contains("<cache alias=\"shop.product\">");
    assertThat(first.report.findValues("warnings").toString())
        .contains(TIMESTAMPS + " is limited to 40 entries", "stale rows");
  }

  @Test
  void anOlderOneOverCaffeine() throws IOException {
    String provider = "com.github.benmanes.caffeine.jcache.spi.CaffeineCachingProvider";
    String[] software = software("6.6.53.Final", "com.github.ben-manes.caffeine:jcache:3.1.8");
    // On its own thread, Caffeine would evict late on a busy machine.
    String file = "caffeine.jcache.default.executor = \"" + SameThread.class.getName() + "\"\n%s";
    String region = "caffeine.jcache.%s.policy.maximum.size = 40\n";

    Consultation first = follow(software, provider, "application.conf", file, region, "");

    assertThat(first.report.findValues("warnings").toString()).doesNotContain(TIMESTAMPS);
  }

  private Consultation follow(
      String[] software, String provider, String name, String file, String region, String more)
      throws IOException {
    Path settings = directory.resolve(name);
    Files.writeString(
        settings,
        file.formatted(
            REGIONS.stream().map(region::formatted).collect(Collectors.joining()) + more));
    Run before =
        launch(software)
            .agent("overflow=block,files=none,caches=shop.*")
            .run(HibernateShop.class, provider, name, ROUNDS);
    var first =
        new Consultation(
            directory, before, Stream.concat(REGIONS.stream(), Stream.of(TIMESTAMPS)).toList());

    assertThat(first.stream(TIMESTAMPS).get("advice")).isEmpty();
    assertThat(first.stream(TIMESTAMPS).get("verdict").asText()).startsWith("Never limit");
    assertThat(first.trace.stream(TIMESTAMPS).attributes()).containsEntry("mustKeepAll", "true");
    for (String each : REGIONS) {
      assertThat(first.stream(each).get("advice")).as(each).hasSize(1);
      // No statement is prepared, run and read in less.
      assertThat(first.stream(each).at("/missCost/p50Nanos").asLong())
          .as(each)
          .isGreaterThan(5_000);
    }
    Files.writeString(
        settings,
        file.formatted(REGIONS.stream().map(first::line).collect(Collectors.joining("\n"))));
    first.assertCameTrue(
        launch(software).run(HibernateShop.class, provider, name, ROUNDS).succeeded(), REGIONS);
    return first;
  }

  private static String[] software(String version, String... provider) {
    return Stream.concat(
            Stream.of(provider),
            Stream.of("org.hibernate.orm:hibernate-jcache:" + version, "com.h2database:h2:2.3.232"))
        .toArray(String[]::new);
  }

  private Launch launch(String[] software) {
    return Software.with(Launch.in(directory), software);
  }
}
