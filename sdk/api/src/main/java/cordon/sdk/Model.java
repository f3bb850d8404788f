package cordon.sdk;

import org.pf4j.ExtensionPoint;

/**
 * An epidemic model. Implement one of its two kinds in a public class that has {@code @Extension} and a constructor
 * without arguments. One instance serves every run, on many threads, so it must keep no state.
 */
public sealed interface Model extends ExtensionPoint permits CompartmentalModel, SteppedModel {
    /** Returns what the model is. Validation, help text, forms and charts are all derived from this. */
    Description description();
}
