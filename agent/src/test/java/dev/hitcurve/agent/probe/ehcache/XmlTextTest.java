package dev.hitcurve.agent.probe.ehcache;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class XmlTextTest {
  private final XmlText xml =
      new XmlText(
          """
          <config>
            <service><tc:cluster><tc:connection url="terracotta://secret"/></tc:cluster></service>
            <cache alias='plain'><!-- secret --><heap>1</heap><jsr107:mbeans/></cache>
            <cache alias="extended"><heap>1</heap><x:store password="secret"/></cache>
            <cache alias="unprefixed"><heap>1</heap><store xmlns="urn:x">secret</store></cache>
            <cache alias="instructed"><?note secret?><heap>1</heap></cache>
            <cache alias="inheriting" uses-template="clustered"/>
            <cache-template name="clustered"><tc:clustered-store id="secret"/></cache-template>
          </config>""");

  @Test
  void givesACachesElementWithoutItsComments() {
    assertThat(xml.cache("plain"))
        .isEqualTo("<cache alias='plain'><heap>1</heap><jsr107:mbeans/></cache>");
  }

  @Test
  void withholdsWhatHasAnElementOfAnExtension() {
    assertThat(xml.cache("extended")).isNull();
    assertThat(xml.cache("unprefixed")).isNull();
    assertThat(xml.cache("instructed")).isNull();
    assertThat(xml.cache("inheriting")).isNull();
    assertThat(xml.template("clustered")).isNull();
  }
}
