package cordon.engine.model.bytecode;

/**
 * A tape as code.
 *
 * @param workSize how long the work array must be
 * @param longestMethod the bytes of code in its longest method
 */
public record CompiledTape(Kernel kernel, int workSize, int longestMethod) {}
