/** For the tests of the bundled plugins, which look into the engine. Nothing here is promised to last. */
@NullMarked
package cordon.testkit.internal;

import org.jspecify.annotations.NullMarked;
