package dev.hitcurve.agent.options;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class OptionsTest {
  @Test
  void readsEveryOption() throws BadOptionException {
    Options options =
        Options.parse(
            "out=a=b.hct,overwrite=true,files=*.{a,b},files=c,exclude=d,caches=e,sample=1%,"
                + "overflow=block,delay=1.5s,duration=2m,maxsize=10MiB,salt=x,mode=0604");

    assertThat(options.out()).isEqualTo("a=b.hct");
    assertThat(options.overwrite()).isTrue();
    assertThat(List.of(options.files(), options.exclude(), options.caches()))
        .map(List::size)
        .containsExactly(2, 1, 1);
    assertThat(options.sample()).isEqualTo(0.01);
    assertThat(options.blockOnOverflow()).isTrue();
    assertThat(options.delayNanos()).isEqualTo(1_500_000_000L);
    assertThat(options.durationNanos()).isEqualTo(120_000_000_000L);
    assertThat(options.maxBytes()).isEqualTo(10 << 20);
    assertThat(options.mode()).isEqualTo(0604);
    assertThat(options.salt()).isEqualTo("x");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "app.hct",
        "out",
        "Out=a",
        "overwrite=yes",
        "sample=0",
        "sample=1.5",
        "sample=NaN",
        "sample=-0.1",
        "overflow=drop",
        "delay=5",
        "delay=-1s",
        "duration=0s",
        "duration=1x",
        "maxsize=10",
        "roll=10ms",
        "roll=5",
        "maxtotal=1KiB",
        "maxsize=MiB",
        "files={a",
        "files=[a",
        "files=[]",
        "files=[z-a]",
        "mode=rw",
        "mode=648",
        "mode=400",
        "mode=4755",
        "@no such file",
        "salt"
      })
  void namesABadOption(String option) {
    assertThatThrownBy(() -> Options.parse(option))
        .isInstanceOf(BadOptionException.class)
        .hasMessageStartingWith("bad option '" + option + "': ");
  }

  @Test
  void readsOptionsOfAnyLengthFromAFile(@TempDir Path directory)
      throws IOException, BadOptionException {
    Path file = directory.resolve("options");
    Files.writeString(file, "\uFEFF" + "files=/data/**,".repeat(5_000) + "salt=été\r\n");

    Options options = Options.parse("@" + file);
    assertThat(options.files()).hasSize(5_000);
    assertThat(options.salt()).isEqualTo("été");

    Files.write(file, new byte[] {'s', 'a', 'l', 't', '=', (byte) 0xe9});
    assertThatThrownBy(() -> Options.parse("@" + file)).hasMessageContaining("UTF-8");
  }

  @ParameterizedTest
  @CsvSource({
    "**, false",
    "*, false",
    "**/*, false",
    "/**, false",
    "/**/*, false",
    "**/**, false",
    "/*, true",
    "*/*, true",
    "**/, true",
    "/*/**, true",
    "**a, true",
    "./**, true",
    "?, true"
  })
  void knowsWhenEveryFileIsExcluded(String glob, boolean records) throws BadOptionException {
    assertThat(Options.parse("exclude=x,exclude=" + glob).recordsFiles()).isEqualTo(records);
  }

  @Test
  void noneAloneMeansNoCaches() throws BadOptionException {
    assertThat(Options.parse("caches=none").recordsCaches()).isFalse();
    assertThat(Options.parse("caches=none,caches=some").recordsCaches()).isTrue();
    assertThat(Options.parse("").recordsCaches()).isTrue();
  }

  @Test
  void refusesASecondValue() {
    assertThatThrownBy(() -> Options.parse("out=a,out=b"))
        .hasMessageContaining("out is given twice");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ' ',
      value = {
        "*.db /x/y/a.db true", "*.db /x/a.db/b false", "a.db /x/axdb false", "/x/* /x/y/a false",
        "/x/** /x/y/a true", "/x/**/a /x/a true", "**/y/* /x/y/a true", "**.db /x/a.db true",
        "y/* /work/y/a true", "./y/* /work/y/a true", "y/* /x/y/a false",
            "/{x,z}/?.{a,b{c,d}} /z/1.bd true",
        "[a-c]$(1)+ /x/b$(1)+ true", "[!a-c] /x/b false", "é* /x/été true"
      })
  void matchesPaths(String glob, String path, boolean matches) {
    assertThat(new Glob(glob).matchesPath(path, "/work")).isEqualTo(matches);
  }
}
