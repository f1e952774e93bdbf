package dev.hitcurve.library.setting;

import com.google.common.xml.XmlEscapers;
import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.StringJoiner;
import javax.xml.parsers.DocumentBuilder;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.w3c.dom.Element;
import org.w3c.dom.NamedNodeMap;
import org.w3c.dom.Node;
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;
import org.xml.sax.helpers.DefaultHandler;

/**
 * Reads and writes elements that were cut out of a document. Their prefixes are declared in the
 * rest of it, so they are only parts of names here, which the JDK's own writer does not allow.
 */
final class XmlFragment {
  private static final int DEEPEST = 32;

  private XmlFragment() {}

  /** Empty if the text is not a row of elements. Within one, it cannot declare entities. */
  static List<Element> parse(String text) {
    try {
      DocumentBuilderFactory factory = DocumentBuilderFactory.newDefaultInstance();
      factory.setAttribute("jdk.xml.maxElementDepth", Integer.toString(DEEPEST));
      DocumentBuilder parser = factory.newDocumentBuilder();
      parser.setErrorHandler(new DefaultHandler());
      var source = new InputSource(new StringReader("<all>" + text + "</all>"));
      return children(parser.parse(source).getDocumentElement());
    } catch (ParserConfigurationException | SAXException | IOException e) {
      return List.of();
    }
  }

  static List<Element> children(Element parent) {
    List<Element> children = new ArrayList<>();
    for (Node node = parent.getFirstChild(); node != null; node = node.getNextSibling()) {
      if (node instanceof Element child) {
        children.add(child);
      }
    }
    return children;
  }

  /** The child of that name in the parent's own namespace. */
  static Optional<Element> child(Element parent, String name) {
    return children(parent).stream()
        .filter(child -> child.getTagName().equals(prefixOf(parent) + name))
        .findFirst();
  }

  /** A new element in the namespace of another, which has no parent yet. */
  static Element newElement(Element sibling, String name) {
    return sibling.getOwnerDocument().createElement(prefixOf(sibling) + name);
  }

  static String write(Element element) {
    var tag = new StringBuilder("<" + element.getTagName());
    NamedNodeMap attributes = element.getAttributes();
    for (int i = 0; i < attributes.getLength(); i++) {
      Node attribute = attributes.item(i);
      tag.append(" " + attribute.getNodeName() + "=" + quoted(attribute.getNodeValue()));
    }
    String end = "</" + element.getTagName() + ">";
    if (children(element).isEmpty()) {
      String text = XmlEscapers.xmlContentEscaper().escape(element.getTextContent().strip());
      return text.isEmpty() ? tag + "/>" : tag + ">" + text + end;
    }
    var lines = new StringJoiner("", tag + ">\n", end);
    children(element).forEach(child -> lines.add(write(child).indent(2)));
    return lines.toString();
  }

  static String quoted(String value) {
    return '"' + XmlEscapers.xmlAttributeEscaper().escape(value) + '"';
  }

  /** Two hyphens in a row would end it. */
  static String comment(String text) {
    return "<!-- " + text.replaceAll("-(?=-)", "- ").replaceAll("\\R", " ") + " -->\n";
  }

  private static String prefixOf(Element element) {
    return element.getTagName().substring(0, element.getTagName().indexOf(':') + 1);
  }
}
