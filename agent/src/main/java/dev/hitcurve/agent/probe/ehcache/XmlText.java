package dev.hitcurve.agent.probe.ehcache;

import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Finds the elements of a configuration that Ehcache has validated. It reads the text, since the
 * application's parser is the application's code, and its document is not safe for two threads.
 */
final class XmlText {
  private static final Pattern COMMENT = Pattern.compile("(?s)<!--.*?-->");
  private static final Pattern ELEMENT =
      Pattern.compile("(?s)<((?:[\\w.-]+:)?cache(?:-template)?)(\\s[^<]*?)(?:/>|>.*?</\\1\\s*>)");
  private static final Pattern DEFAULTS = Pattern.compile("<([\\w.-]+:)?defaults(\\s[^<]*?)?/?>");
  private static final Pattern ATTRIBUTE =
      Pattern.compile("(?s)\\s([\\w:.-]+)\\s*=\\s*([\"'])(.*?)\\2");

  private static final Pattern TAG = Pattern.compile("<(?!/)([^\\s/>:]*:)?([^\\s/>]*)");

  private final Map<String, Element> caches = new HashMap<>();
  private final Map<String, Element> templates = new HashMap<>();
  private final Map<String, String> templateByCache = new HashMap<>();
  private final Map<String, Integer> usersByTemplate = new HashMap<>();
  private final @Nullable String defaultTemplate;

  /** The name of the element that gives a cache from JCache its template. */
  final String mappingElement;

  /** A cache or a template, and the name of the template that it uses. */
  record Element(String text, @Nullable String template) {}

  XmlText(String document) {
    String text = COMMENT.matcher(document).replaceAll("");
    for (Matcher found = ELEMENT.matcher(text); found.find(); ) {
      Map<String, String> attributes = attributesIn(found.group(2));
      String template = attributes.getOrDefault("uses-template", attributes.get("template"));
      String name = attributes.getOrDefault("alias", attributes.getOrDefault("name", ""));
      if (attributes.containsKey("alias")) {
        caches.put(name, new Element(found.group(), template));
      } else if (template == null) {
        templates.put(name, new Element(found.group(), null));
      } else {
        templateByCache.put(name, template);
      }
      if (template != null) {
        usersByTemplate.put(template, usersByTemplate.getOrDefault(template, 0) + 1);
      }
    }
    Matcher defaults = DEFAULTS.matcher(text);
    boolean any = defaults.find();
    defaultTemplate = any ? attributesIn(defaults.group()).get("default-template") : null;
    mappingElement = (any && defaults.group(1) != null ? defaults.group(1) : "") + "cache";
  }

  /** A cache's element, followed by that of its template. Null unless both are plain. */
  @Nullable String cache(String alias) {
    Element cache = caches.get(alias);
    String template = cache == null || cache.template == null ? null : template(cache.template);
    if (cache == null || (cache.template != null && template == null)) {
      return null;
    }
    return isPlain(cache.text) ? cache.text + (template == null ? "" : template) : null;
  }

  @Nullable String template(String name) {
    Element template = templates.get(name);
    return template != null && isPlain(template.text) ? template.text : null;
  }

  /** The name of the template for a cache that is created through JCache. */
  @Nullable String templateFor(String cache) {
    return templateByCache.getOrDefault(cache, defaultTemplate);
  }

  boolean isShared(String template) {
    return template.equals(defaultTemplate) || usersByTemplate.getOrDefault(template, 0) > 1;
  }

  /**
   * Whether it may go into a trace. Ehcache's own elements hold only names, classes and numbers,
   * but an extension's may hold addresses and passwords.
   */
  private static boolean isPlain(String element) {
    Matcher tag = TAG.matcher(element);
    String prefix = tag.find() ? tag.group(1) : null;
    while (tag.find()) {
      if (!Objects.equals(tag.group(1), prefix) && !tag.group(2).equals("mbeans")) {
        return false;
      }
    }
    return !element.contains("xmlns") && !element.contains("<!") && !element.contains("<?");
  }

  private static Map<String, String> attributesIn(String tag) {
    Map<String, String> attributes = new HashMap<>();
    for (Matcher found = ATTRIBUTE.matcher(tag); found.find(); ) {
      attributes.put(
          found.group(1),
          found
              .group(3)
              .replace("&lt;", "<")
              .replace("&gt;", ">")
              .replace("&quot;", "\"")
              .replace("&apos;", "'")
              .replace("&amp;", "&"));
    }
    return attributes;
  }
}
