/** The keys of a scenario, and what each may hold. The readers check against these, and the JSON Schema is made from them. */
@NullMarked
package cordon.engine.scenario.format;

import org.jspecify.annotations.NullMarked;
