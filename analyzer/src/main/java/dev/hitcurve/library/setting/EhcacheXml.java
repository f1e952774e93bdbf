package dev.hitcurve.library.setting;

import static dev.hitcurve.library.setting.XmlFragment.child;
import static dev.hitcurve.library.setting.XmlFragment.comment;
import static dev.hitcurve.library.setting.XmlFragment.newElement;
import static dev.hitcurve.library.setting.XmlFragment.quoted;

import dev.hitcurve.model.Description;
import dev.hitcurve.replay.cache.Expiry;
import dev.hitcurve.replay.size.Capacity;
import dev.hitcurve.trace.Attributes;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.w3c.dom.Element;

/** The user's own XML of an Ehcache cache, with another size or lifetime and all else as it was. */
public final class EhcacheXml {
  /** The order that the schema demands. The elements of extensions come last. */
  private static final List<String> ORDER =
      List.of(
          "key-type",
          "value-type",
          "expiry",
          "eviction-advisor",
          "loader-writer",
          "resilience",
          "listeners",
          "heap",
          "resources");

  private final Description stream;
  private final String name;
  private final List<Element> declared;
  private final Element element;

  private EhcacheXml(Description stream) {
    this.stream = stream;
    name = stream.ownName();
    declared = XmlFragment.parse(Objects.toString(stream.text(Attributes.CONFIG_TEXT), ""));
    element =
        (declared.isEmpty() ? XmlFragment.parse("<cache alias=" + quoted(name) + "/>") : declared)
            .get(0);
  }

  /**
   * A cache that has no XML yet gets a new element.
   *
   * @param size null to leave it as it is
   */
  public static String of(Description stream, @Nullable Capacity size, Expiry expiry) {
    var xml = new EhcacheXml(stream);
    boolean isNew = stream.text(Attributes.CONFIG_FILE) == null;
    if (expiry.isFixed() && (isNew || !isRecorded(expiry, stream))) {
      xml.setExpiry(expiry);
    }
    if (size != null || isNew) {
      long today = stream.number(Attributes.MAXIMUM_SIZE, Long.MAX_VALUE);
      xml.setSize(size == null ? Capacity.entries(today) : size);
    }
    return xml.write(isNew);
  }

  private static boolean isRecorded(Expiry expiry, Description stream) {
    Expiry recorded = Expiry.recordedIn(stream);
    return expiry.afterWrite() == recorded.afterWrite()
        && expiry.afterAccess() == recorded.afterAccess();
  }

  private void setExpiry(Expiry expiry) {
    boolean afterWrite = expiry.afterWrite() != Expiry.NEVER;
    long millis =
        Math.max(1, (afterWrite ? expiry.afterWrite() : expiry.afterAccess()) / 1_000_000);
    TimeUnit unit =
        Stream.of(TimeUnit.DAYS, TimeUnit.HOURS, TimeUnit.MINUTES, TimeUnit.SECONDS)
            .filter(each -> millis % each.toMillis(1) == 0)
            .findFirst()
            .orElse(TimeUnit.MILLISECONDS);
    Element lifetime = newElement(element, afterWrite ? "ttl" : "tti");
    set(
        lifetime,
        millis / unit.toMillis(1),
        unit == TimeUnit.MILLISECONDS ? "millis" : unit.name().toLowerCase(Locale.ROOT));
    child(element, "expiry").ifPresent(element::removeChild);
    insert(newElement(element, "expiry")).appendChild(lifetime);
  }

  private void setSize(Capacity size) {
    Optional<ByteTier> tier = ByteTier.of(stream);
    Element resource = resource(tier.map(ByteTier::resource).orElse("heap"));
    if (tier.isPresent()) {
      ByteTier.Amount amount = tier.get().amountFor(size);
      set(resource, amount.count(), amount.inMebibytes() ? "MB" : "kB");
    } else {
      set(resource, size.limit(), size.weighted() ? "B" : "entries");
    }
  }

  /**
   * A cache's own heap goes before its template's resources, but its resources replace them all.
   */
  private Element resource(String tier) {
    if (!tier.equals("heap") && child(element, "resources").isEmpty() && declared.size() > 1) {
      child(declared.get(1), "resources").ifPresent(this::insert);
    }
    Optional<Element> own = child(element, "resources").flatMap(all -> child(all, tier));
    return own.or(() -> child(element, tier)).orElseGet(() -> insert(newElement(element, tier)));
  }

  private Element insert(Element added) {
    Element next =
        XmlFragment.children(element).stream()
            .filter(child -> rank(child) > rank(added))
            .findFirst()
            .orElse(null);
    element.insertBefore(added, next);
    return added;
  }

  private static int rank(Element child) {
    int rank = ORDER.indexOf(child.getTagName().replaceFirst(".*:", ""));
    return rank < 0 ? ORDER.size() : rank;
  }

  private static void set(Element element, long amount, String unit) {
    element.setAttribute("unit", unit);
    element.setTextContent(Long.toString(amount));
  }

  private String write(boolean isNew) {
    String file = Objects.toString(stream.text(Attributes.CONFIG_FILE), "");
    String in = file.isEmpty() ? "In Ehcache's XML" : "In " + file;
    if (isNew) {
      return XmlFragment.write(element);
    } else if (declared.isEmpty()) {
      return comment(in + ", in the element or the template of the cache " + quoted(name) + ":")
          + String.join(
              "\n", XmlFragment.children(element).stream().map(XmlFragment::write).toList());
    } else if (element.hasAttribute("alias")) {
      return comment(in + ", in place of the cache's element:") + XmlFragment.write(element);
    }
    String mapping = stream.text(Attributes.CONFIG_MAPPING);
    if (mapping == null || !"jcache".equals(stream.text(Attributes.LIBRARY))) {
      return comment(in + ", in place of the template, for all caches that use it:")
          + XmlFragment.write(element);
    }
    // To declare the cache itself would make the application's createCache fail.
    String copy = element.getAttribute("name") + "-" + name.replaceAll("[^A-Za-z0-9.-]", "_");
    element.setAttribute("name", copy);
    return comment(in + ", a template of its own, since other caches share today's:")
        + XmlFragment.write(element)
        + "\n"
        + comment("In the defaults for JCache, as the only line for this cache:")
        + "<%s name=%s template=%s/>".formatted(mapping, quoted(name), quoted(copy));
  }
}
