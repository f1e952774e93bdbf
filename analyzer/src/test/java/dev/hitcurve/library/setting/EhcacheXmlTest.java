package dev.hitcurve.library.setting;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hitcurve.model.Description;
import dev.hitcurve.replay.cache.Expiry;
import dev.hitcurve.replay.size.Capacity;
import dev.hitcurve.trace.Attributes;
import java.time.Duration;
import java.util.Map;
import org.junit.jupiter.api.Test;

class EhcacheXmlTest {

  private static Description declared(String name, String text) {
    return new Description(
        Map.of(
            Attributes.NAME, name, Attributes.CONFIG_FILE, "a.xml", Attributes.CONFIG_TEXT, text));
  }

  @Test
  void aLifetimeGoesWhereTheSchemaWantsIt() {
    Description stream =
        declared("a", "<cache alias='a'><key-type>K</key-type><heap>${size}</heap></cache>");

    assertThat(EhcacheXml.of(stream, null, new Expiry(Duration.ofHours(2).toNanos(), Expiry.NEVER)))
        .endsWith(
            """
            <cache alias="a">
              <key-type>K</key-type>
              <expiry>
                <ttl unit="hours">2</ttl>
              </expiry>
              <heap>${size}</heap>
            </cache>""");
  }

  @Test
  void withoutUsableTextOnlyTheElementToChangeIsGiven() {
    Description stream = declared("a-->b#2", "<!DOCTYPE x [<!ENTITY e SYSTEM 'x'>]><cache>&e;");

    assertThat(EhcacheXml.of(stream, Capacity.entries(5), Expiry.NONE).lines())
        .containsExactly(
            "<!-- In a.xml, in the element or the template of the cache \"a- -&gt;b\": -->",
            "<heap unit=\"entries\">5</heap>");
  }

  @Test
  void aTierStaysLargerThanThoseAboveIt() {
    var tier = new ByteTier("offheap", 64 << 20, 64_000, 3 << 20);

    assertThat(tier.amountFor(Capacity.entries(10))).isEqualTo(new ByteTier.Amount(3, true));
    assertThat(tier.amountFor(Capacity.entries(4_500)))
        .isEqualTo(new ByteTier.Amount(4_610, false));
  }
}
