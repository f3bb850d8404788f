package cordon.plugins.sbml;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * An element of an XML file. Names are without their prefixes.
 *
 * @param text what it holds besides elements, with a space in place of each of those
 */
record Element(String name, Map<String, String> attributes, List<Element> children, String text, int line) {
    /** Returns an attribute, or an empty text. */
    String get(String attribute) {
        return attributes.getOrDefault(attribute, "").strip();
    }

    String id() {
        return get("id");
    }

    boolean is(String attribute) {
        return get(attribute).equals("true") || get(attribute).equals("1");
    }

    boolean isNot(String attribute) {
        return get(attribute).equals("false") || get(attribute).equals("0");
    }

    OptionalDouble number(String attribute) {
        return get(attribute).isEmpty() ? OptionalDouble.empty() : OptionalDouble.of(parse(get(attribute)));
    }

    /** Reads a number that is written in this element. */
    double parse(String number) {
        if (number.matches("[+-]?INF|NaN")) {
            return Double.parseDouble(number.replace("INF", "Infinity"));
        }
        if (!number.matches("[+-]?(\\d+\\.?\\d*|\\.\\d+)([eE][+-]?\\d+)?")) {
            throw Refusal.invalid(this, "has \"" + number + "\" where a number should be");
        }
        return Double.parseDouble(number);
    }

    Optional<Element> child(String childName) {
        return children.stream().filter(child -> child.name.equals(childName)).findFirst();
    }

    /** Returns what a child such as {@code listOfSpecies} holds. */
    List<Element> list(String listName) {
        return child(listName).map(Element::children).orElse(List.of());
    }

    /** Returns what a message calls it. */
    String title() {
        String kind = name.replaceAll("([A-Z])", " $1").toLowerCase(Locale.ROOT);
        String target = get("variable") + get("symbol");
        String label = id().isEmpty() ? get("name").isEmpty() ? get("metaid") : get("name") : id();
        return "the " + kind + (id().isEmpty() && !target.isEmpty() ? "" : label.isEmpty() ? "" : " \"" + label + "\"")
                + (target.isEmpty() ? "" : " for \"" + target + "\"");
    }
}
