package cordon.sdk;

/**
 * A state that a person can be in.
 *
 * @param name its name in scenarios, expressions and result columns, such as {@code H}
 * @param label its name in charts, such as "In hospital"
 * @param colour its colour in charts, as 0xRRGGBB
 */
public record Compartment(String name, String label, int colour) {}
