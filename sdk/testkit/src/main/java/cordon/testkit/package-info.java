/** The contract that every model must keep, as JUnit 5 tests for a plugin's own tests to inherit. */
@NullMarked
package cordon.testkit;

import org.jspecify.annotations.NullMarked;
