/**
 * Finds, hashes and downloads the files that a scenario names. Nothing in or below this package knows any
 * epidemiology.
 */
@NullMarked
package cordon.engine.io;

import org.jspecify.annotations.NullMarked;
